package bnmf.enhancer.echo;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Complex;
import java.util.Arrays;

/**
 * Sums the cross-spectrum of two sounds for each lag of a block, with the phase alone, as GCC-PHAT does. Where one is an echo of
 * the other each bin's phase holds still, and its sum grows as the number of blocks. Elsewhere it grows only as the root of that.
 */
final class LagScores {
    /** The sums remember half a second. Over longer, clocks that drift apart would turn the phase. */
    private static final float KEPT = 0.97f;

    private final Complex[] sums;

    /** By lag, the power that chance alone would give the sum, and how many times that it has. */
    private final float[] chance;

    private final float[] scores;
    private final float[] power;
    private int best;
    private int heldFor;
    private float contrast;

    LagScores(int lags, int bins) {
        sums = new Complex[lags];
        Arrays.setAll(sums, lag -> new Complex(bins));
        chance = new float[lags];
        scores = new float[lags];
        power = new float[bins];
    }

    /** Takes in the newest phases of the later sound, and those of the earlier one at a lag. */
    void add(int lag, Complex later, Complex earlier) {
        sums[lag].scale(KEPT);
        sums[lag].addConjugateProduct(later, earlier);
        chance[lag] = KEPT * KEPT * chance[lag] + 1;
        Arrays.fill(power, 0f);
        sums[lag].addPowerTo(power);
        scores[lag] = Sums.total(power) / (power.length * chance[lag]);
    }

    /** Ends a block, and returns the best lag. */
    int conclude() {
        int before = best;
        float total = 0;
        best = 0;
        for (int lag = 0; lag < scores.length; lag++) {
            total += Math.max(1, scores[lag]);
            best = scores[lag] > scores[best] ? lag : best;
        }
        contrast = scores[best] * scores.length / total;
        heldFor = Math.abs(best - before) <= 1 ? heldFor : 0;
        return best;
    }

    /** Counts this block for the best lag if that is convincing, and returns for how many blocks in a row it has been. */
    int hold(boolean convinces) {
        heldFor = convinces ? heldFor + 1 : 0;
        return heldFor;
    }

    int best() {
        return best;
    }

    /** Returns how far the best lag stands over the mean of all. Chance gives a little over 1. */
    float contrast() {
        return contrast;
    }

    float score(int lag) {
        return scores[lag];
    }

    Complex sum(int lag) {
        return sums[lag];
    }

    /** Returns how much of the earlier sound it has heard, from 0 to 1 after about half a second. */
    float experience() {
        return chance[0] * (1 - KEPT * KEPT);
    }

    void reset() {
        for (Complex sum : sums) {
            sum.clear();
        }
        Arrays.fill(chance, 0f);
        Arrays.fill(scores, 0f);
        best = 0;
        heldFor = 0;
        contrast = 0;
    }
}
