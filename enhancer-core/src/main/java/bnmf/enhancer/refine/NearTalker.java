package bnmf.enhancer.refine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * Remembers how loud the loudest talker is, through that talker's pauses. It listens to what the refiner lets through as
 * speech, so a noise that is removed does not count, however loud. A level that is too high would mute the only talker, so
 * it falls with the microphone's gain, and does not rise for a shout.
 */
final class NearTalker {
    /** From 90 Hz to 4 kHz. */
    private static final int FIRST_BIN = 3;

    private static final int END_BIN = 128;

    /** A level is that of about a syllable. */
    private static final float SYLLABLE_KEPT = 0.92f;

    /** The shares of the way that the level moves in a step of speech: up, down, and down to a voice that is far weaker. */
    private static final float RISE = 0.03f;

    private static final float FALL = 0.006f;
    private static final float SINK = 0.0005f;

    /** 10 dB, in nepers. */
    private static final float FAR_WEAKER = 1.15f;

    /** After 0.6 s of speech the level counts as known. */
    private static final int STEPS_TO_KNOW = 40;

    /** A voice that is 4 dB louder must last for 3 s, or for longer than the level has been heard, to become the level. */
    private static final float LOUDER = 0.46f;

    private static final int STEPS_TO_TAKE_OVER = 190;

    /** A talker who has been silent for 75 s has left. */
    private static final int STEPS_TO_FORGET = 4700;

    private static final float LEAST_POWER = Spectra.TINY * Spectra.TINY;

    private final Kernels kernels;
    private final float[] logs = new float[Kernels.WIDEST_VECTOR];
    private final GainFall gainFall;
    private float foundPower;
    private float keptPower;
    private float level;
    private int spokenSteps;
    private int louderSteps;
    private int absentSteps;

    NearTalker(Kernels kernels) {
        this.kernels = kernels;
        gainFall = new GainFall(kernels);
    }

    /** Takes in a step's frame with the BNMF-HMM's gains, and gives the values of {@link Feature#NEAR_TALKER}. */
    void compare(Frame frame, float[] feature) {
        float found = powerUnderGains(frame);
        foundPower = SYLLABLE_KEPT * foundPower + (1 - SYLLABLE_KEPT) * found;
        Arrays.fill(feature, 0f);
        if (frame.nearestOnly) {
            float[] magnitudes = frame.spectra.magnitudes().bins();
            float whole = LEAST_POWER;
            for (int k = FIRST_BIN; k < END_BIN; k++) {
                whole += magnitudes[k] * magnitudes[k];
            }
            feature[0] = 1;
            feature[1] = Math.min(1, (float) spokenSteps / STEPS_TO_KNOW);
            feature[2] = feature[1] * overLevel(whole);
            feature[3] = feature[1] * overLevel(found);
            feature[4] = feature[1] * overLevel(foundPower);
        }
    }

    /** Takes in the same frame with the refiner's gains and its probability of speech. */
    void learn(Frame frame) {
        level -= gainFall.follow(frame.noiseFloor);
        boolean present = frame.speechProbability > 0.5f && hear(powerUnderGains(frame));
        absentSteps = present ? 0 : absentSteps + 1;
        if (absentSteps == STEPS_TO_FORGET) {
            forget();
        }
    }

    void reset() {
        foundPower = 0;
        gainFall.reset();
        forget();
    }

    private void forget() {
        level = 0;
        spokenSteps = 0;
        louderSteps = 0;
        absentSteps = 0;
    }

    /** Takes in the power of a step of speech, and says whether it may be the near talker's. */
    private boolean hear(float power) {
        keptPower = spokenSteps == 0 ? power : SYLLABLE_KEPT * keptPower + (1 - SYLLABLE_KEPT) * power;
        float excess = nepers(keptPower) - level;
        boolean present = spokenSteps == 0 || excess > -FAR_WEAKER;
        louderSteps = Math.max(0, Math.min(STEPS_TO_TAKE_OVER, louderSteps + (excess > LOUDER ? 1 : -1)));
        if (excess > LOUDER && louderSteps < spokenSteps - STEPS_TO_KNOW) {
            return true;
        }
        spokenSteps = Math.min(spokenSteps + 1, STEPS_TO_KNOW + STEPS_TO_TAKE_OVER);
        float share = excess > 0 ? Math.max(RISE, 4f / (3 + spokenSteps * spokenSteps / 12)) : present ? FALL : SINK;
        level += (spokenSteps == 1 ? 1 : Math.min(1, share)) * excess;
        return present;
    }

    /** Far under the talker's level, one level is as good as another. */
    private float overLevel(float power) {
        return Math.max(-2, Math.min(3, 0.8f * (nepers(power) - level) + 1.2f));
    }

    private float nepers(float power) {
        Arrays.fill(logs, power);
        kernels.log(logs, logs);
        return logs[0] / 2;
    }

    private static float powerUnderGains(Frame frame) {
        float[] magnitudes = frame.spectra.magnitudes().bins();
        float[] gains = frame.gains.bins();
        float power = LEAST_POWER;
        for (int k = FIRST_BIN; k < END_BIN; k++) {
            float kept = gains[k] * magnitudes[k];
            power += kept * kept;
        }
        return power;
    }
}
