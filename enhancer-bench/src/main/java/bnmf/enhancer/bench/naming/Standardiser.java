package bnmf.enhancer.bench.naming;

import static bnmf.enhancer.naming.Texture.TRAITS;

import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.naming.TypeNetwork;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Graph;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.StoredNetwork;
import java.util.Collections;
import java.util.List;

/** Gives each trait a mean of 0 and a deviation of 1 while a network is trained, and then becomes part of its weights. */
final class Standardiser {
    private static final int HIDDEN = 64;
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

    /** Returns the network that is trained. */
    static Architecture architecture() {
        return architecture(1);
    }

    /**
     * Returns the network that does for raw traits what these weights do for standardised ones. A trait's mean may be far
     * larger than its spread, which 8 bits of a weight cannot make up for. So the hidden layer maps its input twice, the second
     * time by what the rounding of the first left over.
     */
    TypeNetwork absorbInto(float[] trained) {
        Architecture from = architecture(1);
        Architecture to = architecture(2);
        float[] weights = new float[to.weights()];
        int first = to.matrixAt(1, 0);
        int second = to.matrixAt(1, 1);
        for (int unit = 0; unit < HIDDEN; unit++) {
            double constant = trained[from.biasesAt(1) + unit] + trained[first + TRAITS * HIDDEN + unit];
            for (int n = 0; n < TRAITS; n++) {
                weights[first + n * HIDDEN + unit] = (float) (trained[first + n * HIDDEN + unit] / deviation[n]);
                constant -= weights[first + n * HIDDEN + unit] * mean[n];
            }
            weights[first + TRAITS * HIDDEN + unit] = (float) constant;
        }
        for (int n = 0; n < second - first; n++) {
            weights[second + n] = weights[first + n] - Bfloat16.widen(Bfloat16.narrow(weights[first + n]));
        }
        System.arraycopy(trained, from.biasesAt(2), weights, to.biasesAt(2), to.weights() - to.biasesAt(2));
        return new TypeNetwork(StoredNetwork.rounded(to, weights));
    }

    private static Architecture architecture(int mappings) {
        Graph graph = new Graph();
        int traits = graph.input("traits", Layer.Operation.INPUT, 1, TypeNetwork.INPUTS, List.of("texture", "one"));
        int hidden = graph.dense("hidden", 1, HIDDEN, Layer.Activation.SOFTSIGN, Collections.nCopies(mappings, traits));
        graph.output("types", graph.dense("log-odds", 1, TypeNetwork.TYPES, Layer.Activation.NONE, List.of(hidden)));
        return graph.build();
    }
}
