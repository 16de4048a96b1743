package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.engine.LearnedNoise;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.settings.Settings;
import java.util.List;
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
    private Settings settings;
    private @Nullable LiveEngine live;

    public EngineKeeper(Kernels kernels, Settings settings, Executor learner, Meters meters) {
        this.kernels = kernels;
        this.settings = settings;
        this.learner = learner;
        this.meters = meters;
        meters.echo.on = settings.cancelsEcho();
    }

    public synchronized Settings settings() {
        return settings;
    }

    /** Changes the settings without a gap or a click. Those that need a restart stay as they are. */
    public synchronized void change(UnaryOperator<Settings> change) {
        Settings before = settings;
        Settings.Builder wanted = change.apply(before).toBuilder();
        List<Option<?>> changed = wanted.build().differences(before);
        changed.stream()
                .filter(option -> option.change() == Option.Change.RESTARTS)
                .forEach(option -> keep(option, before, wanted));
        settings = wanted.build();
        if (live != null) {
            live.adjust(settings);
            if (changed.stream().anyMatch(option -> option.change() == Option.Change.REBUILDS)) {
                live.replaceWith(build(live.layout().sampleRate(), live.channels()));
            }
        }
    }

    /** Returns the noise that is sounding, as a model of this name, if the engine that is heard has learned it. */
    public Optional<SourceModel> presentNoise(String name) {
        return mailbox.isCurrent() ? mailbox.collect(name) : Optional.empty();
    }

    /** Returns what has been learned of the room, in this run and before. */
    public Room room() {
        return mailbox.collectRoom();
    }

    /** Gives the first engine the noises that an earlier run knew. */
    public synchronized void restore(Room room) {
        mailbox.stock(room);
    }

    /** Returns the engine for a device that has just been opened: the last one, if its rate and channels are the same. */
    public synchronized LiveEngine engineFor(int sampleRate, int channels) {
        if (live == null || live.layout().sampleRate() != sampleRate || live.channels() != channels) {
            live = new LiveEngine(build(sampleRate, channels), settings, meters, mailbox);
        }
        return live;
    }

    private static <T> void keep(Option<T> option, Settings from, Settings.Builder to) {
        to.set(option, from.get(option));
    }

    private Engine build(int sampleRate, int channels) {
        Engine engine = new Engine(kernels, settings, sampleRate, channels, learner);
        LearnedNoise.restore(room(), engine);
        engine.echo().ifPresent(echo -> echo.canceller().allowStereo());
        return engine;
    }
}
