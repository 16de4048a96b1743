package bnmf.enhancer.bench.training;

import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Elementwise;
import bnmf.enhancer.network.Layer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs the network over a chunk of one sequence, and keeps every layer's values for {@link Backpropagation}. It goes a
 * block of frames at a time, so that a matrix is fetched once for many frames and their tables stay in the cache.
 */
final class Tape {
    static final int BLOCK = 12;

    final Weights weights;
    final List<Layer> layers;
    final List<Subgraph> subgraphs;
    final int frames;
    final Tables values;

    /** The layers that are delays. */
    final int[] delays;

    /** Which layers the last run computed. */
    boolean[] needed = {};

    private final Architecture architecture;
    private final float[] numbers;

    /** Creates a tape for a whole number of blocks. */
    Tape(Weights weights, int frames) {
        this.weights = weights;
        this.frames = frames;
        architecture = weights.architecture;
        layers = architecture.layers();
        subgraphs = Subgraph.of(layers);
        values = new Tables(layers, frames);
        numbers = values.numbers;
        delays = IntStream.range(0, layers.size())
                .filter(index -> layers.get(index).operation() == Layer.Operation.DELAY)
                .toArray();
    }

    /** Returns what a sequence remembers at a cold start. */
    float[][] newMemory() {
        return Arrays.stream(delays)
                .mapToObj(delay -> new float[layers.get(delay).size()])
                .toArray(float[][]::new);
    }

    /** Computes the outputs of these names from the inputs, which the caller has set, and moves the sequence's memory on. */
    void forward(float[][] memory, List<String> outputs) {
        needed = architecture.neededFor(outputs);
        for (int n = 0; n < delays.length; n++) {
            System.arraycopy(memory[n], 0, numbers, values.at(delays[n], 0), memory[n].length);
        }
        for (int block = 0; block < frames; block += BLOCK) {
            for (Subgraph subgraph : subgraphs) {
                if (needed[subgraph.last()]) {
                    run(subgraph, block);
                }
            }
        }
        for (int n = 0; n < delays.length; n++) {
            if (needed[delays[n]]) {
                System.arraycopy(numbers, values.at(delays[n], frames), memory[n], 0, memory[n].length);
            }
        }
    }

    /** What a loop gets from outside does not wait for the frame before, so it is mapped for the whole block first. */
    private void run(Subgraph subgraph, int block) {
        for (int index = subgraph.first(); index <= subgraph.last(); index++) {
            Layer layer = layers.get(index);
            if (layer.operation() == Layer.Operation.DENSE) {
                for (int t = block; t < block + BLOCK; t++) {
                    System.arraycopy(
                            weights.values, architecture.biasesAt(index), numbers, values.at(index, t), layer.size());
                }
                map(index, subgraph, false, block, BLOCK);
            }
        }
        for (int t = block; t < block + BLOCK; t += subgraph.stride()) {
            for (int index = subgraph.first(); index <= subgraph.last(); index++) {
                finish(index, subgraph, t, subgraph.stride());
            }
        }
    }

    /** Adds the products of a layer's sources inside its subgraph, or of those outside. */
    private void map(int index, Subgraph subgraph, boolean inside, int frame, int count) {
        Layer layer = layers.get(index);
        for (int n = 0; n < layer.sources().size(); n++) {
            int source = layer.sources().get(n);
            if (subgraph.holds(source) == inside) {
                Gemm.addProduct(
                        new Gemm.Place(numbers, values.at(source, frame)),
                        weights.matrix(index, n),
                        new Gemm.Place(numbers, values.at(index, frame)),
                        count * layer.rows(),
                        architecture.inputs(index, n),
                        layer.channels());
            }
        }
    }

    private void finish(int index, Subgraph subgraph, int frame, int count) {
        Layer layer = layers.get(index);
        if (layer.isInput()) {
            return;
        }
        List<Integer> sources = layer.sources();
        int out = values.at(index, frame);
        int first = values.at(sources.get(0), frame);
        int last = values.at(sources.get(sources.size() - 1), frame);
        int size = count * layer.size();
        switch (layer.operation()) {
            case DENSE -> {
                map(index, subgraph, true, frame, count);
                addAddends(index, frame, count);
                VectorOps.activate(layer.activation(), numbers, out, size);
            }
            case WINDOW, PART -> copy(index, frame, count);
            case SUM -> VectorOps.sum(numbers, first, last, out, size);
            case PRODUCT -> VectorOps.product(numbers, first, last, out, size);
            case BLEND -> VectorOps.blend(numbers, first, values.at(sources.get(1), frame), last, out, size);
            case WEIGH -> weigh(layer, first, last, out, size);
            case DELAY, INPUT, HOP_INPUT -> {}
        }
    }

    private void addAddends(int index, int frame, int count) {
        for (int addend : layers.get(index).addends()) {
            int size = layers.get(addend).size();
            for (int t = frame; t < frame + count; t++) {
                for (int at = values.at(index, t); at < values.at(index, t + 1); at += size) {
                    VectorOps.add(numbers, values.at(addend, t), numbers, at, size);
                }
            }
        }
    }

    private void copy(int index, int frame, int count) {
        Layer layer = layers.get(index);
        int source = layer.sources().get(0);
        for (int t = frame; t < frame + count; t++) {
            Elementwise.copy(
                    layer, layers.get(source).size(), numbers, values.at(source, t), numbers, values.at(index, t));
        }
    }

    private void weigh(Layer layer, int factors, int cues, int out, int rows) {
        int count = layers.get(layer.sources().get(0)).size() / layer.rows();
        int stride = layers.get(layer.sources().get(1)).size() / layer.rows();
        for (int row = 0; row < rows; row++) {
            numbers[out + row] = numbers[factors + row * count];
        }
        for (int cue = 1; cue < count; cue++) {
            for (int row = 0; row < rows; row++) {
                numbers[out + row] += numbers[factors + row * count + cue] * numbers[cues + row * stride + cue];
            }
        }
    }
}
