package bnmf.enhancer.refine;

import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/**
 * Finds the ripple that a voice's harmonics leave in the spectrum under 4 kHz, and draws it afresh, also through bins
 * where noise hides it. It sharpens the ripple's autocorrelation instead of choosing a pitch, so it has no octave errors
 * to make.
 */
public final class Comb {
    private static final int SIZE = 256;
    private static final int COVERED_BINS = SIZE / 2;
    private static final int LOWEST_BIN = 2;

    /** A pitch of 500 Hz, in periods of the 8 kHz rate that the covered bins stand for. */
    private static final int SHORTEST_LAG = 16;

    /** Fades the comb out when its strength is under about what noise alone gives. */
    private static final float CHANCE = 1e-3f;

    private final RealFft fft = new RealFft(SIZE);
    private final float[] lags = new float[SIZE];
    private float strength;
    private int bestLag;

    /** Gives the comb, between -1 and 1, for a ripple that is about as large. */
    public void find(float[] ripple, float[] comb) {
        float[] real = fft.spectrum().real();
        Arrays.fill(real, 0f);
        Arrays.fill(fft.spectrum().imaginary(), 0f);
        System.arraycopy(ripple, LOWEST_BIN, real, LOWEST_BIN, COVERED_BINS - LOWEST_BIN);
        fft.inverse(0, lags);
        float total = CHANCE;
        strength = 0;
        bestLag = SHORTEST_LAG;
        for (int lag = SHORTEST_LAG; lag < SIZE / 2; lag++) {
            float value = 4f / SIZE * (lags[lag] + Math.abs(lags[lag]));
            if (value > strength) {
                strength = value;
                bestLag = lag;
            }
            lags[lag] = value * value * value;
            total += lags[lag];
        }
        Arrays.fill(lags, 0, SHORTEST_LAG, 0f);
        Arrays.fill(lags, SIZE / 2, SIZE, 0f);
        fft.forward(lags);
        float norm = 1 / total;
        for (int k = 0; k < COVERED_BINS; k++) {
            comb[k] = real[k] * norm;
        }
    }

    /** Returns the height of the autocorrelation's peak: about 1 for a clear voice. */
    public float strength() {
        return strength;
    }

    /** Returns where that peak is, from -1 at the highest pitch to 1 at the lowest. */
    public float period() {
        return 2f * (bestLag - SHORTEST_LAG) / (SIZE / 2 - SHORTEST_LAG) - 1;
    }
}
