package bnmf.enhancer.refine;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.addDot;

import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * How far each bin's frequency has moved since the last frame, as the cosine and sine of the change in its phase
 * advance. A change of 10 Hz is one radian. So a machine's tone has a cosine of one, a voice's harmonics glide together
 * with like sines, and noise is anywhere. Magnitudes alone cannot tell movements this small.
 */
final class Steadiness {
    private static final float LEAST_POWER = Spectra.TINY * Spectra.TINY;

    final float[] cosine;
    final float[] sine;

    private final Filterbank filterbank;
    private final float[][] lastReal;
    private final float[][] lastImaginary;
    private final float[] lastMagnitudes = Spectra.create();
    private final float[] advanceReal = Spectra.create();
    private final float[] advanceImaginary = Spectra.create();
    private final float[] lastAdvanceReal;
    private final float[] lastAdvanceImaginary;

    /** Takes four spectra to work in. Its results are two of them, so they last only until the next user. */
    Steadiness(Filterbank filterbank, float[][] scratch) {
        this.filterbank = filterbank;
        cosine = scratch[0];
        sine = scratch[1];
        lastAdvanceReal = scratch[2];
        lastAdvanceImaginary = scratch[3];
        lastReal = new float[filterbank.channels()][PADDED_BINS];
        lastImaginary = new float[filterbank.channels()][PADDED_BINS];
    }

    /** Takes in the filterbank's frame, which lies 16 ms after the last. */
    void update() {
        Spectra.copy(advanceReal, lastAdvanceReal);
        Spectra.copy(advanceImaginary, lastAdvanceImaginary);
        Arrays.fill(advanceReal, 0f);
        Arrays.fill(advanceImaginary, 0f);
        for (int channel = 0; channel < lastReal.length; channel++) {
            float[] real = filterbank.real(channel);
            float[] imaginary = filterbank.imaginary(channel);
            addDot(real, lastReal[channel], imaginary, lastImaginary[channel], 1, advanceReal);
            addDot(imaginary, lastReal[channel], real, lastImaginary[channel], -1, advanceImaginary);
            Spectra.copy(real, lastReal[channel]);
            Spectra.copy(imaginary, lastImaginary[channel]);
        }
        float[] magnitudes = filterbank.magnitudes().bins();
        normalise(advanceReal, magnitudes);
        normalise(advanceImaginary, magnitudes);
        Spectra.copy(magnitudes, lastMagnitudes);
        Arrays.fill(cosine, 0f);
        Arrays.fill(sine, 0f);
        addDot(advanceReal, lastAdvanceReal, advanceImaginary, lastAdvanceImaginary, 1, cosine);
        addDot(advanceImaginary, lastAdvanceReal, advanceReal, lastAdvanceImaginary, -1, sine);
    }

    void reset() {
        for (int channel = 0; channel < lastReal.length; channel++) {
            Arrays.fill(lastReal[channel], 0f);
            Arrays.fill(lastImaginary[channel], 0f);
        }
        Arrays.fill(advanceReal, 0f);
        Arrays.fill(advanceImaginary, 0f);
    }

    private void normalise(float[] advance, float[] magnitudes) {
        for (int k = 0; k < PADDED_BINS; k++) {
            advance[k] /= magnitudes[k] * lastMagnitudes[k] + LEAST_POWER;
        }
    }
}
