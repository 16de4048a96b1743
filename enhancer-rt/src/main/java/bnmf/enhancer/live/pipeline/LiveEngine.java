package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Voices;
import bnmf.enhancer.stft.FrameLayout;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The engine as live audio needs it: controls that fade, work that is shed under load, and faults that are survived.
 * It outlives the devices, and with it what has been learned. The processing thread calls {@link #process}.
 */
final class LiveEngine {
    /** A new engine listens for this long before it is heard. */
    private static final double RUN_IN_SECONDS = 0.3;

    private static final double METER_SECONDS = 0.1;
    private static final int HOPS_BETWEEN_POSTS = 32;

    private final FrameLayout layout;
    private final Meters meters;
    private final NoiseMailbox mailbox;
    private final LoadShedder shedder;
    private final double hopSeconds;
    private final float[][] hop;
    private final float[][] successorHop;
    private final Ramp handover;
    private final Ramp bypass;
    private final Ramp gain;
    private final Stopwatch stopwatch = new Stopwatch();
    private final AtomicReference<@Nullable Engine> offered = new AtomicReference<>();
    private volatile float bypassTarget;
    private volatile float gainTarget;
    private volatile float maxAttenuation;
    private volatile Voices voices = Voices.ALL;
    private Engine engine;
    private @Nullable Engine successor;
    private double runIn;
    private long hops;

    LiveEngine(Engine engine, Controls controls, Meters meters, NoiseMailbox mailbox) {
        this.engine = engine;
        this.meters = meters;
        this.mailbox = mailbox;
        layout = engine.layout();
        hopSeconds = (double) layout.hop() / layout.sampleRate();
        shedder = new LoadShedder(hopSeconds);
        hop = new float[1][layout.hop()];
        successorHop = new float[1][layout.hop()];
        adjust(controls);
        handover = new Ramp(layout.sampleRate(), 0);
        bypass = new Ramp(layout.sampleRate(), bypassTarget);
        gain = new Ramp(layout.sampleRate(), gainTarget);
    }

    FrameLayout layout() {
        return layout;
    }

    /** Returns the engine that is heard. Only the processing thread may ask. */
    Engine current() {
        return engine;
    }

    /** From any thread: takes over the controls that need no new engine. */
    void adjust(Controls controls) {
        bypassTarget = controls.bypass() ? 1 : 0;
        gainTarget = (float) Math.pow(10, controls.outputGainDb() / 20);
        maxAttenuation = controls.settings().get(Parameter.MAX_ATTENUATION);
        voices = controls.settings().voices();
    }

    /** From any thread: fades over to another engine of the same layout. */
    void replaceWith(Engine replacement) {
        offered.set(replacement);
    }

    /** Returns the next hop of output, in an array that it reuses. */
    float[] process(float[][] frame, HopTimes times, Clock clock) {
        times.taken = clock.nanos();
        int dryStart = frame[0].length - layout.delay();
        try {
            enhance(frame, times, clock);
            fadeToSuccessor(frame);
        } catch (RuntimeException fault) {
            meters.engineFaults.record(fault);
            engine = successor == null ? engine : successor;
            successor = null;
            engine.reset();
            System.arraycopy(frame[0], dryStart, hop[0], 0, layout.hop());
        }
        applyControls(frame[0], dryStart);
        times.synthesised = clock.nanos();
        meters.effort = shedder.update((times.synthesised - times.taken) * 1e-9);
        meters.load = shedder.load();
        meters.showNoise(engine.classifier());
        meters.speechProbability = engine.speechProbability();
        if (++hops % HOPS_BETWEEN_POSTS == 0) {
            mailbox.post(engine);
        }
        return hop[0];
    }

    private void enhance(float[][] frame, HopTimes times, Clock clock) {
        engine.setEffort(meters.effort);
        engine.setMaxAttenuation(maxAttenuation);
        engine.setVoices(voices);
        engine.process(frame, hop, stopwatch.on(times, clock));
        if (!Double.isFinite(Levels.power(hop[0]))) {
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
        next.process(frame, successorHop);
        runIn += hopSeconds;
        if (runIn > RUN_IN_SECONDS) {
            handover.aimAt(1);
            for (int n = 0; n < layout.hop(); n++) {
                hop[0][n] += handover.next() * (successorHop[0][n] - hop[0][n]);
            }
            if (handover.hasArrived()) {
                engine = next;
                successor = null;
            }
        }
    }

    private void applyControls(float[] frame, int dryStart) {
        bypass.aimAt(bypassTarget);
        gain.aimAt(gainTarget);
        float[] out = hop[0];
        double inputEnergy = 0;
        for (int n = 0; n < out.length; n++) {
            float dry = frame[dryStart + n];
            float dryShare = bypass.next();
            out[n] = gain.next() * (dryShare * dry + (1 - dryShare) * out[n]);
            inputEnergy += dry * dry;
        }
        double take = hopSeconds / METER_SECONDS;
        meters.inputPower = (1 - take) * meters.inputPower + take * inputEnergy / out.length;
        meters.outputPower = (1 - take) * meters.outputPower + take * Levels.power(out);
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
