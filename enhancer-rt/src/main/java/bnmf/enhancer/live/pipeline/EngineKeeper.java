package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.engine.LearnedNoise;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.method.hmm.BnmfHmm;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds the engines of a live pipeline, and carries the controls and the learned noise from each to the next. */
public final class EngineKeeper {
    private final Kernels kernels;
    private final Executor learner;
    private final Meters meters;
    private final NoiseMailbox mailbox = new NoiseMailbox();
    private Controls controls;
    private @Nullable SourceModel remembered;
    private @Nullable LiveEngine live;

    public EngineKeeper(Kernels kernels, Controls controls, Executor learner, Meters meters) {
        this.kernels = kernels;
        this.controls = controls;
        this.learner = learner;
        this.meters = meters;
        meters.echo.on = controls.settings().cancelsEcho();
    }

    public synchronized Controls controls() {
        return controls;
    }

    /** Changes the controls without a gap or a click. Only a change of the model costs a new engine. */
    public synchronized void change(UnaryOperator<Controls> change) {
        Settings before = controls.settings();
        Controls wanted = change.apply(controls);
        Settings after = wanted.settings().toBuilder()
                .latency(before.latency())
                .cancelEcho(before.cancelsEcho())
                .build();
        controls = wanted.with(after);
        if (live != null) {
            live.adjust(controls);
            if (!modelOf(after).equals(modelOf(before))) {
                live.replaceWith(build(live.layout().sampleRate(), live.channels()));
            }
        }
    }

    /** Returns the noise that is sounding, as a model of this name, if the engine that is heard has learned it. */
    public Optional<SourceModel> presentNoise(String name) {
        return mailbox.isCurrent() ? learnedNoise(name) : Optional.empty();
    }

    /** Returns the noise that was last learned, as a model of this name. */
    public Optional<SourceModel> learnedNoise(String name) {
        return mailbox.collect(name);
    }

    /** Gives the first engine the noise that an earlier run learned. */
    public synchronized void remember(SourceModel noise) {
        remembered = noise;
    }

    /** Returns what has been learned of the room, in this run and before. */
    public Room room() {
        return mailbox.collectRoom();
    }

    /** Gives the first engine the noises that an earlier run remembered. */
    public synchronized void restore(Room room) {
        mailbox.stock(room);
    }

    /** Returns the engine for a device that has just been opened: the last one, if its rate and channels are the same. */
    public synchronized LiveEngine engineFor(int sampleRate, int channels) {
        if (live == null || live.layout().sampleRate() != sampleRate || live.channels() != channels) {
            live = new LiveEngine(build(sampleRate, channels), controls, meters, mailbox);
        }
        return live;
    }

    /** Returns the settings without all that a running engine can take over. */
    private static Settings modelOf(Settings settings) {
        return settings.toBuilder()
                .plainOutput()
                .maxAttenuation(0)
                .voices(Voices.ALL)
                .build();
    }

    private Engine build(int sampleRate, int channels) {
        Settings plain = controls.settings().toBuilder().plainOutput().build();
        Engine engine = new Engine(kernels, plain, sampleRate, channels, learner);
        LearnedNoise.restore(room(), engine);
        remembered = learnedNoise(BnmfHmm.LEARNED_NOISE).orElse(remembered);
        if (remembered != null) {
            LearnedNoise.resume(remembered, engine);
        }
        return engine;
    }
}
