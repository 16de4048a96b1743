package bnmf.enhancer.engine;

import bnmf.enhancer.stft.Spectra;

/** The probability of speech where no network gives one: from how far the power that the gains keep lies over the noise's. */
final class SpeechPresence {
    /** From 125 Hz to 4 kHz. */
    private static final int FIRST_BIN = 4;

    private static final int END_BIN = 128;

    /** At this mean of the bins' ratios, speech is as likely as not. */
    private static final float EVEN = 0.5f;

    private SpeechPresence() {}

    static float probability(float[] magnitudes, float[] gains, float[] noise) {
        float sum = 0;
        for (int k = FIRST_BIN; k < END_BIN; k++) {
            sum += gains[k] * magnitudes[k] / (noise[k] + Spectra.TINY);
        }
        float ratio = Math.min(sum / (END_BIN - FIRST_BIN) / EVEN, 1e3f);
        float odds = ratio * ratio * ratio;
        return odds / (1 + odds);
    }
}
