package bnmf.enhancer.network;

import static bnmf.enhancer.kernel.Linear.shortened;

import bnmf.enhancer.kernel.Linear;
import java.util.Arrays;

/**
 * All of a layer's work but its matrices, in loops that the JIT compiler vectorises. Each makes one pass, and ends by
 * rounding with a splitter: {@link Linear#SPLITTER} for values that reach a matrix, or zero, which changes nothing.
 */
public final class Elementwise {
    /** The rectifier's slope under zero. With none, most units of the narrow layers fall silent for good in training. */
    public static final float LEAK = 0.125f;

    /** Lambert's continued fraction is within 1e-4 of the hyperbolic tangent up to here, and still under one. */
    public static final float TANH_LIMIT = 4.97f;

    private Elementwise() {}

    /** Sets {@code out}, which may be either source, to their sum. */
    public static void sum(float[] first, float[] second, float[] out) {
        sum(first, second, out, 0);
    }

    static void sum(float[] first, float[] second, float[] out, float splitter) {
        for (int j = 0; j < out.length; j++) {
            out[j] = shortened(first[j] + second[j], splitter);
        }
    }

    static void product(float[] first, float[] second, float[] out, float splitter) {
        for (int j = 0; j < out.length; j++) {
            out[j] = shortened(first[j] * second[j], splitter);
        }
    }

    static void blend(float[] from, float[] to, float[] share, float[] out, float splitter) {
        for (int j = 0; j < out.length; j++) {
            out[j] = shortened(from[j] + share[j] * (to[j] - from[j]), splitter);
        }
    }

    /** Applies an activation in place. */
    static void activate(Layer.Activation activation, float[] values, float splitter) {
        switch (activation) {
            case NONE -> {}
            case RELU -> rectify(values, 0, splitter);
            case LEAKY_RELU -> rectify(values, LEAK, splitter);
            case SOFTSIGN -> soften(values);
            case LOGISTIC -> squash(values, 0.5f, 0.5f);
            case TANH -> squash(values, 1, 0);
        }
        if (splitter != 0 && activation != Layer.Activation.LEAKY_RELU) {
            Linear.shorten(values);
        }
    }

    /** Gives the values of a layer that only {@link Layer#copies} its source's. */
    public static void copy(Layer layer, int sourceSize, float[] source, int sourceAt, float[] out, int outAt) {
        if (layer.operation() == Layer.Operation.WINDOW) {
            window(layer, sourceSize, source, sourceAt, out, outAt);
        } else {
            System.arraycopy(source, sourceAt, out, outAt, layer.size());
        }
    }

    /** What lies beyond the ends of the source is zero. */
    private static void window(Layer layer, int sourceSize, float[] source, int sourceAt, float[] out, int outAt) {
        int width = layer.channels();
        int stride = sourceSize / layer.rows();
        int margin = (width - stride) / 2;
        Arrays.fill(out, outAt, outAt + margin, 0f);
        Arrays.fill(out, outAt + layer.size() - margin, outAt + layer.size(), 0f);
        for (int row = 0; row < layer.rows(); row++) {
            int start = row * stride - margin;
            int from = Math.max(0, start);
            int length = Math.min(sourceSize, start + width) - from;
            System.arraycopy(source, sourceAt + from, out, outAt + row * width + from - start, length);
        }
    }

    /** Takes tables with {@code count} factors and {@code stride} cues in each row. */
    static void weigh(float[] factors, int count, float[] cues, int stride, float[] out, int rows) {
        if (count == 4) {
            weighFour(factors, cues, stride, out, rows);
            return;
        }
        for (int row = 0; row < rows; row++) {
            float sum = factors[row * count];
            for (int cue = 1; cue < count; cue++) {
                sum += factors[row * count + cue] * cues[row * stride + cue];
            }
            out[row] = sum;
        }
    }

    /** The refiner's own case, which runs in every hop. */
    private static void weighFour(float[] factors, float[] cues, int stride, float[] out, int rows) {
        for (int row = 0, at = 0; row < rows; row++, at += stride) {
            out[row] = factors[4 * row]
                    + factors[4 * row + 1] * cues[at + 1]
                    + factors[4 * row + 2] * cues[at + 2]
                    + factors[4 * row + 3] * cues[at + 3];
        }
    }

    private static void soften(float[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] /= 1 + Math.abs(values[j]);
        }
    }

    private static void rectify(float[] values, float leak, float splitter) {
        for (int j = 0; j < values.length; j++) {
            values[j] = shortened((1 + leak) / 2 * values[j] + (1 - leak) / 2 * Math.abs(values[j]), splitter);
        }
    }

    /** Gives middle + scale tanh(scale x). Two absolute values clamp in fewer instructions than Java's minimum and maximum. */
    private static void squash(float[] values, float scale, float middle) {
        float half = scale / 2;
        for (int j = 0; j < values.length; j++) {
            float x = Math.abs(half * values[j] + TANH_LIMIT / 2) - Math.abs(half * values[j] - TANH_LIMIT / 2);
            float square = x * x;
            float above = ((square + 378) * square + 17_325) * square + 135_135;
            float below = ((28 * square + 3150) * square + 62_370) * square + 135_135;
            values[j] = middle + scale * x * above / below;
        }
    }
}
