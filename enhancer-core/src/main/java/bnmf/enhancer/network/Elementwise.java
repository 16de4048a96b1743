package bnmf.enhancer.network;

import bnmf.enhancer.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * All of a layer's work but its matrices. Each array holds the tables of one or more frames, end to end, so the trainer
 * runs a batch through the same code.
 */
public final class Elementwise {
    /** The rectifier's slope under zero. With none, most units of the narrow layers fall silent for good in training. */
    public static final float LEAK = 0.125f;

    private Elementwise() {}

    /** Computes a layer that has no weights, from the values of all layers. A delay reads its source as it stands. */
    public static void run(List<Layer> layers, int index, float[][] values, int frames) {
        Layer layer = layers.get(index);
        float[] out = values[index];
        int first = layer.sources().get(0);
        float[] last = values[layer.sources().get(layer.sources().size() - 1)];
        switch (layer.operation()) {
            case WINDOW -> window(layer, layers.get(first).size(), values[first], out, frames);
            case SUM -> sum(values[first], last, out);
            case PRODUCT -> product(values[first], last, out);
            case BLEND -> blend(values[first], values[layer.sources().get(1)], last, out);
            case DELAY -> System.arraycopy(last, 0, out, 0, out.length);
            case WEIGH ->
                weigh(
                        values[first],
                        layers.get(first).size() / layer.rows(),
                        last,
                        layers.get(layer.sources().get(1)).size() / layer.rows(),
                        out,
                        frames * layer.rows());
            case INPUT, HOP_INPUT, DENSE ->
                throw new IllegalArgumentException(layer.operation() + " is not elementwise");
        }
    }

    /** Adds a dense layer's addends. */
    public static void addAddends(Kernels kernels, List<Layer> layers, int index, float[][] values, int frames) {
        Layer layer = layers.get(index);
        float[] out = values[index];
        for (int a = 0; a < layer.addends().size(); a++) {
            int addend = layer.addends().get(a);
            int size = layers.get(addend).size();
            if (size == layer.size()) {
                sum(out, values[addend], out);
            } else {
                for (int frame = 0, at = 0; frame < frames; frame++, at += layer.size()) {
                    kernels.addToRows(values[addend], frame * size, size, out, at, at + layer.size());
                }
            }
        }
    }

    /** Applies an activation in place. */
    public static void activate(Kernels kernels, Layer.Activation activation, float[] values) {
        switch (activation) {
            case NONE -> {}
            case LEAKY_RELU -> rectify(values);
            case SOFTSIGN -> soften(values);
            case LOGISTIC -> kernels.logistic(values);
            case TANH -> {
                sum(values, values, values);
                kernels.logistic(values);
                centre(values);
            }
        }
    }

    /** Sets {@code out}, which may be either source, to their sum. */
    public static void sum(float[] first, float[] second, float[] out) {
        for (int j = 0; j < out.length; j++) {
            out[j] = first[j] + second[j];
        }
    }

    /** What lies beyond the ends of the source is zero. */
    private static void window(Layer layer, int sourceSize, float[] source, float[] out, int frames) {
        int width = layer.channels();
        int stride = sourceSize / layer.rows();
        int margin = (width - stride) / 2;
        for (int frame = 0; frame < frames; frame++) {
            int first = frame * layer.size();
            Arrays.fill(out, first, first + margin, 0f);
            Arrays.fill(out, first + layer.size() - margin, first + layer.size(), 0f);
            for (int row = 0; row < layer.rows(); row++) {
                int start = row * stride - margin;
                int from = Math.max(0, start);
                int to = first + row * width + from - start;
                System.arraycopy(
                        source, frame * sourceSize + from, out, to, Math.min(sourceSize, start + width) - from);
            }
        }
    }

    private static void product(float[] first, float[] second, float[] out) {
        for (int j = 0; j < out.length; j++) {
            out[j] = first[j] * second[j];
        }
    }

    private static void blend(float[] from, float[] to, float[] share, float[] out) {
        for (int j = 0; j < out.length; j++) {
            out[j] = from[j] + share[j] * (to[j] - from[j]);
        }
    }

    private static void weigh(float[] factors, int count, float[] cues, int stride, float[] out, int rows) {
        for (int row = 0; row < rows; row++) {
            out[row] = factors[row * count];
        }
        for (int cue = 1; cue < count; cue++) {
            for (int row = 0; row < rows; row++) {
                out[row] += factors[row * count + cue] * cues[row * stride + cue];
            }
        }
    }

    private static void soften(float[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] /= 1 + Math.abs(values[j]);
        }
    }

    private static void rectify(float[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] = (1 + LEAK) / 2 * values[j] + (1 - LEAK) / 2 * Math.abs(values[j]);
        }
    }

    private static void centre(float[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] = 2 * values[j] - 1;
        }
    }
}
