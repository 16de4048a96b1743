package bnmf.enhancer.naming;

import java.io.DataInputStream;
import java.util.Arrays;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * From the traits of a {@link Texture} to the probability of each {@link NoiseType}, through one hidden layer. Its units
 * saturate, so a sound unlike any in training cannot make it sure. Instances are immutable, and shared by all streams.
 */
public final class TypeNetwork {
    public static final int HIDDEN = 64;
    public static final int TYPES = NoiseType.NAMES.size();

    /** Each hidden unit's weights and bias come first, and then each type's. */
    public static final int OUTPUTS_AT = HIDDEN * (Texture.TRAITS + 1);

    public static final int WEIGHTS = OUTPUTS_AT + TYPES * (HIDDEN + 1);

    /** The name of the built-in network's file, which lies beside the other models. */
    public static final String FILE = "noise-types.weights";

    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 4 * Integer.BYTES;

    private final float[] weights;

    /** Copies the {@link #WEIGHTS} of a network. */
    public TypeNetwork(float[] weights) {
        if (weights.length != WEIGHTS) {
            throw new IllegalArgumentException("the network has " + WEIGHTS + " weights, not " + weights.length);
        }
        this.weights = weights.clone();
    }

    /** Returns the network in the jar. */
    public static TypeNetwork builtIn() {
        return BuiltIn.NETWORK;
    }

    /** Computes the probabilities, and on the way the outputs of the {@link #HIDDEN} units. */
    public void classify(float[] traits, float[] hidden, float[] probabilities) {
        classify(weights, traits, hidden, probabilities);
    }

    /** The same, for weights that are still being trained. */
    public static void classify(float[] weights, float[] traits, float[] hidden, float[] probabilities) {
        for (int unit = 0; unit < HIDDEN; unit++) {
            float sum = affine(weights, unit * (Texture.TRAITS + 1), traits);
            hidden[unit] = sum / (1 + Math.abs(sum));
        }
        float total = 0;
        for (int type = 0; type < TYPES; type++) {
            probabilities[type] = (float) StrictMath.exp(affine(weights, OUTPUTS_AT + type * (HIDDEN + 1), hidden));
            total += probabilities[type];
        }
        for (int type = 0; type < TYPES; type++) {
            probabilities[type] /= total;
        }
    }

    /** Returns the file: the version, the three layers' sizes and the weights, little-endian in 32 bits each. */
    public byte[] toBytes() {
        ByteBuffer file = header(HEADER_BYTES + WEIGHTS * Float.BYTES);
        file.asFloatBuffer().put(weights);
        return file.array();
    }

    private static ByteBuffer header(int capacity) {
        return ByteBuffer.allocate(capacity)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(VERSION)
                .putInt(Texture.TRAITS)
                .putInt(HIDDEN)
                .putInt(TYPES);
    }

    private static float affine(float[] weights, int at, float[] inputs) {
        float sum = weights[at + inputs.length];
        for (int n = 0; n < inputs.length; n++) {
            sum += weights[at + n] * inputs[n];
        }
        return sum;
    }

    private static final class BuiltIn {
        static final TypeNetwork NETWORK = load();

        private static TypeNetwork load() {
            try (InputStream in = TypeNetwork.class.getResourceAsStream("/bnmf/enhancer/model/" + FILE)) {
                byte[] header = new byte[HEADER_BYTES];
                byte[] content = new byte[WEIGHTS * Float.BYTES];
                if (in != null) {
                    new DataInputStream(in).readFully(header);
                }
                if (in == null || !Arrays.equals(header, header(HEADER_BYTES).array())) {
                    throw new IllegalStateException("the jar lacks a " + FILE + " that fits; see docs/noise.md");
                }
                new DataInputStream(in).readFully(content);
                float[] weights = new float[WEIGHTS];
                ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(weights);
                return new TypeNetwork(weights);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
