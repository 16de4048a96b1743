package bnmf.enhancer.method.level;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import java.util.Arrays;

/**
 * Kim and Stern's estimate of the long-term SNR from the distribution of the waveform's amplitudes (section III-C).
 * Speech amplitudes are gamma-distributed with shape 0.4 and noise is Gaussian, so the statistic G = log mean |x| - mean
 * log |x| rises with the SNR. Signals that fit neither, such as a tone, get the nearest end of the table.
 */
public final class LongTermSnr {
    /** G under that model, from eight million draws at each SNR. */
    private static final PiecewiseLinear SNR_DB_BY_G = new PiecewiseLinear(
            new double[] {.4124, .4241, .4618, .5437, .6673, .8124, .9560, 1.085, 1.1945},
            new double[] {-10, -5, 0, 5, 10, 15, 20, 25, 30});

    private static final int WINDOW_HOPS = 50;
    private static final double SMOOTHING = 0.998;

    /** Added to each amplitude, as a share of the hop's mean, so that a sample rounded to zero has a logarithm. */
    private static final float DITHER = 1e-4f;

    private final Kernels kernels;
    private final int hop;
    private final float[] amplitudes;
    private final float[] meanAmplitudes = new float[Kernels.padded(WINDOW_HOPS)];
    private final float[] meanLogs = new float[Kernels.padded(WINDOW_HOPS)];
    private long hops;
    private double smoothedG;

    /** Creates an estimator that is fed 16 ms, {@code hop} samples, at a time. */
    public LongTermSnr(Kernels kernels, int hop) {
        this.kernels = kernels;
        this.hop = hop;
        amplitudes = new float[hop / Kernels.WIDEST_VECTOR * Kernels.WIDEST_VECTOR];
    }

    /** Takes in the hop at the end of a frame. Digital silence is passed over. */
    public void update(float[] frame) {
        System.arraycopy(frame, frame.length - hop, amplitudes, 0, amplitudes.length);
        for (int n = 0; n < amplitudes.length; n++) {
            amplitudes[n] = Math.abs(amplitudes[n]);
        }
        float mean = Sums.total(amplitudes) / amplitudes.length;
        if (mean < 1e-10f) {
            return;
        }
        for (int n = 0; n < amplitudes.length; n++) {
            amplitudes[n] += DITHER * mean;
        }
        kernels.log(amplitudes, amplitudes);
        int slot = (int) (hops++ % WINDOW_HOPS);
        meanAmplitudes[slot] = mean;
        meanLogs[slot] = Sums.total(amplitudes) / amplitudes.length;

        long filled = Math.min(hops, WINDOW_HOPS);
        double g = StrictMath.log(Sums.total(meanAmplitudes) / filled) - Sums.total(meanLogs) / filled;
        double keep = Math.min(SMOOTHING, 1 - 1.0 / hops);
        smoothedG = keep * smoothedG + (1 - keep) * g;
    }

    /** Returns the estimate, from -10 to 30 dB. */
    public float decibels() {
        return (float) SNR_DB_BY_G.at(smoothedG);
    }

    /** Forgets the signal so far. */
    public void reset() {
        hops = 0;
        smoothedG = 0;
        Arrays.fill(meanAmplitudes, 0f);
        Arrays.fill(meanLogs, 0f);
    }
}
