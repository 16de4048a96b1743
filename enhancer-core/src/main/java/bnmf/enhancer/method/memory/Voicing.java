package bnmf.enhancer.method.memory;

import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/** Tells whether what is steady in the last frames could be a held vowel or a sung note: whether it has a pitch. */
final class Voicing {
    /** From 78 Hz, under which the frame does not resolve harmonics, to a soprano's 1 kHz; in bins. */
    private static final float LOWEST_PITCH = 2.5f;

    private static final float HIGHEST_PITCH = 32;

    /** At this spacing of the pitches that are tried, the highest harmonic is off by under a tenth of the pitch. */
    private static final float PITCH_STEP = 1.02f;

    /** Vibrato smears the higher ones. */
    private static final int HARMONICS = 6;

    /** Harmonics that stand 4 dB over their valleys. */
    private static final float LEAST_CONTRAST = 0.24f;

    /** Frames are cut off 10 dB over what is steady, so that a talker's harmonics are not taken for the noise's. */
    private static final float CEILING = 3;

    /** A floor smooths over neighbouring bins, which hides the harmonics of a low voice. This mean does not. */
    private final float[] mean = Spectra.create();

    private final float keep;

    /** Creates a judge of about so many frames. */
    Voicing(int frames) {
        keep = 1 - 1f / frames;
    }

    /** Takes in the next frame, and a floor that holds what is steady. */
    void add(float[] magnitudes, float[] steady) {
        for (int k = 0; k < Spectra.PADDED_BINS; k++) {
            mean[k] = keep * mean[k] + (1 - keep) * (Math.min(magnitudes[k], CEILING * steady[k]) + Spectra.TINY);
        }
    }

    boolean isVoiced() {
        for (float pitch = LOWEST_PITCH; pitch <= HIGHEST_PITCH; pitch *= PITCH_STEP) {
            if (contrast(pitch) > LEAST_CONTRAST) {
                return true;
            }
        }
        return false;
    }

    void reset() {
        Arrays.fill(mean, 0f);
    }

    /** Each harmonic counts alike, so that the one strong tone of a motor does not make a voice. */
    private float contrast(float pitch) {
        float sum = 0;
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            float peak = at(harmonic * pitch);
            float valley = (at((harmonic - 0.5f) * pitch) + at((harmonic + 0.5f) * pitch)) / 2;
            sum += (peak - valley) / (peak + valley);
        }
        return sum / HARMONICS;
    }

    private float at(float bin) {
        return mean[(int) (bin + 0.5f)];
    }
}
