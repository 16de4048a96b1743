package bnmf.enhancer.refine.v1;

/** The network's affine maps, in the order of a model's weights. Each has its matrix, an input to a row, then its bias. */
enum Layer {
    EMBEDDING(Features.INPUTS, Layer.WIDTH),
    FIRST_INPUT(Layer.WIDTH, 3 * Layer.WIDTH),
    FIRST_STATE(Layer.WIDTH, 3 * Layer.WIDTH),
    SECOND_INPUT(Layer.WIDTH, 3 * Layer.WIDTH),
    SECOND_STATE(Layer.WIDTH, 3 * Layer.WIDTH),
    /** From the embedding and both states to an offset for each fine band, then each cue's weight at each knot. */
    HEAD(3 * Layer.WIDTH, Bands.FINE.count() + Features.CUES * Bands.COARSE.count());

    /** The size of the embedding and of each recurrent state. */
    static final int WIDTH = 128;

    private final int inputs;
    private final int outputs;

    Layer(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
    }

    int inputs() {
        return inputs;
    }

    int outputs() {
        return outputs;
    }

    /** Returns where its weights start. */
    int start() {
        return this == EMBEDDING ? 0 : values()[ordinal() - 1].end();
    }

    /** Returns where its weights end. */
    int end() {
        return start() + (inputs + 1) * outputs;
    }
}
