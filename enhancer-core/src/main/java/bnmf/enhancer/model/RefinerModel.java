package bnmf.enhancer.model;

import bnmf.enhancer.refine.format.RefinerFormat;

/** The weights of the network that corrects the gain. {@link ModelFile} reads one. Instances are immutable. */
public final class RefinerModel {
    private final short[] weights;
    private final int version;

    /**
     * Copies weights in the order and the 16-bit form of docs/formats.md, of any format version. Those of version 2
     * begin with the sizes of their network, and later ones with its description.
     *
     * @throws IllegalArgumentException if that is not sound, if there are not as many as the network has, or if one is past 1000 in size
     */
    public RefinerModel(short[] weights) {
        this.weights = weights.clone();
        version = RefinerFormat.check(this.weights);
    }

    /** Returns the format version of its weights: 1 to 4. */
    public int version() {
        return version;
    }

    /** Returns a copy of the weights. */
    public short[] weights() {
        return weights.clone();
    }
}
