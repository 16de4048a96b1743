package bnmf.enhancer.bench.training.loss;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;

/**
 * By how many decibels a whole frame is too loud or too weak, beyond a margin. The other terms all but ignore what is faint,
 * and a listener does not: the noise that is left in a pause, and the soft end of a word that is cut off with it.
 *
 * @param direction 1 for frames that are too loud, and -1 for those that are too weak
 * @param negligible the power of a frame that nobody hears, where speech has 1
 */
record FrameLevel(int direction, double negligible) implements Term {
    private static final double DECIBELS_PER_NEPER = 10 / Math.log(10);
    private static final double MARGIN_DB = 4;

    /** What lies under 60 Hz is not heard. */
    private static final int FIRST_BAND = 2;

    @Override
    public double measure(Estimate[] estimates, Target[] targets, float weight) {
        double sum = 0;
        for (int t = 0; t < estimates.length; t++) {
            double output = audible(estimates[t].power);
            double excess =
                    direction * DECIBELS_PER_NEPER * Math.log(output / audible(targets[t].wanted())) - MARGIN_DB;
            if (excess > 0) {
                sum += excess;
                float slope = (float) (weight * direction * DECIBELS_PER_NEPER / output / estimates.length);
                for (int b = FIRST_BAND; b < Subbands.COUNT; b++) {
                    estimates[t].powerSlopes[b] += slope;
                }
            }
        }
        return sum / estimates.length;
    }

    private double audible(float[] power) {
        double sum = negligible * Spectra.BINS;
        for (int b = FIRST_BAND; b < Subbands.COUNT; b++) {
            sum += power[b];
        }
        return sum;
    }
}
