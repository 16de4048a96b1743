package bnmf.enhancer.live.latency;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.meter.Reading;
import bnmf.enhancer.live.pipeline.Wiring;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Runs the live pipeline on real devices with longer and longer jitter buffers, until one holds. The pipeline is given a
 * faint hiss in place of what the microphone hears. So it does all its work even in a silent room, nothing can feed back,
 * and where the output reaches the input, the hiss shows the true round trip.
 */
public final class BufferSearch {
    /** Each is about half as long again as the last. */
    public static final List<Double> BUFFERS_MILLIS =
            List.of(4.0, 6.0, 9.0, 13.0, 18.0, 24.0, 36.0, 54.0, 80.0, 120.0, 180.0, 250.0);

    /** 50 dB under full scale: hardly heard, and yet far over what a cable needs. */
    private static final double HISS_LEVEL = 0.003;

    private static final int POLL_MILLIS = 100;

    /** A change of the buffer waits for the supervisor's next look, and is itself a short gap or cut. */
    private static final int SETTLING_MILLIS = 500;

    private static final double PROBE_SECONDS = 2;

    private final Kernels kernels;
    private final List<Double> buffersMillis;
    private final double seconds;
    private final boolean realTime;

    /** Creates a search among these buffers, shortest first, of which one must hold for so many seconds. */
    public BufferSearch(Kernels kernels, List<Double> buffersMillis, double seconds, boolean realTime) {
        this.kernels = kernels;
        this.buffersMillis = List.copyOf(buffersMillis);
        this.seconds = seconds;
        this.realTime = realTime;
    }

    /** Tries the delay mode of these settings. */
    public Trial run(Settings settings, Devices devices) throws InterruptedException {
        CableProbe probe = new CableProbe(devices, HISS_LEVEL);
        Settings passing = settings.with(Options.MAX_ATTENUATION, 0.0);
        Wiring wiring = new Wiring(probe.devices(), Clock.SYSTEM, HopObserver.NONE, realTime);
        try (LivePipeline pipeline = new LivePipeline(wiring, kernels, passing, buffersMillis.get(0))) {
            pipeline.fixBuffer(buffersMillis.get(0));
            pipeline.startAndAwaitFlow();
            DoubleSummaryStatistics load = new DoubleSummaryStatistics();
            boolean held = false;
            for (int tried = 0; tried < buffersMillis.size() && !held; tried++) {
                pipeline.fixBuffer(buffersMillis.get(tried));
                Thread.sleep(SETTLING_MILLIS);
                load = new DoubleSummaryStatistics();
                held = holds(pipeline, load);
            }
            Reading reading = pipeline.read();
            double[] delays = probe.take(PROBE_SECONDS).delays();
            OptionalDouble roundTrip =
                    delays.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(delays[delays.length / 2]);
            return new Trial(settings.latency(), reading, load.getAverage(), held, roundTrip);
        }
    }

    private boolean holds(LivePipeline pipeline, DoubleSummaryStatistics load) throws InterruptedException {
        Reading first = pipeline.read();
        for (Reading now = first; now.seconds() < first.seconds() + seconds; ) {
            Thread.sleep(POLL_MILLIS);
            now = pipeline.read();
            load.accept(now.load());
            if (!now.flowing() || mishaps(now) > mishaps(first)) {
                return false;
            }
        }
        return true;
    }

    private static long mishaps(Reading reading) {
        return reading.gaps() + reading.dropouts() + reading.droppedHops() + reading.deviceLosses();
    }
}
