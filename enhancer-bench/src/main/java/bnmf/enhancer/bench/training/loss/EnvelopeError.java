package bnmf.enhancer.bench.training.loss;

import bnmf.enhancer.bench.training.data.Target;
import java.util.stream.IntStream;

/** One less the correlation of third-octave envelopes while there is speech: the idea of STOI. */
final class EnvelopeError implements Term {
    /** About a syllable or two: 384 ms. */
    static final int SEGMENT = 24;

    /** A frame 30 dB under the speech's level is a pause. */
    private static final float LEAST_POWER = 0.3f;

    /** A segment counts by its frames of speech beyond these. Two thirds of the rest is about the mean. */
    private static final int FEWEST_FRAMES = SEGMENT / 4;

    private final AuditoryBands bands =
            new AuditoryBands(15, hertz -> Math.rint(3 * Math.log(hertz / 150) / Math.log(2)), hertz -> 1);

    @Override
    public double measure(Estimate[] estimates, Target[] targets, float weight) {
        float[][] output = new float[estimates.length][];
        float[][] wanted = new float[estimates.length][];
        float[][] powerSlopes = new float[estimates.length][bands.count];
        for (int t = 0; t < estimates.length; t++) {
            output[t] = bands.gather(estimates[t].power);
            wanted[t] = bands.gather(targets[t].wanted());
        }
        double sum = 0;
        for (int from = 0; from < estimates.length; from += SEGMENT) {
            int[] active = IntStream.range(from, from + SEGMENT)
                    .filter(t -> Disturbance.total(wanted[t]) > LEAST_POWER)
                    .toArray();
            double share = 2.0 * (active.length - FEWEST_FRAMES) / estimates.length / bands.count;
            for (int band = 0; band < bands.count && share > 0; band++) {
                double[] heard = new double[active.length];
                double[] meant = new double[active.length];
                double spread = standardise(output, active, band, heard);
                standardise(wanted, active, band, meant);
                double correlation = 0;
                for (int n = 0; n < active.length; n++) {
                    correlation += heard[n] * meant[n];
                }
                sum += share * (1 - correlation);
                for (int n = 0; n < active.length; n++) {
                    double slope = (correlation * heard[n] - meant[n]) / spread;
                    powerSlopes[active[n]][band] =
                            (float) (weight * share * slope / (2 * envelope(output[active[n]][band])));
                }
            }
        }
        for (int t = 0; t < estimates.length; t++) {
            bands.passBack(powerSlopes[t], estimates[t]);
        }
        return sum;
    }

    /** Gives a band's envelope a mean of zero and a length of one, and returns the length that it had. */
    private static double standardise(float[][] power, int[] frames, int band, double[] out) {
        double mean = 0;
        for (int n = 0; n < frames.length; n++) {
            out[n] = envelope(power[frames[n]][band]);
            mean += out[n] / frames.length;
        }
        double squares = 1e-4;
        for (int n = 0; n < frames.length; n++) {
            out[n] -= mean;
            squares += out[n] * out[n];
        }
        double spread = Math.sqrt(squares);
        for (int n = 0; n < frames.length; n++) {
            out[n] /= spread;
        }
        return spread;
    }

    private static double envelope(float power) {
        return Math.sqrt(power + 1e-5);
    }
}
