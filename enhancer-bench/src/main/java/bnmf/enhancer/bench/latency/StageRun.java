package bnmf.enhancer.bench.latency;

import bnmf.enhancer.bench.speed.Usage;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.live.demo.PacedDevices;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.pipeline.DeadlineWait;
import bnmf.enhancer.live.pipeline.Wiring;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.LiteBlockingWaitStrategy;
import com.lmax.disruptor.SleepingWaitStrategy;
import com.lmax.disruptor.WaitStrategy;
import com.lmax.disruptor.YieldingWaitStrategy;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;

/**
 * Times each stage of the live pipeline, with frames that arrive by the clock. A hop's total counts from when its frame
 * was due, and the jitter buffer is so long that late frames queue instead of being dropped. So a stall shows in every hop that
 * it delays: there is no coordinated omission.
 */
public final class StageRun implements HopObserver {
    public static final List<Double> PERCENTILES = List.of(50.0, 90.0, 99.0, 99.9, 100.0);

    public static final Map<String, Function<LongSupplier, WaitStrategy>> WAIT_STRATEGIES = Map.of(
            "deadline", DeadlineWait::new,
            "blocking", deadline -> new BlockingWaitStrategy(),
            "lite-blocking", deadline -> new LiteBlockingWaitStrategy(),
            "sleeping", deadline -> new SleepingWaitStrategy(),
            "yielding", deadline -> new YieldingWaitStrategy());

    private static final double JITTER_BUFFER_MILLIS = 250;
    private static final long LONGEST_NANOS = 60_000_000_000L;

    /** The way to the engine, each of its stages, and the way out. The last is the total. */
    private final List<String> stages = new ArrayList<>(List.of("capture", "ring wait"));

    private final Histogram[] histograms;
    private volatile boolean recording;

    /**
     * What one run measured.
     *
     * @param micros each stage's time at each of the {@link #PERCENTILES}
     * @param deadlineMicros a hop's time, after which the next is due
     * @param misses hops that were dropped, or written more than a hop's time after they were due
     */
    public record Result(
            Map<String, List<Double>> micros,
            double deadlineMicros,
            long hops,
            long misses,
            double cpuPercent,
            long collections,
            double residentMegabytes) {}

    private StageRun(Engine model) {
        model.stages().forEach(stage -> stages.add(stage.name()));
        stages.addAll(List.of("output stages", "write", "total"));
        histograms =
                stages.stream().map(stage -> new Histogram(LONGEST_NANOS, 2)).toArray(Histogram[]::new);
    }

    /** Runs the pipeline in this JVM. */
    public static Result run(
            Kernels kernels, Settings settings, Function<LongSupplier, WaitStrategy> wait, double seconds)
            throws InterruptedException {
        StageRun run = new StageRun(new Engine(kernels, settings, Waves.RATE, 1, Runnable::run));
        Wiring wiring = new Wiring(
                new PacedDevices(new DemoSample().noisy(), Clock.SYSTEM),
                Clock.SYSTEM,
                wait,
                run,
                false,
                Optional.empty());
        try (LivePipeline pipeline =
                new LivePipeline(wiring, kernels, settings.with(Options.HOWL_GUARD, true), JITTER_BUFFER_MILLIS)) {
            pipeline.startAndAwaitFlow();
            long cpu = cpuNanos();
            long collections = collections();
            long dropped = pipeline.read().droppedHops();
            run.recording = true;
            Thread.sleep(Math.round(1000 * seconds));
            run.recording = false;
            long hopNanos = 1_000_000_000L
                    * new FrameLayout(Waves.RATE, settings.latency().millis()).hop()
                    / Waves.RATE;
            Histogram total = run.histograms[run.stages.size() - 1];
            return new Result(
                    run.percentiles(),
                    hopNanos / 1e3,
                    total.getTotalCount(),
                    total.getCountBetweenValues(hopNanos, LONGEST_NANOS)
                            + pipeline.read().droppedHops()
                            - dropped,
                    (cpuNanos() - cpu) * 1e-7 / seconds,
                    collections() - collections,
                    Usage.peakMegabytes(ProcessHandle.current().pid()));
        }
    }

    @Override
    public void onHop(HopTimes times, Engine engine) {
        if (recording) {
            record(0, times.due, times.published);
            record(1, times.published, times.taken);
            int last = engine.stages().size() - 1;
            for (int stage = 0; stage <= last; stage++) {
                record(2 + stage, stage == 0 ? times.taken : times.staged[stage - 1], times.staged[stage]);
            }
            record(histograms.length - 3, times.staged[last], times.synthesised);
            record(histograms.length - 2, times.synthesised, times.written);
            record(histograms.length - 1, times.due, times.written);
        }
    }

    private void record(int stage, long from, long to) {
        histograms[stage].recordValue(Math.max(0, Math.min(LONGEST_NANOS, to - from)));
    }

    private Map<String, List<Double>> percentiles() {
        Map<String, List<Double>> micros = new LinkedHashMap<>();
        for (int stage = 0; stage < histograms.length; stage++) {
            Histogram histogram = histograms[stage];
            micros.put(
                    stages.get(stage),
                    PERCENTILES.stream()
                            .map(p -> histogram.getValueAtPercentile(p) / 1e3)
                            .toList());
        }
        return micros;
    }

    private static long cpuNanos() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
