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

    /** Each layer's sources and addends, unboxed. */
    private final int[][] sources;

    private final int[][] addends;

    /** For each layer, what rounds its values if they reach a matrix, and else zero. */
    private final float[] splitters;

    public Network(Kernels kernels, StoredNetwork stored) {
        this.kernels = kernels;
        architecture = stored.architecture();
        layers = architecture.layers();
        plan = new MemoryPlan(architecture);
        sources = layers.stream().map(layer -> unboxed(layer.sources())).toArray(int[][]::new);
        addends = layers.stream().map(layer -> unboxed(layer.addends())).toArray(int[][]::new);
        biases = new float[layers.size()][0];
        matrices = new Linear[layers.size()][0];
        splitters = new float[layers.size()];
        for (int index = 0; index < layers.size(); index++) {
            if (layers.get(index).operation() == Layer.Operation.DENSE) {
                layOut(index, stored.weights());
            }
        }
    }

    public Architecture architecture() {
        return architecture;
    }

    /** Returns the values of every layer at a cold start, and a row of scratch. The caller fills those of the inputs, and a run rounds them. */
    public float[][] newState() {
        float[][] state = Arrays.copyOf(plan.allocate(), layers.size() + 1);
        state[layers.size()] =
                new float[layers.stream().mapToInt(Layer::channels).max().orElse(0)];
        return state;
    }

    /** Runs all layers, from 0, or those from {@link Architecture#firstHopLayer}. */
    public void run(float[][] values, int from) {
        for (int index = 0; index < sources.length; index++) {
            Layer layer = layers.get(index);
            if (index >= from || layer.operation() == Layer.Operation.HOP_INPUT) {
                run(layer, index, values);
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
        biases[index] = Arrays.copyOf(
                Bfloat16.widen(weights, architecture.biasesAt(index), layer.size()), Kernels.padded(layer.size()));
        layer.sources().forEach(source -> splitters[origin(source)] = Linear.SPLITTER);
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

    /** Returns the layer that computed a layer's values, which some only copy. */
    private int origin(int index) {
        Layer layer = layers.get(index);
        return layer.copies() ? origin(layer.sources().get(0)) : index;
    }

    /** A delay reads its source as it stands. */
    private void run(Layer layer, int index, float[][] values) {
        float[] out = values[index];
        int[] read = sources[index];
        float splitter = splitters[index];
        switch (layer.operation()) {
            case INPUT, HOP_INPUT -> Elementwise.activate(Layer.Activation.NONE, out, splitter);
            case DENSE -> runDense(layer, index, values);
            case WINDOW, PART, DELAY ->
                Elementwise.copy(layer, layers.get(read[0]).size(), values[read[0]], 0, out, 0);
            case SUM -> Elementwise.sum(values[read[0]], values[read[1]], out, splitter);
            case PRODUCT -> Elementwise.product(values[read[0]], values[read[1]], out, splitter);
            case BLEND -> Elementwise.blend(values[read[0]], values[read[1]], values[read[2]], out, splitter);
            case WEIGH -> {
                int count = layers.get(read[0]).size() / layer.rows();
                int stride = layers.get(read[1]).size() / layer.rows();
                Elementwise.weigh(values[read[0]], count, values[read[1]], stride, out, layer.rows());
                Elementwise.activate(Layer.Activation.NONE, out, splitter);
            }
        }
    }

    /** The first sum starts from the biases, so they are never copied. */
    private void runDense(Layer layer, int index, float[][] values) {
        float[] out = values[index];
        float[] start = biases[index];
        for (int addend : addends[index]) {
            if (values[addend].length == out.length) {
                Elementwise.sum(start, values[addend], out);
            } else {
                kernels.addToRows(values[addend], start, out);
            }
            start = out;
        }
        for (int n = 0; n < matrices[index].length; n++) {
            matrices[index][n].addProduct(values[sources[index][n]], start, out, values[sources.length]);
            start = out;
        }
        Elementwise.activate(layer.activation(), out, splitters[index]);
    }

    private static int[] unboxed(List<Integer> places) {
        return places.stream().mapToInt(Integer::intValue).toArray();
    }
}
