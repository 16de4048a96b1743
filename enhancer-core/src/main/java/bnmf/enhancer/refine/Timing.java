package bnmf.enhancer.refine;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;

/**
 * When in the frame each band's energy lies, which its magnitude does not tell. Bend the frame's time axis into a
 * circle: the product of a bin with its neighbour's conjugate then points at the energy's centre of mass. So a click
 * has a long arrow, and the start of a word one that leans late. The top bands have none.
 */
final class Timing {
    private static final float LEAST_POWER = Spectra.TINY * Spectra.TINY;
    private static final float[] NO_TOP = new float[Subbands.TOP];

    /** The arrow's part toward the middle of the window, from -1 to 1. */
    final float[] focus = new float[COUNT];

    /** Its part toward a quarter of a frame later. */
    final float[] lateness = new float[COUNT];

    private final Filterbank filterbank;
    private final boolean lowLatency;
    private final float[] neighbourReal;
    private final float[] neighbourImaginary;
    private final float[] arrowReal;
    private final float[] arrowImaginary;
    private final float[] power;
    private final float[] bandPower = new float[COUNT];

    /** Takes five spectra to work in, which others may use between updates. */
    Timing(Filterbank filterbank, boolean lowLatency, float[][] scratch) {
        this.filterbank = filterbank;
        this.lowLatency = lowLatency;
        neighbourReal = scratch[0];
        neighbourImaginary = scratch[1];
        arrowReal = scratch[2];
        arrowImaginary = scratch[3];
        power = scratch[4];
    }

    /** Takes in the filterbank's frame. */
    void update() {
        Arrays.fill(arrowReal, 0f);
        Arrays.fill(arrowImaginary, 0f);
        Arrays.fill(power, LEAST_POWER);
        for (int channel = 0; channel < filterbank.channels(); channel++) {
            float[] real = filterbank.real(channel);
            float[] imaginary = filterbank.imaginary(channel);
            System.arraycopy(real, 1, neighbourReal, 0, PADDED_BINS - 1);
            System.arraycopy(imaginary, 1, neighbourImaginary, 0, PADDED_BINS - 1);
            Spectra.addDot(neighbourReal, real, neighbourImaginary, imaginary, 1, arrowReal);
            Spectra.addDot(neighbourImaginary, real, neighbourReal, imaginary, -1, arrowImaginary);
            Spectra.addDot(real, real, imaginary, imaginary, 1, power);
            Spectra.addDot(neighbourReal, neighbourReal, neighbourImaginary, neighbourImaginary, 1, power);
        }
        toBands(power, bandPower);
        // The usual window has its middle half way round, and that of low latency three quarters.
        share(lowLatency ? arrowImaginary : arrowReal, lowLatency ? 2 : -2, focus);
        share(lowLatency ? arrowReal : arrowImaginary, 2, lateness);
    }

    private void share(float[] arrow, float factor, float[] out) {
        toBands(arrow, out);
        for (int b = 0; b < COUNT; b++) {
            out[b] = factor * out[b] / (bandPower[b] + LEAST_POWER);
        }
    }

    /** Each bin takes the pair above it and the pair below. */
    private void toBands(float[] pairs, float[] bands) {
        float[] below = neighbourReal;
        below[0] = pairs[0];
        System.arraycopy(pairs, 0, below, 1, PADDED_BINS - 1);
        for (int k = 0; k < PADDED_BINS; k++) {
            below[k] += pairs[k];
        }
        Subbands.collect(below, NO_TOP, bands);
    }
}
