package bnmf.enhancer.network;

import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Linear;
import java.util.Arrays;
import java.util.List;

/** The one runtime of the networks. It never changes, so streams can share it: each has a state of its own. */
public final class Network {
    private final Kernels kernels;
    private final Architecture architecture;
    private final List<Layer> layers;
    private final float[][] biases;
    private final Linear[][] matrices;
    private final MemoryPlan plan;

    /** For each layer, whether its values reach a matrix, and so are rounded. */
    private final boolean[] shortened;

    public Network(Kernels kernels, StoredNetwork stored) {
        this.kernels = kernels;
        architecture = stored.architecture();
        layers = architecture.layers();
        plan = new MemoryPlan(architecture);
        biases = new float[layers.size()][0];
        matrices = new Linear[layers.size()][0];
        shortened = new boolean[layers.size()];
        for (int index = 0; index < layers.size(); index++) {
            if (layers.get(index).operation() == Layer.Operation.DENSE) {
                layOut(index, stored.weights());
            }
        }
    }

    public Architecture architecture() {
        return architecture;
    }

    /** Returns the values of every layer at a cold start. The caller fills those of the inputs, and a run rounds them. */
    public float[][] newState() {
        return plan.allocate();
    }

    /** Runs all layers, from 0, or those from {@link Architecture#firstHopLayer}. */
    public void run(float[][] values, int from) {
        for (int index = 0; index < values.length; index++) {
            Layer.Operation operation = layers.get(index).operation();
            if (index < from && operation != Layer.Operation.HOP_INPUT) {
                continue;
            }
            if (operation == Layer.Operation.DENSE) {
                runDense(index, values);
            } else if (!layers.get(index).isInput()) {
                Elementwise.run(layers, index, values, 1);
            }
            if (shortened[index]) {
                Linear.shorten(values[index]);
            }
        }
    }

    /** Returns a state to a cold start. */
    public void reset(float[][] values) {
        for (float[] layer : values) {
            Arrays.fill(layer, 0f);
        }
    }

    private void layOut(int index, short[] weights) {
        Layer layer = layers.get(index);
        biases[index] = Bfloat16.widen(weights, architecture.biasesAt(index), layer.size());
        layer.sources().forEach(source -> shortened[origin(source)] = true);
        matrices[index] = new Linear[layer.sources().size()];
        Arrays.setAll(
                matrices[index],
                source -> kernels.linear(
                        weights,
                        architecture.matrixAt(index, source),
                        layer.rows(),
                        architecture.inputs(index, source),
                        layer.channels()));
    }

    /** Returns the layer that computed a layer's values, which a window or a delay only copies. */
    private int origin(int index) {
        Layer layer = layers.get(index);
        boolean copies = layer.operation() == Layer.Operation.WINDOW || layer.operation() == Layer.Operation.DELAY;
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
