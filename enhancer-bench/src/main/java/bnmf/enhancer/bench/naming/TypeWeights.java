package bnmf.enhancer.bench.naming;

import static bnmf.enhancer.naming.TypeNetwork.INPUTS;
import static bnmf.enhancer.naming.TypeNetwork.TYPES;

import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.naming.TypeNetwork;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Graph;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.StoredNetwork;
import java.util.List;

/** The weights of a {@link TypeNetwork} while it is trained: each hidden unit's and its bias, and then each type's. */
final class TypeWeights {
    static final int HIDDEN = 64;
    static final int OUTPUTS_AT = HIDDEN * INPUTS;
    static final int WEIGHTS = OUTPUTS_AT + TYPES * (HIDDEN + 1);

    private TypeWeights() {}

    /** Computes the probabilities, and on the way the outputs of the hidden units. */
    static void classify(float[] weights, float[] traits, float[] hidden, float[] probabilities) {
        for (int unit = 0; unit < HIDDEN; unit++) {
            float sum = affine(weights, unit * INPUTS, traits);
            hidden[unit] = sum / (1 + Math.abs(sum));
        }
        for (int type = 0; type < TYPES; type++) {
            probabilities[type] = affine(weights, OUTPUTS_AT + type * (HIDDEN + 1), hidden);
        }
        TypeNetwork.softmax(probabilities);
    }

    /**
     * A trait's mean may be far larger than its spread, which 8 bits of a weight cannot make up for. So the hidden layer
     * maps its input twice, the second time by what the rounding of the first left over.
     */
    static TypeNetwork toNetwork(float[] weights) {
        Graph graph = new Graph();
        int traits = graph.input("traits", Layer.Operation.INPUT, 1, INPUTS, List.of("texture", "one"));
        int hidden = graph.dense("hidden", 1, HIDDEN, Layer.Activation.SOFTSIGN, List.of(traits, traits));
        int odds = graph.dense("log-odds", 1, TYPES, Layer.Activation.NONE, List.of(hidden));
        graph.output("types", odds);
        Architecture architecture = graph.build();
        float[] values = new float[architecture.weights()];
        for (int n = 0; n < OUTPUTS_AT; n++) {
            int place = n % INPUTS * HIDDEN + n / INPUTS;
            values[architecture.matrixAt(hidden, 0) + place] = weights[n];
            values[architecture.matrixAt(hidden, 1) + place] = weights[n] - Bfloat16.widen(Bfloat16.narrow(weights[n]));
        }
        for (int n = 0; n < WEIGHTS - OUTPUTS_AT; n++) {
            int unit = n % (HIDDEN + 1);
            int row = unit == HIDDEN ? architecture.biasesAt(odds) : architecture.matrixAt(odds, 0) + unit * TYPES;
            values[row + n / (HIDDEN + 1)] = weights[OUTPUTS_AT + n];
        }
        return new TypeNetwork(StoredNetwork.rounded(architecture, values));
    }

    private static float affine(float[] weights, int at, float[] inputs) {
        float sum = weights[at + inputs.length];
        for (int n = 0; n < inputs.length; n++) {
            sum += weights[at + n] * inputs[n];
        }
        return sum;
    }
}
