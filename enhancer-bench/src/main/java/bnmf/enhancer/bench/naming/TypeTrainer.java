package bnmf.enhancer.bench.naming;

import static bnmf.enhancer.bench.naming.TypeWeights.HIDDEN;
import static bnmf.enhancer.bench.naming.TypeWeights.OUTPUTS_AT;
import static bnmf.enhancer.bench.naming.TypeWeights.WEIGHTS;
import static bnmf.enhancer.naming.Texture.TRAITS;
import static bnmf.enhancer.naming.TypeNetwork.TYPES;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.naming.TypeNetwork;
import java.util.Arrays;
import java.util.List;

/**
 * Fits a {@link TypeNetwork} by Adam on the cross-entropy. There are few recordings of each type, and a network that
 * knew them by heart would be sure and wrong of the next. So traits are jittered, weights decay and labels are doubted.
 */
final class TypeTrainer {
    private static final int BATCH = 64;
    private static final float FIRST_RATE = 0.01f;
    private static final float MOMENTUM = 0.9f;
    private static final float SQUARES_KEPT = 0.99f;

    /** In deviations of a trait. */
    private static final float JITTER = 0.25f;

    private static final float DECAY = 1e-3f;

    /** The share of a label that is spread over all types. */
    private static final float DOUBT = 0.03f;

    private final Dice dice;
    private final float[] weights = new float[WEIGHTS];
    private final float[] gradient = new float[WEIGHTS];
    private final float[] momentum = new float[WEIGHTS];
    private final float[] squares = new float[WEIGHTS];
    private final float[] inputs = new float[TRAITS];
    private final float[] hidden = new float[HIDDEN];
    private final float[] hiddenErrors = new float[HIDDEN];
    private final float[] probabilities = new float[TYPES];

    private TypeTrainer(long seed) {
        dice = new Dice(seed);
        for (int n = 0; n < WEIGHTS; n++) {
            weights[n] = (float) (dice.gaussian() / Math.sqrt(n < OUTPUTS_AT ? TRAITS : HIDDEN));
        }
    }

    /** Returns the network after so many batches. */
    static TypeNetwork train(List<Example> examples, int steps, long seed) {
        Standardiser standardiser = new Standardiser(
                examples.stream().flatMap(example -> example.traits().stream()).toList());
        TypeTrainer trainer = new TypeTrainer(seed);
        for (int step = 0; step < steps; step++) {
            for (int n = 0; n < BATCH; n++) {
                trainer.addGradient(trainer.dice.pick(examples), standardiser);
            }
            trainer.descend(FIRST_RATE * (steps - step) / steps);
        }
        return standardiser.absorbInto(trainer.weights);
    }

    private void addGradient(Example example, Standardiser standardiser) {
        float[] traits = dice.pick(example.traits());
        for (int n = 0; n < TRAITS; n++) {
            inputs[n] = standardiser.standardise(traits, n) + JITTER * (float) dice.gaussian();
        }
        TypeWeights.classify(weights, inputs, hidden, probabilities);
        Arrays.fill(hiddenErrors, 0f);
        for (int type = 0; type < TYPES; type++) {
            float error = probabilities[type]
                    - DOUBT / TYPES
                    - (type == example.type().ordinal() ? 1 - DOUBT : 0);
            int at = OUTPUTS_AT + type * (HIDDEN + 1);
            blame(at, hidden, error);
            for (int unit = 0; unit < HIDDEN; unit++) {
                hiddenErrors[unit] += error * weights[at + unit];
            }
        }
        for (int unit = 0; unit < HIDDEN; unit++) {
            // The slope of x / (1 + |x|), in terms of its value.
            float headroom = 1 - Math.abs(hidden[unit]);
            blame(unit * (TRAITS + 1), inputs, hiddenErrors[unit] * headroom * headroom);
        }
    }

    /** Adds to the gradient of one unit's weights and bias. */
    private void blame(int at, float[] unitInputs, float error) {
        for (int n = 0; n < unitInputs.length; n++) {
            gradient[at + n] += error * unitInputs[n];
        }
        gradient[at + unitInputs.length] += error;
    }

    private void descend(float rate) {
        for (int n = 0; n < WEIGHTS; n++) {
            float slope = gradient[n] / BATCH + DECAY * weights[n];
            momentum[n] += (1 - MOMENTUM) * (slope - momentum[n]);
            squares[n] += (1 - SQUARES_KEPT) * (slope * slope - squares[n]);
            weights[n] -= rate * momentum[n] / ((float) Math.sqrt(squares[n]) + 1e-8f);
        }
        Arrays.fill(gradient, 0f);
    }
}
