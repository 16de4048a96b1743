package bnmf.enhancer.bench.training;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Elementwise;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.Layer.Operation;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the network over a chunk of several sequences, side by side, and keeps every layer's values for
 * {@link Backpropagation}. The recurrent states carry over to the next chunk.
 */
final class Tape {
    final Weights weights;
    final List<Layer> layers;
    final int sequences;

    /** By frame and layer, the table of each sequence in turn. */
    final float[][][] values;

    private final Kernels kernels;

    /** Creates a tape for a number of sequences that is a multiple of the widest vector. */
    Tape(Kernels kernels, Weights weights, int sequences, int frames) {
        this.kernels = kernels;
        this.weights = weights;
        this.sequences = sequences;
        layers = weights.architecture.layers();
        values = new float[frames][][];
        Arrays.setAll(values, t -> newTables());
    }

    /** Returns zeros for each layer. */
    float[][] newTables() {
        return layers.stream().map(layer -> new float[sequences * layer.size()]).toArray(float[][]::new);
    }

    /** Lets one sequence begin the next chunk from a cold start. */
    void restart(int sequence) {
        for (Layer layer : layers) {
            if (layer.operation() == Operation.DELAY) {
                float[] state = values[values.length - 1][layer.sources().get(0)];
                Arrays.fill(state, sequence * layer.size(), (sequence + 1) * layer.size(), 0f);
            }
        }
    }

    /** Computes one frame from its inputs, which the caller has set. Frames go in order, round and round. */
    void forward(int frame) {
        float[][] now = values[frame];
        float[][] before = values[Math.floorMod(frame - 1, values.length)];
        for (int index = 0; index < layers.size(); index++) {
            Layer layer = layers.get(index);
            switch (layer.operation()) {
                case INPUT, HOP_INPUT -> {}
                case DENSE -> dense(index, now);
                case DELAY -> System.arraycopy(before[layer.sources().get(0)], 0, now[index], 0, now[index].length);
                default -> Elementwise.run(layers, index, now, sequences);
            }
        }
    }

    private void dense(int index, float[][] now) {
        Layer layer = layers.get(index);
        for (int sequence = 0; sequence < sequences; sequence++) {
            System.arraycopy(
                    weights.values,
                    weights.architecture.biasesAt(index),
                    now[index],
                    sequence * layer.size(),
                    layer.size());
        }
        Elementwise.addAddends(kernels, layers, index, now, sequences);
        for (int source = 0; source < layer.sources().size(); source++) {
            Gemm.addProduct(
                    now[layer.sources().get(source)],
                    weights.values,
                    weights.architecture.matrixAt(index, source),
                    now[index],
                    sequences * layer.rows(),
                    weights.architecture.inputs(index, source),
                    layer.channels());
        }
        Elementwise.activate(kernels, layer.activation(), now[index]);
    }
}
