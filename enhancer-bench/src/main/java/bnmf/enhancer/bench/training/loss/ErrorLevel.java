package bnmf.enhancer.bench.training.loss;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.stft.Spectra;

/**
 * The level of the waveform's error in a range of bands, in dB: the idea of SDR.
 *
 * @param negligible the power of an error that is not worth more effort, where speech has 1
 */
record ErrorLevel(int fromBand, int toBand, double negligible) implements Term {
    private static final double DECIBELS_PER_NEPER = 10 / Math.log(10);

    @Override
    public double measure(Estimate[] estimates, Target[] targets, float weight) {
        double share = 1.0 / estimates.length / Spectra.BINS;
        double error = negligible;
        for (int t = 0; t < estimates.length; t++) {
            Target target = targets[t];
            for (int b = fromBand; b < toBand; b++) {

                error += share * (estimates[t].power[b] - 2.0 * estimates[t].cross[b] + target.wanted()[b]);
            }
        }
        float factor = (float) (weight * DECIBELS_PER_NEPER * share / error);
        for (int t = 0; t < estimates.length; t++) {
            for (int b = fromBand; b < toBand; b++) {
                estimates[t].powerSlopes[b] += factor;
                estimates[t].crossSlopes[b] -= 2 * factor;
            }
        }
        return DECIBELS_PER_NEPER * Math.log(error / negligible);
    }
}
