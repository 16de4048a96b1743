package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.echo.EchoSuppressor;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.output.Bypass;
import bnmf.enhancer.output.Fader;
import bnmf.enhancer.output.HowlGuard;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Voices;
import bnmf.enhancer.stft.FrameLayout;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The engine as live audio needs it: controls that fade, work that is shed under load, and faults that are survived.
 * It outlives the devices, and with it what has been learned. The processing thread calls {@link #process}.
 *
 * <p>Every control keeps one rule: a change that makes the sound louder takes a second, and any other acts at once.
 *
 * <p>The output stages are its own and not the engine's. They come after the bypass and the fade from one engine to the
 * next, so nothing gets past the limiter. The bypass leaves the noise in, and still subtracts the echo that is predicted.
 */
public final class LiveEngine {
    private static final int HOPS_BETWEEN_POSTS = 32;
    private static final double CLOCK_ERROR_SECONDS = 0.003;

    private final FrameLayout layout;
    private final Meters meters;
    private final NoiseMailbox mailbox;
    private final LoadShedder shedder;
    private final OutputChain output;
    private final double hopSeconds;
    private final DryPath dryPath;
    private final DryPath bypassPath;
    private final float[][] dry;
    private final float[] farEnd;
    private final float[][] hop;
    private final float[][] successorHop;
    private final Faders faders;
    private final Handover handover;
    private final Swell swell;
    private final Bypass bypass;
    private final Fader standIn = new Fader(Fader.OFF);
    private final Stopwatch stopwatch = new Stopwatch();
    private final AtomicReference<@Nullable Engine> offered = new AtomicReference<>();
    private volatile Controls controls;
    private Voices voices;
    private Engine engine;
    private @Nullable Engine successor;
    private @Nullable HowlGuard guard;
    private double farEndAheadSeconds;
    private long hops;

    /** Takes an engine that has no output stages. */
    LiveEngine(Engine engine, Controls controls, Meters meters, NoiseMailbox mailbox) {
        this.engine = engine;
        this.controls = controls;
        this.meters = meters;
        this.mailbox = mailbox;
        layout = engine.layout();
        hopSeconds = (double) layout.hop() / layout.sampleRate();
        shedder = new LoadShedder(hopSeconds);
        int channels = engine.frame().output.length;
        output = new OutputChain(controls.settings(), layout.sampleRate(), channels);
        dryPath = new DryPath(layout, channels);
        bypassPath = new DryPath(layout, channels);
        dry = new float[channels][layout.hop()];
        farEnd = new float[layout.hop()];
        hop = new float[channels][layout.hop()];
        successorHop = new float[channels][layout.hop()];
        faders = new Faders(controls, output);
        handover = new Handover(layout);
        swell = new Swell(layout);
        voices = controls.settings().voices();
        bypass = new Bypass(layout.sampleRate(), channels, layout.hop());
        bypass.set(controls.bypass());
        bypass.reset();
    }

    FrameLayout layout() {
        return layout;
    }

    int channels() {
        return hop.length;
    }

    Controls controls() {
        return controls;
    }

    boolean cancelsEcho() {
        return controls.settings().cancelsEcho();
    }

    /** Before audio flows: says that the microphone may hear the output. What the guard has found outlasts the devices. */
    public void guardAgainstHowl() {
        guard = guard == null ? output.addHowlGuard(bypass.untreated()) : guard;
    }

    /** Says how long a hop waits at least between the engine and the air. */
    public void setPlayoutDelay(double seconds) {
        if (guard != null) {
            guard.setLeastDelay((double) layout.delay() / layout.sampleRate() + seconds - CLOCK_ERROR_SECONDS);
        }
    }

    /** Takes the far end of the next frame, which is given so long before it sounds. */
    public void takeFarEnd(float[] samples, double aheadSeconds) {
        System.arraycopy(samples, 0, farEnd, 0, farEnd.length);
        farEndAheadSeconds = aheadSeconds;
    }

    /** Returns the engine that is heard. Only the processing thread may ask. */
    Engine current() {
        return engine;
    }

    /** Returns the input that the last hop of output stands for. Only the processing thread may ask. */
    float[][] dry() {
        return dry;
    }

    /** From any thread: takes over the controls that need no new engine. */
    void adjust(Controls wanted) {
        faders.aimAt(wanted);
        bypass.set(wanted.bypass());
        controls = wanted;
    }

    /** From any thread: fades over to another engine of the same layout. */
    void replaceWith(Engine replacement) {
        offered.set(replacement);
    }

    /** Returns each channel's next hop of output, in arrays that it reuses. */
    public float[][] process(float[][] frame, HopTimes times, Clock clock) {
        times.taken = clock.nanos();
        dryPath.pass(frame, dry);
        followControls();
        try {
            enhance(frame, times, clock);
            bypassPath.pass(engine.frame().input, bypass.untreated());
            fadeToSuccessor(frame);
            standIn.jumpTo(Fader.OFF);
        } catch (RuntimeException fault) {
            meters.engineFaults.record(fault);
            engine = successor == null ? engine : successor;
            successor = null;
            engine.reset();
            engine.dropFarEnd();
            passUntreated(hop, cancelsEcho() ? 0 : standIn.followAsFactor(0, hopSeconds));
            passUntreated(bypass.untreated(), cancelsEcho() ? 0 : 1);
        }
        swell.process(hop, Levels.power(dry));
        bypass.process(hop, engine.speechProbability());
        output.process(hop, engine.speechProbability());
        times.synthesised = clock.nanos();
        meters.effort = shedder.update((times.synthesised - times.taken) * 1e-9);
        meters.load = shedder.load();
        meters.showLevels(Levels.power(dry), Levels.power(hop), hopSeconds);
        meters.showOutputStages(output, hopSeconds);
        meters.howlGuardDb = guard == null ? 0 : guard.heldDb();
        meters.showNoise(engine.classifier());
        if (engine.echo().isPresent()) {
            showEcho(engine.echo().get());
        }
        meters.speechProbability = engine.speechProbability();
        if (++hops % HOPS_BETWEEN_POSTS == 0) {
            mailbox.post(engine);
        }
        return hop;
    }

    private void followControls() {
        faders.advance(hopSeconds);
        Voices wanted = controls.settings().voices();
        if (wanted != voices && wanted == Voices.ALL) {
            swell.begin();
        }
        voices = wanted;
    }

    private void enhance(float[][] frame, HopTimes times, Clock clock) {
        prepare(engine);
        engine.process(frame, hop, stopwatch.on(times, clock));
        requireFinite(hop);
    }

    private void fadeToSuccessor(float[][] frame) {
        if (successor == null) {
            successor = offered.getAndSet(null);
            handover.begin();
        }
        Engine next = successor;
        if (next == null) {
            return;
        }
        prepare(next);
        next.process(frame, successorHop);
        requireFinite(successorHop);
        if (handover.mix(successorHop, hop)) {
            engine = next;
            successor = null;
        }
    }

    private void prepare(Engine to) {
        to.setEffort(meters.effort);
        to.setVoices(voices);
        faders.applyTo(to);
        if (to.echo().isPresent()) {
            to.echo().get().canceller().farEnd().write(farEnd, 0, farEnd.length, 1);
        }
    }

    /**
     * Stands in for a hop that failed. The input is louder than the output has been, so it is heard only if the faults go on,
     * and never where it holds an echo.
     */
    private void passUntreated(float[][] to, float gain) {
        for (int channel = 0; channel < to.length; channel++) {
            for (int n = 0; n < to[channel].length; n++) {
                to[channel][n] = Float.isFinite(dry[channel][n]) ? gain * dry[channel][n] : 0;
            }
        }
    }

    private void showEcho(EchoSuppressor echo) {
        int delay = echo.canceller().delaySamples();
        double seconds = delay < 0 ? Double.NaN : (double) delay / layout.sampleRate() - farEndAheadSeconds;
        meters.echo.show(seconds, echo.reduction(), hopSeconds);
    }

    private static void requireFinite(float[][] samples) {
        if (!Double.isFinite(Levels.power(samples))) {
            throw new ArithmeticException("the output is not finite");
        }
    }

    /** Notes when each stage is done. */
    private static final class Stopwatch implements IntConsumer {
        private HopTimes times = new HopTimes();
        private Clock clock = Clock.SYSTEM;

        Stopwatch on(HopTimes hopTimes, Clock hopClock) {
            times = hopTimes;
            clock = hopClock;
            return this;
        }

        @Override
        public void accept(int stage) {
            times.staged[stage] = clock.nanos();
        }
    }
}
