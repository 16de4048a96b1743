package bnmf.enhancer.model;

import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Shape;
import java.util.Optional;

/** The weights of the network that corrects the gain. {@link ModelFile} reads one. Instances are immutable. */
public final class RefinerModel {
    private static final int FIRST_VERSION_WEIGHTS = 280320;
    private static final float LARGEST_WEIGHT = 1000;

    private final short[] weights;
    private final int version;

    /**
     * Copies weights in the order and the 16-bit form of docs/models.md, of either format version. Those of version 2
     * begin with the sizes of their network.
     *
     * @throws IllegalArgumentException if there are not as many as the network has, or one is past 1000 in size
     */
    public RefinerModel(short[] weights) {
        this.weights = weights.clone();
        Optional<Shape> shape = Shape.of(this.weights);
        version = shape.isPresent() ? 2 : 1;
        int first = shape.isPresent() ? Shape.HEADER : 0;
        int expected =
                first + shape.map(sizes -> new Architecture(sizes).weights()).orElse(FIRST_VERSION_WEIGHTS);
        if (weights.length != expected) {
            throw new IllegalArgumentException("a refiner has " + expected + " weights, not " + weights.length);
        }
        int largest = Bfloat16.narrow(LARGEST_WEIGHT);
        for (int n = first; n < expected; n++) {
            if ((this.weights[n] & Short.MAX_VALUE) > largest) {
                throw new IllegalArgumentException("a refiner's weights lie between -1000 and 1000");
            }
        }
    }

    /** Returns the format version of its weights: 1 or 2. */
    public int version() {
        return version;
    }

    /** Returns a copy of the weights. */
    public short[] weights() {
        return weights.clone();
    }
}
