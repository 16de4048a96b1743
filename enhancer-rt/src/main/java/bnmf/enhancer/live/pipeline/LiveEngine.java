package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.echo.EchoSuppressor;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.output.Ramp;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The engine as live audio needs it: controls that fade, work that is shed under load, and faults that are survived.
 * It outlives the devices, and with it what has been learned. The processing thread calls {@link #process}.
 *
 * <p>The output stages are its own and not the engine's. They come after the bypass and the fade from one engine to the
 * next, so nothing gets past the limiter. The bypass leaves the noise in, and still subtracts the echo that is predicted.
 */
public final class LiveEngine {
    /** A new engine listens for this long before it is heard. */
    private static final double RUN_IN_SECONDS = 0.3;

    private static final int HOPS_BETWEEN_POSTS = 32;

    private final FrameLayout layout;
    private final Meters meters;
    private final NoiseMailbox mailbox;
    private final LoadShedder shedder;
    private final OutputChain output;
    private final double hopSeconds;
    private final float[][] dry;
    private final float[][] bypassed;
    private final float[] farEnd;
    private final float[][] hop;
    private final float[][] successorHop;
    private final Ramp handover;
    private final Ramp bypass;
    private final Stopwatch stopwatch = new Stopwatch();
    private final AtomicReference<@Nullable Engine> offered = new AtomicReference<>();
    private volatile Controls controls;
    private volatile float maxAttenuation;
    private Engine engine;
    private @Nullable Engine successor;
    private @Nullable HowlGuard guard;
    private double farEndAheadSeconds;
    private double runIn;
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
        dry = new float[channels][layout.hop()];
        bypassed = new float[channels][layout.hop()];
        farEnd = new float[layout.hop()];
        hop = new float[channels][layout.hop()];
        successorHop = new float[channels][layout.hop()];
        handover = new Ramp(layout.sampleRate(), 0);
        bypass = new Ramp(layout.sampleRate(), controls.bypass() ? 1 : 0);
        adjust(controls);
        output.reset();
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
        guard = guard == null ? new HowlGuard(layout) : guard;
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
        Settings settings = wanted.settings();
        output.setCeiling(settings.ceiling());
        output.setGain(wanted.mute() ? Double.NEGATIVE_INFINITY : settings.gain());
        output.setTreble(settings.treble());
        output.setLevel(settings.level().orElse(Double.NaN));
        maxAttenuation = settings.get(Parameter.MAX_ATTENUATION);
        controls = wanted;
    }

    /** From any thread: fades over to another engine of the same layout. */
    void replaceWith(Engine replacement) {
        offered.set(replacement);
    }

    /** Returns each channel's next hop of output, in arrays that it reuses. */
    public float[][] process(float[][] frame, HopTimes times, Clock clock) {
        times.taken = clock.nanos();
        copy(frame, layout.frameSize() - layout.delay(), dry);
        try {
            enhance(frame, times, clock);
            copy(engine.frame().input, layout.frameSize() - layout.delay(), bypassed);
            fadeToSuccessor(frame);
        } catch (RuntimeException fault) {
            meters.engineFaults.record(fault);
            engine = successor == null ? engine : successor;
            successor = null;
            engine.reset();
            engine.dropFarEnd();
            easeIn();
            passUntreated(hop);
            passUntreated(bypassed);
        }
        bypass.aimAt(controls.bypass() ? 1 : 0);
        fade(bypass, bypassed);
        if (guard != null) {
            guard.process(hop, power(hop), power(dry), engine.speechProbability());
            meters.echo.howlGuardDb = guard.heldDb();
        }
        output.process(hop, engine.speechProbability());
        times.synthesised = clock.nanos();
        meters.effort = shedder.update((times.synthesised - times.taken) * 1e-9);
        meters.load = shedder.load();
        meters.showLevels(power(dry), power(hop), hopSeconds);
        meters.showOutputStages(output, hopSeconds);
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

    private void enhance(float[][] frame, HopTimes times, Clock clock) {
        engine.setEffort(meters.effort);
        engine.setMaxAttenuation(maxAttenuation);
        engine.setVoices(controls.settings().voices());
        giveFarEnd(engine);
        engine.process(frame, hop, stopwatch.on(times, clock));
        if (!Double.isFinite(power(hop))) {
            throw new ArithmeticException("the output is not finite");
        }
    }

    private void fadeToSuccessor(float[][] frame) {
        if (successor == null) {
            successor = offered.getAndSet(null);
            runIn = 0;
            handover.jumpTo(0);
        }
        Engine next = successor;
        if (next == null) {
            return;
        }
        giveFarEnd(next);
        next.process(frame, successorHop);
        runIn += hopSeconds;
        if (runIn > RUN_IN_SECONDS) {
            handover.aimAt(1);
            easeIn();
            fade(handover, successorHop);
            if (handover.hasArrived()) {
                engine = next;
                successor = null;
            }
        }
    }

    private void easeIn() {
        if (guard != null) {
            guard.easeIn();
        }
    }

    private void giveFarEnd(Engine to) {
        if (to.echo().isPresent()) {
            to.echo().get().canceller().farEnd().write(farEnd, 0, farEnd.length, 1);
        }
    }

    /** Stands in for a hop that failed. Where echo is cancelled, the input may be far louder than the output has been. */
    private void passUntreated(float[][] to) {
        for (int channel = 0; channel < to.length; channel++) {
            for (int n = 0; n < to[channel].length; n++) {
                to[channel][n] = cancelsEcho() ? 0 : dry[channel][n];
            }
        }
    }

    private void showEcho(EchoSuppressor echo) {
        int delay = echo.canceller().delaySamples();
        meters.echo.delaySeconds = delay < 0 ? Double.NaN : (double) delay / layout.sampleRate() - farEndAheadSeconds;
        meters.echo.reduction = echo.reduction();
    }

    /** Mixes another sound into the hop, by the share that a ramp gives. */
    private void fade(Ramp ramp, float[][] other) {
        for (int n = 0; n < layout.hop() && !ramp.restsAt(0); n++) {
            float share = ramp.next();
            for (int channel = 0; channel < hop.length; channel++) {
                hop[channel][n] = share * other[channel][n] + (1 - share) * hop[channel][n];
            }
        }
    }

    private static void copy(float[][] from, int start, float[][] to) {
        for (int channel = 0; channel < to.length; channel++) {
            System.arraycopy(from[channel], start, to[channel], 0, to[channel].length);
        }
    }

    private static double power(float[][] channels) {
        double sum = 0;
        for (float[] channel : channels) {
            sum += Levels.power(channel);
        }
        return sum / channels.length;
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
