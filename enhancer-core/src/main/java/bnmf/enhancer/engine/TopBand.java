package bnmf.enhancer.engine;

import static bnmf.enhancer.stft.Spectra.TINY;
import static bnmf.enhancer.stft.Subbands.TOP;

import java.util.Arrays;

/**
 * Removes steady noise above 8 kHz, where the BNMF models end. Speech up there is short bursts of friction, so a band's
 * recent minimum is its noise, and a decision-directed Wiener filter does the rest.
 */
final class TopBand {
    /** The minimum is over the last one or two stretches of this many steps: longer than any "s". */
    private static final int STRETCH = 48;

    private static final float SMOOTHING = 0.6f;

    /** From the minimum of a smoothed band of twelve bins to its mean. */
    private static final float BIAS = 1.2f;

    /** Steady noise in such a band seldom exceeds this multiple of its mean power. */
    private static final float MARGIN = 1.5f;

    /** The share of the speech's power that is taken from the last step. */
    private static final float MEMORY = 0.3f;

    private final float[] smoothed = new float[TOP];
    private final float[] minimum = new float[TOP];
    private final float[] earlierMinimum = new float[TOP];
    private final float[] noise = new float[TOP];
    private final float[] lastSpeech = new float[TOP];
    private long steps;

    /** Learns from a frame that lies 16 ms after the last such. */
    void step(float[] magnitudes) {
        float keep = Math.min(SMOOTHING, steps / (steps + 1f));
        for (int b = 0; b < TOP; b++) {
            smoothed[b] = keep * smoothed[b] + (1 - keep) * (magnitudes[b] + TINY);
        }
        // The first frames are only partly filled, and too little smoothed to have a meaningful minimum.
        if (steps < 4 || steps % STRETCH == 0) {
            System.arraycopy(steps < 4 ? smoothed : minimum, 0, earlierMinimum, 0, TOP);
            System.arraycopy(smoothed, 0, minimum, 0, TOP);
        }
        for (int b = 0; b < TOP; b++) {
            minimum[b] = Math.min(minimum[b], smoothed[b]);
            noise[b] = BIAS * Math.min(minimum[b], earlierMinimum[b]);
        }
        steps++;
    }

    /** Computes the gains for a frame. */
    void apply(float[] magnitudes, float[] gains) {
        for (int b = 0; b < TOP; b++) {
            float noisePower = noise[b] * noise[b];
            float excess = Math.max(0, magnitudes[b] * magnitudes[b] - MARGIN * noisePower);
            float speechPower = (1 - MEMORY) * excess + MEMORY * lastSpeech[b] * lastSpeech[b];
            gains[b] = speechPower / (speechPower + noisePower);
        }
    }

    /** Lets a frame and its gains inform the next. */
    void remember(float[] magnitudes, float[] gains) {
        for (int b = 0; b < TOP; b++) {
            lastSpeech[b] = magnitudes[b] * gains[b] + TINY;
        }
    }

    /** Returns the noise's magnitude in each band. The caller must not change it. */
    float[] noise() {
        return noise;
    }

    void reset() {
        steps = 0;
        Arrays.fill(lastSpeech, 0f);
    }
}
