package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Subbands.MODELLED;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.function.DoubleUnaryOperator;

/** Gathers the power under 8 kHz into a few bands of the ear's. Each subband is shared by the two nearest. */
final class AuditoryBands {
    final int count;

    private final int[] below = new int[MODELLED];
    private final float[] toBelow = new float[MODELLED];
    private final float[] toAbove = new float[MODELLED];

    /** Takes, by hertz, a frequency's place among the bands and its weight. Places beyond them are left out. */
    AuditoryBands(int count, DoubleUnaryOperator place, DoubleUnaryOperator weight) {
        this.count = count;
        for (int b = 1; b < MODELLED; b++) {
            double bin = (Subbands.firstBin(b) + Subbands.firstBin(b + 1) - 1) / 2.0;
            double hertz = bin * Spectra.SAMPLE_RATE / Spectra.FRAME_SIZE;
            double position = place.applyAsDouble(hertz);
            if (position >= 0 && position <= count - 1) {
                below[b] = Math.min((int) position, count - 2);
                toAbove[b] = (float) (weight.applyAsDouble(hertz) * (position - below[b]));
                toBelow[b] = (float) weight.applyAsDouble(hertz) - toAbove[b];
            }
        }
    }

    /** Returns the power that is wanted in a frame. */
    float[] wanted(Target target) {
        float[] bands = new float[count];
        for (int b = 0; b < MODELLED; b++) {
            add(b, target.wanted()[b], bands);
        }
        return bands;
    }

    /** Returns the power that gains let through. */
    float[] output(Target target, float[] gains) {
        float[] bands = new float[count];
        for (int b = 0; b < MODELLED; b++) {
            add(b, gains[b] * gains[b] * target.noisy()[b], bands);
        }
        return bands;
    }

    /** Turns slopes for that power into slopes for the gains, and adds them. */
    void passBack(float[] powerSlopes, Target target, float[] gains, float[] slopes) {
        for (int b = 0; b < MODELLED; b++) {
            float slope = toBelow[b] * powerSlopes[below[b]] + toAbove[b] * powerSlopes[below[b] + 1];
            slopes[b] += 2 * gains[b] * target.noisy()[b] * slope;
        }
    }

    private void add(int subband, float power, float[] bands) {
        bands[below[subband]] += toBelow[subband] * power;
        bands[below[subband] + 1] += toAbove[subband] * power;
    }
}
