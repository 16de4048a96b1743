package bnmf.enhancer.refine;

import static bnmf.enhancer.stft.Subbands.SINGLE;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.Filter.Tap;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Neighbourhood;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/** The phase of each bin under 4 kHz against its neighbours, which a network must know to weigh them in a filter. */
final class RelativePhases {
    private static final Tap[] NEIGHBOURS = {new Tap(1, 0), new Tap(2, 0), new Tap(0, 1)};

    private final Filterbank filterbank;
    private final Neighbourhood[] around;
    private final Complex product = new Complex(SINGLE);
    private final Complex own = new Complex(SINGLE);

    RelativePhases(Frame frame) {
        filterbank = frame.spectra;
        around = new Neighbourhood[filterbank.channels()];
        Arrays.setAll(around, channel -> new Neighbourhood(new FrameLayout(frame.layout.sampleRate())));
    }

    /** Takes in the filterbank's frame, which lies 16 ms after the last. */
    void hear() {
        for (int channel = 0; channel < around.length; channel++) {
            around[channel].add(filterbank.spectrum(channel));
        }
    }

    /** Gives each bin's cosines and sines in that frame. */
    void measure(float[] phases) {
        for (int n = 0; n < NEIGHBOURS.length; n++) {
            product.clear();
            for (int channel = 0; channel < around.length; channel++) {
                own.copyFrom(filterbank.spectrum(channel));
                product.addConjugateProduct(own, around[channel].neighbours(NEIGHBOURS[n].age(), NEIGHBOURS[n].up()));
            }
            putDirections(product.real(), product.imaginary(), 2 * n, phases);
        }
    }

    void reset() {
        for (Neighbourhood channel : around) {
            channel.reset();
        }
    }

    /** The squares of a product of two spectra pass the range of a float. */
    private static void putDirections(float[] real, float[] imaginary, int first, float[] phases) {
        for (int k = 0, at = first; k < SINGLE; k++, at += 2 * NEIGHBOURS.length) {
            double size = Math.sqrt((double) real[k] * real[k] + (double) imaginary[k] * imaginary[k]);
            float norm = 1 / ((float) size + Spectra.TINY * Spectra.TINY);
            phases[at] = real[k] * norm;
            phases[at + 1] = imaginary[k] * norm;
        }
    }
}
