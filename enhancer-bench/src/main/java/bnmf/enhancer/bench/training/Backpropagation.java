package bnmf.enhancer.bench.training;

import static bnmf.enhancer.network.Elementwise.LEAK;

import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Elementwise;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.Layer.Operation;
import java.util.Arrays;
import java.util.List;

/** The loss's gradient for every weight, by running a {@link Tape} backward through time. */
final class Backpropagation {
    /** The gradient of the last chunk. */
    final float[] gradient;

    private final Tape tape;
    private final Architecture architecture;
    private final List<Layer> layers;

    /** The loss's slope for each value of each layer, in the frame at hand. */
    private final float[][] slopes;

    /** Whether a layer depends on any weight. No slope is computed for the others. */
    private final boolean[] learns;

    /** The tape is far larger than the caches, and a copy fetches a table much faster than a product's strides do. */
    private final float[] fetched;

    Backpropagation(Tape tape) {
        this.tape = tape;
        architecture = tape.weights.architecture;
        layers = tape.layers;
        gradient = new float[architecture.weights()];
        slopes = tape.newTables();
        fetched = new float
                [Arrays.stream(slopes).mapToInt(table -> table.length).max().orElse(0)];
        learns = new boolean[layers.size()];
        for (int index = 0; index < learns.length; index++) {
            Layer layer = layers.get(index);
            learns[index] = layer.operation() == Operation.WINDOW
                    ? learns[layer.sources().get(0)]
                    : !layer.isInput();
        }
    }

    /** Takes the loss's slopes by output and frame. */
    void run(float[][][] outputSlopes) {
        Arrays.fill(gradient, 0f);
        for (float[] slope : slopes) {
            Arrays.fill(slope, 0f);
        }
        for (int t = tape.values.length - 1; t >= 0; t--) {
            for (int n = 0; n < outputSlopes.length; n++) {
                float[] slope = slopes[architecture.outputs().get(n).layer()];
                Elementwise.sum(slope, outputSlopes[n][t], slope);
            }
            for (int index = layers.size() - 1; index >= 0; index--) {
                if (learns[index]) {
                    passBack(index, slopes[index], tape.values[t][index], tape.values[t]);
                    Arrays.fill(slopes[index], 0f);
                }
            }
        }
    }

    /** A delay's source has had its turn in this frame, so what it is given waits for the frame before. */
    private void passBack(int index, float[] slope, float[] own, float[][] values) {
        Layer layer = layers.get(index);
        List<Integer> sources = layer.sources();
        int first = sources.get(0);
        int last = sources.get(sources.size() - 1);
        switch (layer.operation()) {
            case DENSE -> dense(index, slope, own, values);
            case WINDOW -> window(layer, slope, slopes[first]);
            case SUM, DELAY -> sources.forEach(source -> Elementwise.sum(slopes[source], slope, slopes[source]));
            case PRODUCT -> {
                addProduct(slope, values[last], slopes[first]);
                addProduct(slope, values[first], slopes[last]);
            }
            case BLEND -> {
                addProduct(slope, values[last], slopes[sources.get(1)]);
                addRest(slope, values[last], slopes[first]);
                addDifference(slope, values[sources.get(1)], values[first], slopes[last]);
            }
            case WEIGH -> weigh(slope, values[last], slopes[first]);
            case INPUT, HOP_INPUT -> throw new IllegalArgumentException("an input does not learn");
        }
    }

    private void dense(int index, float[] slope, float[] own, float[][] values) {
        Layer layer = layers.get(index);
        switch (layer.activation()) {
            case NONE -> {}
            case LEAKY_RELU -> throughLeakyRelu(own, slope);
            case SOFTSIGN -> throughSoftsign(own, slope);
            case LOGISTIC -> throughLogistic(own, slope);
            case TANH -> throughTanh(own, slope);
        }
        for (int sequence = 0; sequence < tape.sequences; sequence++) {
            int start = sequence * layer.size();
            Gemm.add(slope, start, gradient, architecture.biasesAt(index), layer.size());
            for (int addend : layer.addends()) {
                int size = layers.get(addend).size();
                for (int at = start; at < start + layer.size(); at += size) {
                    Gemm.add(slope, at, slopes[addend], sequence * size, size);
                }
            }
        }
        int rows = tape.sequences * layer.rows();
        for (int n = 0; n < layer.sources().size(); n++) {
            int source = layer.sources().get(n);
            int at = architecture.matrixAt(index, n);
            int inputs = architecture.inputs(index, n);
            System.arraycopy(values[source], 0, fetched, 0, values[source].length);
            Gemm.addTransposedProduct(fetched, slope, gradient, at, inputs, rows, layer.channels());
            if (learns[source]) {
                Gemm.addProduct(slope, tape.weights.transposed, at, slopes[source], rows, layer.channels(), inputs);
            }
        }
    }

    private void window(Layer layer, float[] slope, float[] sourceSlope) {
        int sourceSize = sourceSlope.length / tape.sequences;
        int stride = sourceSize / layer.rows();
        for (int row = 0; row < tape.sequences * layer.rows(); row++) {
            int start = row * stride - (layer.channels() - stride) / 2;
            int sequence = row / layer.rows();
            int from = Math.max(start, sequence * sourceSize);
            int to = Math.min(start + layer.channels(), (sequence + 1) * sourceSize);
            Gemm.add(slope, row * layer.channels() + from - start, sourceSlope, from, to - from);
        }
    }

    private static void weigh(float[] slope, float[] cues, float[] factorSlope) {
        int count = factorSlope.length / slope.length;
        int stride = cues.length / slope.length;
        for (int row = 0, at = 0; row < slope.length; row++, at += count) {
            factorSlope[at] += slope[row];
            for (int cue = 1; cue < count; cue++) {
                factorSlope[at + cue] += slope[row] * cues[row * stride + cue];
            }
        }
    }

    /** The quotient is the sign, with no branch to keep the loop from being vectorised. */
    private static void throughLeakyRelu(float[] values, float[] slope) {
        for (int j = 0; j < slope.length; j++) {
            slope[j] *= (1 + LEAK) / 2 + (1 - LEAK) / 2 * values[j] / (Math.abs(values[j]) + 1e-20f);
        }
    }

    private static void throughLogistic(float[] values, float[] slope) {
        for (int j = 0; j < slope.length; j++) {
            slope[j] *= values[j] * (1 - values[j]);
        }
    }

    private static void throughSoftsign(float[] values, float[] slope) {
        for (int j = 0; j < slope.length; j++) {
            slope[j] *= (1 - Math.abs(values[j])) * (1 - Math.abs(values[j]));
        }
    }

    private static void throughTanh(float[] values, float[] slope) {
        for (int j = 0; j < slope.length; j++) {
            slope[j] *= 1 - values[j] * values[j];
        }
    }

    private static void addProduct(float[] slope, float[] factor, float[] sum) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += slope[j] * factor[j];
        }
    }

    private static void addRest(float[] slope, float[] share, float[] sum) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += slope[j] * (1 - share[j]);
        }
    }

    private static void addDifference(float[] slope, float[] to, float[] from, float[] sum) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += slope[j] * (to[j] - from[j]);
        }
    }
}
