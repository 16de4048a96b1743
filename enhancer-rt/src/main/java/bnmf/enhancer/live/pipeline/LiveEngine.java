package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.echo.EchoSuppressor;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.function.IntConsumer;

/**
 * The chain as live audio runs it: the {@link Relay} of engines and then the output stages, so that nothing gets past the
 * limiter, with work shed under load and all of it metered. It outlives the devices, and with it what has been learned. The
 * processing thread calls {@link #process}.
 */
public final class LiveEngine {
    private static final int HOPS_BETWEEN_POSTS = 32;
    private static final double CLOCK_ERROR_SECONDS = 0.003;

    private final FrameLayout layout;
    private final Meters meters;
    private final NoiseMailbox mailbox;
    private final LoadShedder shedder;
    private final Relay relay;
    private final OutputChain output;
    private final double hopSeconds;
    private final Stopwatch stopwatch = new Stopwatch();
    private volatile Settings wanted;
    private Settings adopted;
    private double farEndAheadSeconds;
    private long hops;

    LiveEngine(Engine engine, Settings settings, Meters meters, NoiseMailbox mailbox) {
        this.meters = meters;
        this.mailbox = mailbox;
        wanted = settings;
        adopted = settings;
        layout = engine.layout();
        hopSeconds = (double) layout.hop() / layout.sampleRate();
        shedder = new LoadShedder(hopSeconds);
        relay = new Relay(engine, settings, meters.engineFaults);
        output = new OutputChain(settings, layout.sampleRate(), relay.dry.length, relay.untreated);
    }

    FrameLayout layout() {
        return layout;
    }

    int channels() {
        return relay.dry.length;
    }

    Settings settings() {
        return wanted;
    }

    /** Says how long a hop waits at least between the engine and the air. */
    public void setPlayoutDelay(double seconds) {
        output.setLeastDelay((double) layout.delay() / layout.sampleRate() + seconds - CLOCK_ERROR_SECONDS);
    }

    /** Takes the far end of the next frame, left and right in turn, which is given so long before it sounds. */
    public void takeFarEnd(float[] samples, double aheadSeconds) {
        System.arraycopy(samples, 0, relay.farEnd, 0, relay.farEnd.length);
        farEndAheadSeconds = aheadSeconds;
    }

    /** Says how late the loudspeaker's device expects the echo. */
    void expectEcho(double seconds) {
        relay.expectedEchoSeconds = seconds;
    }

    /** Returns the engine that is heard. Only the processing thread may ask. */
    Engine current() {
        return relay.current();
    }

    /** Returns the input that the last hop of output stands for. Only the processing thread may ask. */
    float[][] dry() {
        return relay.dry;
    }

    /** From any thread: takes over the settings that need no new engine. */
    void adjust(Settings settings) {
        wanted = settings;
    }

    /** From any thread: fades over to another engine of the same layout. */
    void replaceWith(Engine replacement) {
        relay.offer(replacement);
    }

    /** Returns each channel's next hop of output, in arrays that it reuses. */
    @SuppressWarnings("ReferenceEquality")
    public float[][] process(float[][] frame, HopTimes times, Clock clock) {
        times.taken = clock.nanos();
        Settings settings = wanted;
        if (settings != adopted) {
            adopted = settings;
            relay.adopt(settings);
            output.adopt(settings);
        }
        float[][] hop = relay.process(frame, meters.effort, stopwatch.on(times, clock));
        output.process(hop, current().speechToLevelBy());
        times.synthesised = clock.nanos();
        meters.effort = shedder.update((times.synthesised - times.taken) * 1e-9);
        meter(current(), hop);
        if (++hops % HOPS_BETWEEN_POSTS == 0) {
            mailbox.post(current());
        }
        return hop;
    }

    private void meter(Engine engine, float[][] hop) {
        meters.load = shedder.load();
        meters.showLevels(Levels.power(relay.dry), Levels.power(hop), hopSeconds);
        meters.showOutputStages(output, hopSeconds);
        meters.showNoise(engine.classifier());
        meters.speechProbability = engine.speechProbability();
        meters.sounds.show(engine.keptSounds().orElse(null));
        if (engine.echo().isPresent()) {
            showEcho(engine.echo().get());
        }
    }

    private void showEcho(EchoSuppressor echo) {
        int delay = echo.canceller().delaySamples();
        double seconds = delay < 0 ? Double.NaN : (double) delay / layout.sampleRate() - farEndAheadSeconds;
        meters.echo.show(echo.canceller().state(), seconds, echo.reduction(), hopSeconds);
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
