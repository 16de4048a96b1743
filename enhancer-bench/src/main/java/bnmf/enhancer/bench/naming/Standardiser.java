package bnmf.enhancer.bench.naming;

import static bnmf.enhancer.naming.Texture.TRAITS;

import bnmf.enhancer.naming.TypeNetwork;
import java.util.List;

/** Gives each trait a mean of 0 and a deviation of 1 while a network is trained, and then becomes part of its weights. */
final class Standardiser {
    private static final double LEAST_DEVIATION = 1e-3;

    private final double[] mean = new double[TRAITS];
    private final double[] deviation = new double[TRAITS];

    Standardiser(List<float[]> looks) {
        double[] squares = new double[TRAITS];
        for (float[] traits : looks) {
            for (int n = 0; n < TRAITS; n++) {
                mean[n] += (double) traits[n] / looks.size();
                squares[n] += (double) traits[n] * traits[n] / looks.size();
            }
        }
        for (int n = 0; n < TRAITS; n++) {
            deviation[n] = Math.sqrt(Math.max(0, squares[n] - mean[n] * mean[n])) + LEAST_DEVIATION;
        }
    }

    float standardise(float[] traits, int n) {
        return (float) ((traits[n] - mean[n]) / deviation[n]);
    }

    /** Returns the network that does for raw traits what these weights do for standardised ones. */
    TypeNetwork absorbInto(float[] trained) {
        float[] weights = trained.clone();
        for (int at = 0; at < TypeWeights.OUTPUTS_AT; at += TRAITS + 1) {
            for (int n = 0; n < TRAITS; n++) {
                weights[at + n] /= (float) deviation[n];
                weights[at + TRAITS] -= (float) (weights[at + n] * mean[n]);
            }
        }
        return TypeWeights.toNetwork(weights);
    }
}
