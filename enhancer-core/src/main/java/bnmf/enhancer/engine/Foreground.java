package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.stft.Spectra;

/**
 * Tells a talker from the chatter of a crowd, of which a few words are always kept too. A talker's vowels stand well over what is
 * being removed, and the crowd's are a part of that.
 */
final class Foreground implements Stage {
    /** From 250 Hz to 4 kHz, since rumble and hiss hide no voice. */
    private static final int FIRST_BIN = 8;

    private static final int END_BIN = 128;

    /** 11 dB, as the logarithm of a ratio of powers. */
    private static final float STANDING_OUT = 2.5f;

    /** What is removed is averaged over 2 s, and a vowel that stood out speaks for the next 1.5 s. */
    private static final int BACKGROUND_STEPS = 125;

    private static final int HELD_STEPS = 94;

    /** The mean of logarithms, which a bang hardly moves. */
    private float background;

    private int averaged;
    private int heldFor;

    @Override
    public String name() {
        return "foreground";
    }

    @Override
    public void process(Frame frame) {
        if (frame.phase() != 0 || !frame.isAudible()) {
            return;
        }
        float[] magnitudes = frame.spectra.magnitudes().bins();
        float[] gains = frame.gains.bins();
        float kept = Spectra.TINY * Spectra.TINY;
        float removed = kept;
        for (int k = FIRST_BIN; k < END_BIN; k++) {
            float speech = gains[k] * magnitudes[k];
            kept += speech * speech;
            removed += (magnitudes[k] - speech) * (magnitudes[k] - speech);
        }
        averaged = Math.min(averaged + 1, BACKGROUND_STEPS);
        background += ((float) StrictMath.log(removed) - background) / averaged;
        boolean standsOut = frame.speechProbability > 0.5f && StrictMath.log(kept) > background + STANDING_OUT;
        heldFor = standsOut ? HELD_STEPS : Math.max(0, heldFor - 1);
        frame.talkerInFront = heldFor > 0;
    }

    @Override
    public void reset() {
        background = 0;
        averaged = 0;
        heldFor = 0;
    }
}
