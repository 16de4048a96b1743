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
    public double measure(float[][] gains, Target[] targets, float weight, float[][] slopes) {
        double share = 1.0 / gains.length / Spectra.BINS;
        double error = negligible;
        for (int t = 0; t < gains.length; t++) {
            Target target = targets[t];
            for (int b = fromBand; b < toBand; b++) {
                double gain = gains[t][b];
                error += share * (gain * (gain * target.noisy()[b] - 2 * target.cross()[b]) + target.wanted()[b]);
            }
        }
        float factor = (float) (weight * DECIBELS_PER_NEPER * 2 * share / error);
        for (int t = 0; t < gains.length; t++) {
            for (int b = fromBand; b < toBand; b++) {
                slopes[t][b] += factor
                        * (gains[t][b] * targets[t].noisy()[b] - targets[t].cross()[b]);
            }
        }
        return DECIBELS_PER_NEPER * Math.log(error / negligible);
    }
}
