package bnmf.enhancer;

import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Seeded signals for the tests of all modules. */
public final class Signals {
    private Signals() {}

    /** Returns white Gaussian noise of this RMS value. */
    public static float[] noise(int length, double rms, long seed) {
        Random random = new Random(seed);
        return of(length, n -> rms * random.nextGaussian());
    }

    public static float[] tone(int length, double hertz, int rate, double amplitude) {
        return of(length, n -> amplitude * Math.sin(2 * Math.PI * hertz * n / rate));
    }

    /** Returns something like a voice: syllables of harmonics whose pitch glides, with pauses between them. */
    public static float[] voice(int length, int rate) {
        return of(length, n -> {
            double t = (double) n / rate;
            double phase = 2 * Math.PI * (140 * t - 25 * Math.cos(5 * t) / 5);
            double sum = 0;
            for (int harmonic = 1; harmonic <= 20; harmonic++) {
                sum += Math.sin(harmonic * phase) / (1 + Math.pow(harmonic / 5.0, 2));
            }
            return 0.04 * sum * Math.max(0, -Math.sin(2 * Math.PI * 1.7 * t));
        });
    }

    /** Returns one of the sounds that try a limiter: silence, a step, clicks, a square wave or noise, at full scale. */
    public static float[] harsh(int length, Random random) {
        int kind = random.nextInt(5);
        int period = 2 + random.nextInt(400);
        return of(length, n -> switch (kind) {
            case 0 -> 0;
            case 1 -> period % 2 * 2 - 1;
            case 2 -> n % period == 0 ? 1 : 0;
            case 3 -> 2 * n / period % 2 * 2 - 1;
            default -> 2 * random.nextDouble() - 1;
        });
    }

    public static double peak(float[] signal) {
        return IntStream.range(0, signal.length)
                .mapToDouble(n -> Math.abs(signal[n]))
                .max()
                .orElse(0);
    }

    public static float[] sum(float[] one, float[] other) {
        return of(one.length, n -> one[n] + other[n]);
    }

    public static float[] of(int length, IntToDoubleFunction sample) {
        float[] signal = new float[length];
        for (int n = 0; n < length; n++) {
            signal[n] = (float) sample.applyAsDouble(n);
        }
        return signal;
    }

    /** Returns the power of a stretch in decibels. */
    public static double level(float[] signal, int from, int to) {
        return 10
                * Math.log10(IntStream.range(from, to)
                                .mapToDouble(n -> (double) signal[n] * signal[n])
                                .sum()
                        / (to - from));
    }

    /** Returns by how many decibels the reference exceeds the estimate's error. */
    public static double snr(float[] reference, float[] estimate) {
        return level(reference, 0, reference.length)
                - level(of(reference.length, n -> estimate[n] - reference[n]), 0, reference.length);
    }

    /** Returns the fewest bytes that this thread allocates in a run of the task, once the JIT compiler has had its time. */
    public static long leastAllocation(Runnable task) {
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 100 && least > 0; run++) {
            least = Math.min(least, allocation(task));
        }
        return least;
    }

    /** Returns the bytes that this thread allocates in one run of the task. */
    public static long allocation(Runnable task) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        task.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
