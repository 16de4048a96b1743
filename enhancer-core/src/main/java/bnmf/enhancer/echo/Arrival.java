package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** Finds where in its lag a sum of {@link Phases} has its peak: the envelope of the cross-correlation, at about 8 kHz. */
final class Arrival {
    private static final int POINTS = 256;
    private static final FloatFFT_1D FFT = new FloatFFT_1D(POINTS);

    private final float[] values = new float[2 * POINTS];
    private final float samplesPerPoint;
    private final int pointsInBlock;
    private int point;

    Arrival(FrameLayout layout) {
        samplesPerPoint = (float) layout.fftSize() / POINTS;
        pointsInBlock = (int) Math.ceil(layout.step() / samplesPerPoint);
    }

    /** Returns the peak's power. It looks from so many blocks before the lag to the lag after. */
    float find(Complex sum, float blocksBefore) {
        Arrays.fill(values, 0f);
        for (int k = 0; k < sum.real().length; k++) {
            values[2 * k] = sum.real()[k];
            values[2 * k + 1] = sum.imaginary()[k];
        }
        FFT.complexInverse(values, false);
        float peak = -1;
        for (int n = (int) (-blocksBefore * pointsInBlock); n <= pointsInBlock; n++) {
            float power = powerAt(n);
            if (power > peak) {
                peak = power;
                point = n;
            }
        }
        return peak;
    }

    /** Returns by how many samples the peak that was last found follows its lag. */
    int samples() {
        float before = powerAt(point - 1);
        float after = powerAt(point + 1);
        float between = (after - before) / (2 * (2 * powerAt(point) - before - after) + Float.MIN_NORMAL);
        return Math.round((point + Math.max(-1, Math.min(1, between))) * samplesPerPoint);
    }

    private float powerAt(int place) {
        int at = 2 * (place & (POINTS - 1));
        return values[at] * values[at] + values[at + 1] * values[at + 1];
    }
}
