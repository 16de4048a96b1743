package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.training.kernel.Gemm;
import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A network's weights while it is trained: in full precision, and with each matrix transposed for the backward pass. */
final class Weights {
    /** The first factor on the BNMF-HMM's log-odds, which about undoes their scaling as a feature. */
    private static final float FIRST_TRUST = 2;

    final Architecture architecture;
    final float[] values;
    final float[] transposed;

    /** Every weight is in one block: a matrix, or a layer's biases as a single row. */
    final List<Block> blocks = new ArrayList<>();

    /** A matrix among the weights, with an input to a row. */
    record Block(int at, int rows, int columns) {
        int size() {
            return rows * columns;
        }
    }

    /** Starts as a network that all but passes the BNMF-HMM's gain on. */
    Weights(Shape shape, long seed) {
        architecture = new Architecture(shape);
        values = new float[architecture.weights()];
        transposed = new float[values.length];
        Dice dice = new Dice(seed);
        List<Layer> layers = architecture.layers();
        Layer head = layers.get(layers.get(architecture.logOdds()).sources().get(0));
        layers.stream()
                .filter(layer -> layer.operation() == Layer.Operation.DENSE)
                .forEach(layer -> start(layer, dice, layer.weightsAt() == head.weightsAt() ? 0.05 : 0.8));
        for (int j = Architecture.FACTORS - 1; j < head.size(); j += Architecture.FACTORS) {
            values[head.weightsAt() + j] = FIRST_TRUST;
        }
        blocks.forEach(this::changed);
    }

    /** Takes up the weights of a trained network. */
    Weights(RefinerModel model) {
        this(Shape.of(model.weights()).orElseThrow(), 0);
        System.arraycopy(Bfloat16.widen(model.weights(), Shape.HEADER, values.length), 0, values, 0, values.length);
        blocks.forEach(this::changed);
    }

    /** Takes note that a block's values have been changed. */
    void changed(Block block) {
        Gemm.transpose(values, block.at(), transposed, block.at(), block.rows(), block.columns());
    }

    /** Rounds the weights to 16 bits. */
    RefinerModel toModel() {
        short[] narrow = Arrays.copyOf(architecture.shape().header(), Shape.HEADER + values.length);
        for (int n = 0; n < values.length; n++) {
            narrow[Shape.HEADER + n] = Bfloat16.narrow(values[n]);
        }
        return new RefinerModel(narrow);
    }

    private void start(Layer layer, Dice dice, double gain) {
        blocks.add(new Block(layer.weightsAt(), 1, layer.size()));
        for (int source = 0; source < layer.sources().size(); source++) {
            blocks.add(new Block(
                    architecture.matrixAt(layer, source), architecture.inputs(layer, source), layer.channels()));
        }
        int from = architecture.matrixAt(layer, 0);
        int to = architecture.matrixAt(layer, layer.sources().size());
        double spread = gain / Math.sqrt((double) (to - from) / layer.channels());
        for (int n = from; n < to; n++) {
            values[n] = (float) (spread * dice.gaussian());
        }
    }
}
