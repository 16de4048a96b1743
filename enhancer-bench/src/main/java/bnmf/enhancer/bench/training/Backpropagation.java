package bnmf.enhancer.bench.training;

import static bnmf.enhancer.bench.training.Tape.BLOCK;

import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.Layer.Operation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The loss's gradient for every weight, by running a {@link Tape} backward through time. */
final class Backpropagation {
    private final Tape tape;
    private final Architecture architecture;
    private final List<Layer> layers;
    private final float[] values;

    /** The loss's slope for each value of each layer, in the block at hand. */
    private final Tables tables;

    private final float[] slopes;

    /** A layer's slopes are cleared just before their first use in a block, which brings them into the cache. */
    private final boolean[] cleared;

    /** Whether a layer depends on any weight. No slope is computed for the others. */
    private final boolean[] learns;

    private int block;

    Backpropagation(Tape tape) {
        this.tape = tape;
        architecture = tape.weights.architecture;
        layers = tape.layers;
        values = tape.values.numbers;
        tables = new Tables(layers, BLOCK);
        slopes = tables.numbers;
        cleared = new boolean[layers.size()];
        learns = new boolean[layers.size()];
        for (int index = 0; index < learns.length; index++) {
            Layer layer = layers.get(index);
            learns[index] = (layer.copies() && layer.operation() != Operation.DELAY)
                    ? learns[layer.sources().get(0)]
                    : !layer.isInput();
        }
    }

    /** Takes the loss's slopes for the outputs that the tape has computed, by name and frame, and adds to a gradient. */
    void run(Map<String, float[][]> outputSlopes, float[] gradient) {
        for (block = tape.frames - BLOCK; block >= 0; block -= BLOCK) {
            Arrays.fill(cleared, false);
            Arrays.stream(tape.delays).filter(delay -> tape.needed[delay]).forEach(this::carryBack);
            outputSlopes.forEach(this::takeSlopes);
            for (int n = tape.subgraphs.size() - 1; n >= 0; n--) {
                Subgraph subgraph = tape.subgraphs.get(n);
                if (learns[subgraph.last()] && tape.needed[subgraph.last()]) {
                    run(subgraph, gradient);
                }
            }
        }
    }

    private void takeSlopes(String output, float[][] given) {
        int layer = architecture.output(output).orElseThrow().layer();
        for (int t = 0; t < BLOCK; t++) {
            VectorOps.add(given[block + t], 0, slopes, slope(layer, t), given[block + t].length);
        }
    }

    /** The frame before the last block is the last frame of this one. */
    private void carryBack(int delay) {
        int source = layers.get(delay).sources().get(0);
        int size = layers.get(delay).size();
        int before = tables.at(source, -1);
        int last = slope(source, BLOCK - 1);
        if (block + BLOCK < tape.frames) {
            VectorOps.add(slopes, before, slopes, last, size);
        }
        Arrays.fill(slopes, before, before + size, 0f);
        cleared[delay] = true;
    }

    private int value(int layer, int frame) {
        return tape.values.at(layer, block + frame);
    }

    private int slope(int layer, int frame) {
        if (!cleared[layer]) {
            cleared[layer] = true;
            Arrays.fill(slopes, tables.at(layer, 0), tables.at(layer, BLOCK), 0f);
        }
        return tables.at(layer, frame);
    }

    private void run(Subgraph subgraph, float[] gradient) {
        for (int t = BLOCK - subgraph.stride(); t >= 0; t -= subgraph.stride()) {
            for (int index = subgraph.last(); index >= subgraph.first(); index--) {
                if (learns[index]) {
                    passBack(index, subgraph, t, subgraph.stride());
                }
            }
        }
        for (int index = subgraph.first(); index <= subgraph.last(); index++) {
            if (layers.get(index).operation() == Operation.DENSE) {
                mapBack(index, subgraph, false, 0, BLOCK);
                addGradient(index, gradient);
            }
        }
    }

    private void passBack(int index, Subgraph subgraph, int frame, int count) {
        Layer layer = layers.get(index);
        int own = slope(index, frame);
        int size = count * layer.size();
        int first = layer.sources().get(0);
        int last = layer.sources().get(layer.sources().size() - 1);
        switch (layer.operation()) {
            case DENSE -> {
                VectorOps.throughActivation(layer.activation(), values, value(index, frame), slopes, own, size);
                passToAddends(index, frame, count);
                mapBack(index, subgraph, true, frame, count);
            }
            case WINDOW -> window(layer, own, slope(first, frame), count);
            case PART -> {
                for (int t = frame; t < frame + count; t++) {
                    VectorOps.add(slopes, slope(index, t), slopes, slope(first, t), layer.size());
                }
            }
            case SUM -> {
                VectorOps.add(slopes, own, slopes, slope(first, frame), size);
                VectorOps.add(slopes, own, slopes, slope(last, frame), size);
            }
            case PRODUCT -> {
                VectorOps.addProduct(values, value(last, frame), slopes, own, slope(first, frame), size);
                VectorOps.addProduct(values, value(first, frame), slopes, own, slope(last, frame), size);
            }
            case BLEND -> {
                int goal = layer.sources().get(1);
                VectorOps.share(values, value(last, frame), slopes, own, slope(first, frame), slope(goal, frame), size);
                VectorOps.addDifference(
                        values, value(goal, frame), value(first, frame), slopes, own, slope(last, frame), size);
            }
            case WEIGH -> weigh(layer, own, value(last, frame), slope(first, frame), size);
            case DELAY, INPUT, HOP_INPUT -> {}
        }
    }

    private void passToAddends(int index, int frame, int count) {
        for (int addend : layers.get(index).addends()) {
            int size = layers.get(addend).size();
            for (int t = frame; t < frame + count; t++) {
                for (int at = slope(index, t); at < slope(index, t + 1); at += size) {
                    VectorOps.add(slopes, at, slopes, slope(addend, t), size);
                }
            }
        }
    }

    /** Passes a layer's slopes to its sources inside its subgraph, or to those outside. */
    private void mapBack(int index, Subgraph subgraph, boolean inside, int frame, int count) {
        Layer layer = layers.get(index);
        for (int n = 0; n < layer.sources().size(); n++) {
            int source = layer.sources().get(n);
            if (learns[source] && subgraph.holds(source) == inside) {
                Gemm.addProduct(
                        new Gemm.Place(slopes, slope(index, frame)),
                        tape.weights.transposed(index, n),
                        new Gemm.Place(slopes, slope(source, frame)),
                        count * layer.rows(),
                        layer.channels(),
                        architecture.inputs(index, n));
            }
        }
    }

    private void addGradient(int index, float[] gradient) {
        Layer layer = layers.get(index);
        for (int t = 0; t < BLOCK; t++) {
            VectorOps.add(slopes, slope(index, t), gradient, architecture.biasesAt(index), layer.size());
        }
        for (int n = 0; n < layer.sources().size(); n++) {
            Gemm.addTransposedProduct(
                    new Gemm.Place(values, value(layer.sources().get(n), 0)),
                    new Gemm.Place(slopes, slope(index, 0)),
                    new Gemm.Place(gradient, architecture.matrixAt(index, n)),
                    architecture.inputs(index, n),
                    BLOCK * layer.rows(),
                    layer.channels());
        }
    }

    private void window(Layer layer, int own, int source, int count) {
        int sourceSize = layers.get(layer.sources().get(0)).size();
        int width = layer.channels();
        int stride = sourceSize / layer.rows();
        for (int t = 0, at = own; t < count; t++) {
            for (int row = 0; row < layer.rows(); row++, at += width) {
                int start = row * stride - (width - stride) / 2;
                int from = Math.max(0, start);
                int length = Math.min(sourceSize, start + width) - from;
                VectorOps.add(slopes, at + from - start, slopes, source + t * sourceSize + from, length);
            }
        }
    }

    private void weigh(Layer layer, int own, int cues, int factors, int rows) {
        int count = layers.get(layer.sources().get(0)).size() / layer.rows();
        int stride = layers.get(layer.sources().get(1)).size() / layer.rows();
        for (int row = 0; row < rows; row++) {
            slopes[factors + row * count] += slopes[own + row];
        }
        for (int cue = 1; cue < count; cue++) {
            for (int row = 0; row < rows; row++) {
                slopes[factors + row * count + cue] += slopes[own + row] * values[cues + row * stride + cue];
            }
        }
    }
}
