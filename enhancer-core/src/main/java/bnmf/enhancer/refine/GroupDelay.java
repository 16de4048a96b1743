package bnmf.enhancer.refine;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;

/**
 * When in the frame each band's energy lies, which its magnitude does not tell. Bend the frame's time axis into a
 * circle: the product of a bin with its neighbour's conjugate then points at the energy's centre of mass. So a click
 * has a long arrow, and the start of a word one that leans late. The top bands have none.
 */
final class GroupDelay {
    private static final float LEAST_POWER = Spectra.TINY * Spectra.TINY;
    private static final float[] NO_TOP = new float[Subbands.TOP];

    private final Filterbank filterbank;
    private final boolean lowLatency;
    private final Complex neighbour = new Complex(PADDED_BINS);
    private final Complex arrow = new Complex(PADDED_BINS);
    private final float[] power = Spectra.create();
    private final float[] twoPairs = Spectra.create();
    private final float[] bandPower = new float[COUNT];

    GroupDelay(Frame frame) {
        filterbank = frame.spectra;
        lowLatency = frame.layout.lowLatency();
    }

    /** Gives the arrow's part toward the middle of the window, and toward a quarter of a frame later, from -1 to 1. */
    void measure(float[] focus, float[] lateness) {
        arrow.clear();
        Arrays.fill(power, LEAST_POWER);
        for (int channel = 0; channel < filterbank.channels(); channel++) {
            Complex spectrum = filterbank.spectrum(channel);
            System.arraycopy(spectrum.real(), 1, neighbour.real(), 0, PADDED_BINS - 1);
            System.arraycopy(spectrum.imaginary(), 1, neighbour.imaginary(), 0, PADDED_BINS - 1);
            arrow.addConjugateProduct(neighbour, spectrum);
            spectrum.addPowerTo(power);
            neighbour.addPowerTo(power);
        }
        toBands(power, bandPower);
        // The usual window has its middle half way round, and that of low latency three quarters.
        share(lowLatency ? arrow.imaginary() : arrow.real(), lowLatency ? 2 : -2, focus);
        share(lowLatency ? arrow.real() : arrow.imaginary(), 2, lateness);
    }

    private void share(float[] part, float factor, float[] out) {
        toBands(part, out);
        for (int b = 0; b < COUNT; b++) {
            out[b] = factor * out[b] / (bandPower[b] + LEAST_POWER);
        }
    }

    /** Each bin takes the pair above it and the pair below. */
    private void toBands(float[] pairs, float[] bands) {
        twoPairs[0] = pairs[0];
        System.arraycopy(pairs, 0, twoPairs, 1, PADDED_BINS - 1);
        for (int k = 0; k < PADDED_BINS; k++) {
            twoPairs[k] += pairs[k];
        }
        Subbands.collect(twoPairs, NO_TOP, bands);
    }
}
