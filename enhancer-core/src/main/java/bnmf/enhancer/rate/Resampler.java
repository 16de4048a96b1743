package bnmf.enhancer.rate;

import java.util.Arrays;

/**
 * A band-limited resampler whose ratio may change from block to block without a click: a Kaiser-windowed sinc, tabled
 * at many phases and interpolated between them. At a ratio of exactly one it only delays. It allocates nothing.
 */
public final class Resampler {
    private static final int ZERO_CROSSINGS = 16;
    private static final int PHASES = 128;

    /** Puts the stop band about 80 dB down. */
    private static final double KAISER_BETA = 8;

    /** When rates differ, the transition band must end near the lower Nyquist frequency instead of straddling it. */
    private static final double CUTOFF = 0.92;

    private final int taps;
    private final float[][] table;
    private final double nominalStep;
    private final float[] history;
    private double position;

    /** Creates a resampler that takes at most {@code maxBlock} samples at a time. */
    public Resampler(double fromRate, double toRate, int maxBlock) {
        nominalStep = fromRate / toRate;
        double cutoff = nominalStep == 1 ? 1 : CUTOFF * Math.min(1, 1 / nominalStep);
        int half = 2 * (int) Math.ceil(ZERO_CROSSINGS / cutoff / 2);
        taps = 2 * half;
        table = new float[PHASES + 1][taps];
        double peak = besselI0(KAISER_BETA);
        for (int phase = 0; phase <= PHASES; phase++) {
            for (int tap = 0; tap < taps; tap++) {
                double t = tap - half + 1 - (double) phase / PHASES;
                double angle = Math.PI * cutoff * t;
                double window = besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - t * t / half / half)));
                table[phase][tap] = (float) (cutoff * (t == 0 ? 1 : StrictMath.sin(angle) / angle) * window / peak);
            }
        }
        history = new float[taps + maxBlock];
        reset();
    }

    /** Converts a whole signal, with no delay. */
    public static float[] convert(float[] signal, double fromRate, double toRate) {
        if (fromRate == toRate) {
            return signal;
        }
        int block = 4096;
        Resampler resampler = new Resampler(fromRate, toRate, block);
        resampler.skipDelay();
        float[] result = new float[(int) (signal.length * toRate / fromRate)];
        float[] out = new float[resampler.maxOutput()];
        for (int read = 0, written = 0; written < result.length; read += block) {
            float[] in = read < signal.length ? Arrays.copyOfRange(signal, read, read + block) : new float[block];
            int count = Math.min(resampler.process(in, block, 1, out), result.length - written);
            System.arraycopy(out, 0, result, written, count);
            written += count;
        }
        return result;
    }

    /** Returns the delay in input samples. */
    public int delay() {
        return taps / 2;
    }

    /** Before the first block, leaves out the output that would only be the delay. */
    public void skipDelay() {
        position += delay();
    }

    /** Returns the most samples that a block can give, for a stretch of up to 1 %. */
    public int maxOutput() {
        return (int) ((history.length - taps) / nominalStep * 1.01) + 2;
    }

    /**
     * Converts a block.
     *
     * @param stretch how many samples to give for each one that the nominal rates call for
     * @return how many samples it gave
     */
    public int process(float[] input, int count, double stretch, float[] output) {
        System.arraycopy(input, 0, history, taps, count);
        double step = nominalStep / stretch;
        int produced = 0;
        if (step == 1 && position == 1) {
            System.arraycopy(history, delay(), output, 0, count);
            produced = count;
        } else {
            for (; position < count + 1; position += step) {
                output[produced++] = sampleAt(position);
            }
            position -= count;
        }
        System.arraycopy(history, count, history, 0, taps);
        return produced;
    }

    /** Becomes silence. */
    public void reset() {
        Arrays.fill(history, 0f);
        position = 1;
    }

    private float sampleAt(double at) {
        int start = (int) at;
        double phase = (at - start) * PHASES;
        float[] before = table[(int) phase];
        float[] after = table[(int) phase + 1];
        float early0 = 0;
        float early1 = 0;
        float late0 = 0;
        float late1 = 0;
        for (int tap = 0; tap < taps; tap += 2) {
            early0 += history[start + tap] * before[tap];
            late0 += history[start + tap] * after[tap];
            early1 += history[start + tap + 1] * before[tap + 1];
            late1 += history[start + tap + 1] * after[tap + 1];
        }
        float early = early0 + early1;
        return early + (float) (phase - (int) phase) * (late0 + late1 - early);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int n = 1; n < 24; n++) {
            term *= x * x / (4.0 * n * n);
            sum += term;
        }
        return sum;
    }
}
