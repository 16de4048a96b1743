package bnmf.enhancer.stft;

/**
 * One quantity over all that is audible.
 *
 * @param bins its values on the models' bins, up to 8 kHz
 * @param top its values in the top {@link Subbands}
 */
@SuppressWarnings("ArrayRecordComponent")
public record FullSpectrum(float[] bins, float[] top) {
    /** Creates a spectrum of zeros. */
    public FullSpectrum() {
        this(Spectra.create(), new float[Subbands.TOP]);
    }

    /** Multiplies each value by its like in another. */
    public void multiply(FullSpectrum factors) {
        for (int k = 0; k < bins.length; k++) {
            bins[k] *= factors.bins[k];
        }
        for (int b = 0; b < top.length; b++) {
            top[b] *= factors.top[b];
        }
    }

    /** Takes the values of another. */
    public void copyFrom(FullSpectrum other) {
        Spectra.copy(other.bins, bins);
        System.arraycopy(other.top, 0, top, 0, top.length);
    }
}
