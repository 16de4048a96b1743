package bnmf.enhancer.method.online;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.kernel.Shared;
import java.util.List;

/**
 * Splits one spectrum into basis vectors that each stress a band and that add up to the whole. Vectors that all looked
 * alike could only follow the noise's level; these also follow its colour.
 */
final class Emphases {
    /** Bands are even under this bin (500 Hz) and widen above it, as the ear's do. */
    private static final double CORNER_BIN = 16;

    /** The emphases are overlapping triangles on a pedestal. A contrast of 0 is all pedestal, and 1 has none. */
    private static final float CONTRAST = 0.5f;

    private static final Shared<Emphases> SHARED = new Shared<>();

    private final float[][] weights;

    private Emphases(int vectors) {
        weights = new float[vectors][PADDED_BINS];
        double top = StrictMath.log1p((BINS - 1) / CORNER_BIN);
        for (int k = 0; k < BINS; k++) {
            double position = (vectors - 1) * StrictMath.log1p(k / CORNER_BIN) / top;
            for (int i = 0; i < vectors; i++) {
                double triangle = Math.max(0, 1 - Math.abs(position - i));
                weights[i][k] = (float) (1 - CONTRAST + CONTRAST * vectors * triangle);
            }
        }
    }

    static Emphases of(int vectors) {
        return SHARED.get(List.of(vectors), () -> new Emphases(vectors));
    }

    /** Sets {@code out} to one vector's part of a spectrum that sums to {@code total}. The parts' sums average one. */
    void part(int vector, float[] spectrum, float total, float[] out) {
        float[] weight = weights[vector];
        float norm = 1 / (total + TINY);
        for (int k = 0; k < PADDED_BINS; k++) {
            out[k] = spectrum[k] * weight[k] * norm;
        }
    }
}
