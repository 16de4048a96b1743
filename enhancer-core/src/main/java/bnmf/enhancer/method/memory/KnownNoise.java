package bnmf.enhancer.method.memory;

import bnmf.enhancer.method.level.BandLevels;
import bnmf.enhancer.stft.Spectra;

/** A steady noise that may return: its mean magnitudes at the level that it had, and their outline. */
final class KnownNoise {
    final float[] spectrum = Spectra.create();
    final float[] outline = BandLevels.create();

    /** For how many seconds it has been heard, less what has faded. At zero this is an empty place. */
    float familiarity;

    boolean isEmpty() {
        return familiarity == 0;
    }

    /** Moves a share of the way to another spectrum, whose level it takes: {@code gain} times its own. */
    void blend(float[] heard, float share, float gain, BandLevels bands) {
        float keep = (1 - share) * gain;
        for (int k = 0; k < Spectra.BINS; k++) {
            spectrum[k] = keep * spectrum[k] + share * heard[k];
        }
        bands.measure(spectrum, outline);
    }

    void set(float[] heard, BandLevels bands) {
        Spectra.copy(heard, spectrum);
        bands.measure(spectrum, outline);
    }
}
