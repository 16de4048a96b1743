package bnmf.enhancer.method;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * Where inference starts for the activations of a fixed basis: at a blend of the last frame's, which saves iterations,
 * and of equal ones, without which a vector that fell silent would stay so. Their spectrum is the same blend of two
 * known spectra, which saves a product with the basis.
 */
public final class WarmStart {
    private final float lastShare;
    private final float[] last;
    private final float[] lastSpectrum = Spectra.create();
    private final float[] evenSpectrum = Spectra.create();

    /** Creates a start that takes this share from the last frame. */
    public WarmStart(Basis basis, float lastShare) {
        this.lastShare = lastShare;
        last = new float[basis.vectors()];
        float[] ones = new float[basis.vectors()];
        Arrays.fill(ones, 1f);
        basis.geometricTimes(ones, evenSpectrum);
    }

    /** Starts the activations under an even prior, whose means sum to {@code total}. */
    public void apply(Activations activations, float total) {
        float each = total / last.length + Spectra.TINY;
        float even = (1 - lastShare) * each;
        Arrays.fill(activations.priorMean(), 0, last.length, each);
        float[] start = activations.geometricMean();
        for (int i = 0; i < last.length; i++) {
            start[i] = lastShare * last[i] + even;
        }
        float[] spectrum = activations.spectrum();
        for (int k = 0; k < PADDED_BINS; k++) {
            spectrum[k] = lastShare * lastSpectrum[k] + even * evenSpectrum[k];
        }
    }

    /** Lets the result of an inference inform the next start. */
    public void remember(Activations activations) {
        System.arraycopy(activations.geometricMean(), 0, last, 0, last.length);
        Spectra.copy(activations.spectrum(), lastSpectrum);
    }

    /** Forgets the last frame. */
    public void reset() {
        Arrays.fill(last, 0f);
        Arrays.fill(lastSpectrum, 0f);
    }
}
