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

    /** Takes the values of another. */
    public void copyFrom(FullSpectrum other) {
        Spectra.copy(other.bins, bins);
        System.arraycopy(other.top, 0, top, 0, top.length);
    }
}
