package bnmf.enhancer.refine;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * Each bin's frequency, by the advance of its phase from step to step, and how far that has moved since the last. A
 * difference of 10 Hz is one radian. So a machine's tone has no glide, a voice's harmonics glide together, and noise is
 * anywhere. Magnitudes alone cannot tell movements this small.
 */
final class InstantaneousFrequency {
    private static final float LEAST_POWER = Spectra.TINY * Spectra.TINY;

    /** The advance beyond that of the bin's own frequency, as a point within the unit circle. */
    final Complex detuning = new Complex(PADDED_BINS);

    /** The change in the advance, in the same way. */
    final Complex glide = new Complex(PADDED_BINS);

    private final Filterbank filterbank;
    private final Complex ownAdvance;
    private final Complex[] last;
    private final float[] lastMagnitudes = Spectra.create();
    private Complex advance = new Complex(PADDED_BINS);
    private Complex lastAdvance = new Complex(PADDED_BINS);

    InstantaneousFrequency(Frame frame) {
        filterbank = frame.spectra;
        ownAdvance = frame.layout.advance(PADDED_BINS);
        last = new Complex[filterbank.channels()];
        Arrays.setAll(last, channel -> new Complex(PADDED_BINS));
    }

    /** Takes in the filterbank's frame, which lies 16 ms after the last. */
    void update() {
        Complex spare = lastAdvance;
        lastAdvance = advance;
        advance = spare;
        advance.clear();
        for (int channel = 0; channel < last.length; channel++) {
            advance.addConjugateProduct(filterbank.spectrum(channel), last[channel]);
            last[channel].copyFrom(filterbank.spectrum(channel));
        }
        float[] magnitudes = filterbank.magnitudes().bins();
        normalise(advance.real(), magnitudes);
        normalise(advance.imaginary(), magnitudes);
        Spectra.copy(magnitudes, lastMagnitudes);
        glide.clear();
        glide.addConjugateProduct(advance, lastAdvance);
        detuning.clear();
        detuning.addConjugateProduct(advance, ownAdvance);
    }

    void reset() {
        for (Complex spectrum : last) {
            spectrum.clear();
        }
        advance.clear();
    }

    private void normalise(float[] part, float[] magnitudes) {
        for (int k = 0; k < PADDED_BINS; k++) {
            part[k] /= magnitudes[k] * lastMagnitudes[k] + LEAST_POWER;
        }
    }
}
