package bnmf.enhancer.live.status;

import static bnmf.enhancer.stft.Spectra.BINS;

import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.pcm.Levels;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the status server shows of single hops: coarse spectra before and after, and how long processing took. */
public final class Scope implements HopObserver {
    static final int BANDS = 64;

    /** The upper ends of the histogram's buckets, in seconds. */
    static final double[] BOUNDS = {125e-6, 250e-6, 500e-6, 1e-3, 2e-3, 4e-3, 8e-3, 16e-3, Double.POSITIVE_INFINITY};

    private static final int COLUMNS = 128;
    private static final int STEPS_A_COLUMN = 3;
    private static final int BINS_A_BAND = (BINS - 1) / BANDS;

    private final float[][] ring = new float[COLUMNS][2 * BANDS];
    private final AtomicLong columns = new AtomicLong();
    private final AtomicLongArray counts = new AtomicLongArray(BOUNDS.length);
    private final AtomicLong nanos = new AtomicLong();
    private long hops;

    /** The columns from one number on, in dB under full scale, and the number to ask for next. */
    record Columns(long next, List<int[]> before, List<int[]> after) {}

    @Override
    public void onHop(HopTimes times, Engine engine) {
        long took = times.synthesised - times.taken;
        int bucket = 0;
        while (took * 1e-9 > BOUNDS[bucket]) {
            bucket++;
        }
        counts.incrementAndGet(bucket);
        nanos.addAndGet(took);
        if (hops++ % ((long) STEPS_A_COLUMN * engine.layout().hopsPerStep()) == 0) {
            float[] column = ring[(int) (columns.get() % COLUMNS)];
            Arrays.fill(column, 0f);
            for (int k = 1; k < BINS; k++) {
                column[(k - 1) / BINS_A_BAND] += engine.magnitudes()[k];
                column[BANDS + (k - 1) / BINS_A_BAND] += engine.magnitudes()[k] * engine.gains()[k];
            }
            columns.incrementAndGet();
        }
    }

    /** Reads at most the newer half of the ring, which the writer will not reach for seconds. The gain is that which follows the engine. */
    Columns since(long first, boolean bypassed, double gainDb) {
        long next = columns.get();
        List<float[]> fresh = LongStream.range(Math.max(Math.max(0, first), next - COLUMNS / 2), next)
                .mapToObj(n -> ring[(int) (n % COLUMNS)])
                .toList();
        return new Columns(
                next, decibels(fresh, 0, 1), decibels(fresh, bypassed ? 0 : BANDS, Math.pow(10, gainDb / 20)));
    }

    long[] bucketCounts() {
        return IntStream.range(0, BOUNDS.length).mapToLong(counts::get).toArray();
    }

    double totalSeconds() {
        return nanos.get() * 1e-9;
    }

    private static List<int[]> decibels(List<float[]> columns, int offset, double gain) {
        return columns.stream()
                .map(column -> IntStream.range(offset, offset + BANDS)
                        .map(band -> (int) Levels.decibels(Math.pow(gain * column[band] / BINS_A_BAND, 2)))
                        .toArray())
                .toList();
    }
}
