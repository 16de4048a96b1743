package bnmf.enhancer.echo;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Complex;
import java.util.Arrays;

/**
 * Finds by how many blocks the echo follows the far end. For each lag it sums the cross-spectrum of the two, with the phase
 * alone, as GCC-PHAT does. Where there is an echo each bin's phase holds still, and its sum grows as the number of blocks.
 * Elsewhere it grows only as the root of that.
 */
final class DelayEstimator {
    /** Up to 530 ms. */
    static final int LAGS = 34;

    static final int UNKNOWN = -1;

    /** From about 200 Hz to 3.7 kHz: what every loudspeaker and every rate has. */
    private static final int FIRST_BIN = 7;

    private static final int BINS = 112;

    /** The sums remember half a second. Over longer, clocks that drift apart would turn the phase. */
    private static final float KEPT = 0.97f;

    /** The best lag must stand this many times over the mean of all, for so many blocks. */
    private static final float LEAST_CONTRAST = 1.5f;

    /** A jump costs the path that was learned, so it needs more: at the onset of a word, chance alone reaches the least. */
    private static final float CONTRAST_TO_JUMP = 2f;

    private static final int BLOCKS_TO_FIND = 3;
    private static final int BLOCKS_TO_MOVE = 10;

    /** A lag that is known gives way only to one that is clearly better. */
    private static final float MARGIN = 1.3f;

    private static final float LEAST_POWER = 1e-20f;

    /** By lag: the far end's phases, the sum of the products, and the power that chance alone would give that sum. */
    private final Complex[] phases = new Complex[LAGS];

    private final Complex[] sums = new Complex[LAGS];
    private final float[] chance = new float[LAGS];
    private final float[] scores = new float[LAGS];
    private final Complex heard = new Complex(BINS);
    private final float[] power = new float[BINS];
    private int lag = UNKNOWN;
    private int candidate;
    private int heldFor;
    private float contrast;

    DelayEstimator() {
        Arrays.setAll(phases, age -> new Complex(BINS));
        Arrays.setAll(sums, age -> new Complex(BINS));
    }

    /** Takes in the spectrum of the far end's block of age 0, which is complete. */
    void addFarEnd(Complex spectrum) {
        Complex oldest = phases[LAGS - 1];
        System.arraycopy(phases, 0, phases, 1, LAGS - 1);
        phases[0] = oldest;
        whiten(spectrum, oldest);
    }

    /** Takes in the microphone's block of the same time, behind zeros. */
    void addMicrophone(FarEndHistory far, Complex microphone) {
        whiten(microphone, heard);
        int best = 0;
        float total = 0;
        for (int age = 0; age < LAGS; age++) {
            if (far.sounds(age)) {
                scores[age] = accumulate(age);
            }
            total += Math.max(1, scores[age]);
            best = scores[age] > scores[best] ? age : best;
        }
        contrast = scores[best] * LAGS / total;
        float needed = lag == UNKNOWN || Math.abs(best - lag) <= 1 ? LEAST_CONTRAST : CONTRAST_TO_JUMP;
        boolean better = contrast > needed && (lag == UNKNOWN || scores[best] > MARGIN * scores[lag]);
        heldFor = better && Math.abs(best - candidate) <= 1 ? heldFor + 1 : 0;
        candidate = best;
        if (heldFor >= (lag == UNKNOWN ? BLOCKS_TO_FIND : BLOCKS_TO_MOVE)) {
            lag = best;
            heldFor = 0;
        }
    }

    /** Takes note that the far end has gained a block on the microphone. */
    void slip() {
        Complex last = sums[LAGS - 1];
        last.clear();
        System.arraycopy(sums, 0, sums, 1, LAGS - 1);
        System.arraycopy(chance, 0, chance, 1, LAGS - 1);
        System.arraycopy(scores, 0, scores, 1, LAGS - 1);
        sums[0] = last;
        chance[0] = 0;
        scores[0] = 0;
        lag = lag == UNKNOWN ? UNKNOWN : Math.min(lag + 1, LAGS - 1);
    }

    /** Returns the echo's lag in blocks, or {@link #UNKNOWN}. */
    int lag() {
        return lag;
    }

    /** Returns the lag that is likeliest, however weak the evidence. */
    int guess() {
        return lag == UNKNOWN ? candidate : lag;
    }

    /** Returns how far the best lag stands over the mean of all. Chance gives a little over 1. */
    float contrast() {
        return contrast;
    }

    /** Returns how much of the far end it has heard, from 0 to 1 after about half a second. */
    float experience() {
        return chance[0] * (1 - KEPT * KEPT);
    }

    void reset() {
        for (int age = 0; age < LAGS; age++) {
            phases[age].clear();
            sums[age].clear();
        }
        Arrays.fill(chance, 0f);
        Arrays.fill(scores, 0f);
        lag = UNKNOWN;
        candidate = 0;
        heldFor = 0;
        contrast = 0;
    }

    private float accumulate(int age) {
        sums[age].scale(KEPT);
        sums[age].addConjugateProduct(heard, phases[age]);
        chance[age] = KEPT * KEPT * chance[age] + 1;
        Arrays.fill(power, 0f);
        sums[age].addPowerTo(power);
        return Sums.total(power) / (BINS * chance[age]);
    }

    private void whiten(Complex spectrum, Complex out) {
        System.arraycopy(spectrum.real(), FIRST_BIN, out.real(), 0, BINS);
        System.arraycopy(spectrum.imaginary(), FIRST_BIN, out.imaginary(), 0, BINS);
        Arrays.fill(power, LEAST_POWER);
        out.addPowerTo(power);
        for (int k = 0; k < BINS; k++) {
            power[k] = 1 / (float) Math.sqrt(power[k]);
        }
        out.scale(power);
    }
}
