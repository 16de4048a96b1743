package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Subbands.MODELLED;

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

    /** Returns the power in each band, given that in each subband. */
    float[] gather(float[] power) {
        float[] bands = new float[count];
        for (int b = 0; b < MODELLED; b++) {
            bands[below[b]] += toBelow[b] * power[b];
            bands[below[b] + 1] += toAbove[b] * power[b];
        }
        return bands;
    }

    /** Adds slopes for the power of the bands to those of an estimate. */
    void passBack(float[] slopes, Estimate estimate) {
        for (int b = 0; b < MODELLED; b++) {
            estimate.powerSlopes[b] += toBelow[b] * slopes[below[b]] + toAbove[b] * slopes[below[b] + 1];
        }
    }
}
