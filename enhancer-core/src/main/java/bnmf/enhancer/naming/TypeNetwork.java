package bnmf.enhancer.naming;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Network;
import bnmf.enhancer.network.StoredNetwork;

/**
 * From the traits of a {@link Texture} to the probability of each {@link NoiseType}, through one hidden layer. Its units
 * saturate, so a sound unlike any in training cannot make it sure. Instances are immutable, and shared by all streams.
 */
public final class TypeNetwork {
    public static final int TYPES = NoiseType.NAMES.size();

    /** The network's input: the traits, and a one. */
    public static final int INPUTS = Texture.TRAITS + 1;

    /** The name of the built-in network's file, which lies beside the other models. */
    public static final String FILE = "noise-types.weights";

    private final StoredNetwork stored;
    private final Network network;

    /** Takes a network whose first layer is its input, and whose one output has the logarithm of each type's odds. */
    public TypeNetwork(StoredNetwork stored) {
        this.stored = stored;
        network = new Network(Kernels.plain(), stored);
    }

    /** Returns the network in the jar. */
    public static TypeNetwork builtIn() {
        return BuiltIn.NETWORK;
    }

    /** Returns the room that one caller of {@link #classify} needs to work in. */
    public float[][] newState() {
        return network.newState();
    }

    /** Computes the probabilities. */
    public void classify(float[] traits, float[][] state, float[] probabilities) {
        System.arraycopy(traits, 0, state[0], 0, Texture.TRAITS);
        state[0][Texture.TRAITS] = 1;
        network.run(state, 0);
        network.architecture().outputs().get(0).read(state, probabilities);
        softmax(probabilities);
    }

    /** Turns the logarithms of odds into probabilities. */
    public static void softmax(float[] values) {
        float total = 0;
        for (int type = 0; type < values.length; type++) {
            values[type] = (float) StrictMath.exp(values[type]);
            total += values[type];
        }
        for (int type = 0; type < values.length; type++) {
            values[type] /= total;
        }
    }

    /** Returns its file. */
    public byte[] toBytes() {
        return stored.toBytes();
    }

    private static final class BuiltIn {
        static final TypeNetwork NETWORK = new TypeNetwork(StoredNetwork.builtIn(FILE));
    }
}
