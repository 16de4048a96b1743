package bnmf.enhancer.refine;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Finds the ripple that a voice's harmonics leave in the spectrum under 4 kHz, and draws it afresh, also through bins
 * where noise hides it. It sharpens the ripple's autocorrelation instead of choosing a pitch, so it has no octave errors
 * to make.
 */
public final class Comb {
    private static final int SIZE = 256;
    private static final int COVERED_BINS = SIZE / 2;

    /** A pitch of 500 Hz, in periods of the 8 kHz rate that the covered bins stand for. */
    private static final int SHORTEST_LAG = 16;

    /** Fades the comb out when its strength is under about what noise alone gives. */
    private static final float CHANCE = 1e-3f;

    private final FloatFFT_1D fft = new FloatFFT_1D(SIZE);
    private final float[] packed = new float[SIZE];
    private float strength;
    private int bestLag;

    /** Gives the comb, between -1 and 1, for a ripple that is about as large. */
    public void find(float[] ripple, float[] comb) {
        Arrays.fill(packed, 0f);
        for (int k = 2; k < COVERED_BINS; k++) {
            packed[2 * k] = ripple[k];
        }
        fft.realInverse(packed, true);
        float total = CHANCE;
        strength = 0;
        bestLag = SHORTEST_LAG;
        for (int lag = SHORTEST_LAG; lag < SIZE / 2; lag++) {
            float value = 2 * (packed[lag] + Math.abs(packed[lag]));
            if (value > strength) {
                strength = value;
                bestLag = lag;
            }
            packed[lag] = value * value * value;
            total += packed[lag];
        }
        Arrays.fill(packed, 0, SHORTEST_LAG, 0f);
        Arrays.fill(packed, SIZE / 2, SIZE, 0f);
        fft.realForward(packed);
        float norm = 1 / total;
        for (int k = 0; k < COVERED_BINS; k++) {
            comb[k] = packed[2 * k] * norm;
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
