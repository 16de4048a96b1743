package bnmf.enhancer.network;

import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Linear;
import bnmf.enhancer.network.Layer.Operation;
import java.util.Arrays;
import java.util.List;

/** An architecture with its weights. It never changes, so streams can share it: each has a state of its own. */
public final class Network {
    private static final int INPUTS = Architecture.Input.values().length;

    private final Kernels kernels;
    private final Architecture architecture;
    private final List<Layer> layers;
    private final float[][] biases;
    private final Linear[][] matrices;

    /** For each layer, the earliest one whose array it may use. */
    private final int[] homes;

    private final int[] lengths;

    /** For each layer, whether its values reach a matrix, and so are rounded. */
    private final boolean[] shortened;

    /** Takes a refiner's values: its {@link Shape}, then its weights in bfloat16. */
    public Network(Kernels kernels, short[] values) {
        this.kernels = kernels;
        architecture = new Architecture(
                Shape.of(values).orElseThrow(() -> new IllegalArgumentException("not of format version 2")));
        layers = architecture.layers();
        homes = Homes.of(architecture);
        lengths = Homes.lengths(layers, homes);
        biases = new float[layers.size()][0];
        matrices = new Linear[layers.size()][0];
        shortened = new boolean[layers.size()];
        for (int index = 0; index < layers.size(); index++) {
            Layer layer = layers.get(index);
            if (layer.operation() == Operation.DENSE) {
                biases[index] = Bfloat16.widen(values, Shape.HEADER + layer.weightsAt(), layer.size());
                layer.sources().forEach(source -> shortened[origin(source)] = true);
                matrices[index] = new Linear[layer.sources().size()];
                Arrays.setAll(
                        matrices[index],
                        source -> kernels.linear(
                                values,
                                Shape.HEADER + architecture.matrixAt(layer, source),
                                layer.rows(),
                                architecture.inputs(layer, source),
                                layer.channels()));
            }
        }
    }

    public Architecture architecture() {
        return architecture;
    }

    /** Returns the values of every layer at a cold start. The first are the given inputs, which it rounds in place. */
    public float[][] newState(float[][] inputs) {
        float[][] values = Arrays.copyOf(inputs, layers.size());
        for (int index = INPUTS; index < values.length; index++) {
            values[index] = homes[index] < index ? values[homes[index]] : new float[Kernels.padded(lengths[index])];
        }
        return values;
    }

    /** Runs all layers, from 0, or those from {@link Architecture#firstHopLayer}. */
    public void run(float[][] values, int from) {
        for (int index = from == 0 ? 0 : Architecture.Input.HOP.ordinal(); index < INPUTS; index++) {
            Linear.shorten(values[index]);
        }
        for (int index = Math.max(from, INPUTS); index < layers.size(); index++) {
            if (layers.get(index).operation() == Operation.DENSE) {
                runDense(index, values);
            } else {
                Elementwise.run(layers, index, values, 1);
            }
            if (shortened[index]) {
                Linear.shorten(values[index]);
            }
        }
    }

    /** Returns a state to a cold start. */
    public void reset(float[][] values) {
        for (int index = INPUTS; index < values.length; index++) {
            Arrays.fill(values[index], 0f);
        }
    }

    /** Returns the layer that computed a layer's values, which a window or a delay only copies. */
    private int origin(int index) {
        Layer layer = layers.get(index);
        boolean copies = layer.operation() == Operation.WINDOW || layer.operation() == Operation.DELAY;
        return copies ? origin(layer.sources().get(0)) : index;
    }

    private void runDense(int index, float[][] values) {
        Layer layer = layers.get(index);
        float[] out = values[index];
        System.arraycopy(biases[index], 0, out, 0, layer.size());
        Elementwise.addAddends(kernels, layers, index, values, 1);
        for (int source = 0; source < matrices[index].length; source++) {
            matrices[index][source].addProduct(values[layer.sources().get(source)], out);
        }
        Elementwise.activate(kernels, layer.activation(), out);
    }
}
