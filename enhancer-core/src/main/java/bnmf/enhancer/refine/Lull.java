package bnmf.enhancer.refine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;

/**
 * Finds the frames that need no network: once it has been removing all for a while, those that are like the frames before
 * them. Most of a call is such. The network's last answer holds for them, and it hears a steady noise with pieces left out,
 * which is the same noise.
 */
final class Lull {
    /** A lull begins after a fifth of a second in which the bands' mean gain was under this. */
    private static final int STEPS_TO_BEGIN = 12;

    private static final float MOST_GAIN = 0.005f;

    /** The network still gets one step in so many, since it finds voices that are weaker than the noise. */
    private static final int STEPS_APART = 8;

    /** The spectrum is cut into stretches: of 500 Hz up to 8 kHz, and of 3 kHz above. */
    private static final int LOW_STRETCHES = 16;

    private static final int TOP_STRETCHES = 4;
    private static final int STRETCHES = LOW_STRETCHES + TOP_STRETCHES;

    /** In steady noise, a stretch seldom has this multiple of its usual power, and the mean of them all seldom that. */
    private static final float STRETCH_LIMIT = 2.5f;

    private static final float MEAN_LIMIT = 1.4f;
    private static final float LEAST_MEAN = 0.6f;

    /** So far past those limits there is a new sound, which the network needs some frames in a row to judge. */
    private static final float ENDING_SURPRISE = 2;

    /** The usual power is that of about the last 0.25 s. */
    private static final float USUAL_KEPT = 0.94f;

    /** A stretch that lies 50 dB under the whole is not heard, however it varies. */
    private static final float NEGLIGIBLE = 1e-5f;

    private final float[] powers = new float[STRETCHES];
    private final float[] usual = new float[STRETCHES];
    private int emptySteps;
    private int skippedSteps;

    /** Says whether the network can do without this frame. */
    boolean skips(Frame frame) {
        if (emptySteps == 0) {
            return false;
        }
        measure(frame.spectra.magnitudes(), frame.spectra.map().heardBins());
        float surprise = emptySteps > STEPS_TO_BEGIN ? surprise() : 1;
        if (surprise > ENDING_SURPRISE) {
            reset();
            return false;
        }
        boolean skips = surprise < 1;
        if (frame.phase() == 0) {
            skips &= skippedSteps < STEPS_APART - 1;
            skippedSteps = skips ? skippedSteps + 1 : 0;
            float kept = emptySteps > STEPS_TO_BEGIN ? USUAL_KEPT : 1 - 1f / emptySteps;
            for (int n = 0; n < STRETCHES; n++) {
                usual[n] = kept * usual[n] + (1 - kept) * powers[n];
            }
        }
        return skips;
    }

    /** Takes in the gains that the frame's bands were given. */
    void follow(Frame frame, float[] gains) {
        if (Sums.total(gains) > MOST_GAIN * Subbands.COUNT) {
            emptySteps = 0;
        } else if (frame.phase() == 0 && emptySteps <= STEPS_TO_BEGIN) {
            emptySteps++;
        }
    }

    void reset() {
        emptySteps = 0;
        skippedSteps = 0;
    }

    /** A stretch that the input has only a part of varies too much, and is left out. */
    private void measure(FullSpectrum magnitudes, int heardBins) {
        int width = Spectra.BINS / LOW_STRETCHES;
        for (int n = 0; n < heardBins / width; n++) {
            powers[n] = power(magnitudes.bins(), n, width);
        }
        for (int n = 0; n < TOP_STRETCHES; n++) {
            powers[LOW_STRETCHES + n] = power(magnitudes.top(), n, Subbands.TOP / TOP_STRETCHES);
        }
    }

    /** Returns how far the frame goes toward its limits, which are at one. A frame that is far weaker than usual passes them too. */
    private float surprise() {
        float bottom = NEGLIGIBLE * Sums.total(usual) + Spectra.TINY * Spectra.TINY;
        float sum = 0;
        float most = 0;
        for (int n = 0; n < STRETCHES; n++) {
            float ratio = (powers[n] + bottom) / (usual[n] + bottom);
            sum += ratio;
            most = Math.max(most, ratio);
        }
        float mean = sum / STRETCHES;
        return Math.max(most / STRETCH_LIMIT, Math.max(mean / MEAN_LIMIT, LEAST_MEAN / mean));
    }

    private static float power(float[] magnitudes, int stretch, int width) {
        float sum = 0;
        for (int k = stretch * width; k < (stretch + 1) * width; k++) {
            sum += magnitudes[k] * magnitudes[k];
        }
        return sum;
    }
}
