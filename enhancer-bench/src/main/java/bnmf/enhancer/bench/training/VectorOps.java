package bnmf.enhancer.bench.training;

import static bnmf.enhancer.network.Elementwise.LEAK;
import static bnmf.enhancer.network.Elementwise.TANH_LIMIT;

import bnmf.enhancer.network.Layer;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Arithmetic on runs of numbers inside the arrays of {@link Tables}, where the JIT compiler would not vectorise it. All but
 * {@link #add} go on to the end of their last vector.
 */
final class VectorOps {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorOps() {}

    static void add(float[] from, int fromAt, float[] to, int toAt, int count) {
        int j = 0;
        for (; j + LANES <= count; j += LANES) {
            load(to, toAt + j).add(load(from, fromAt + j)).intoArray(to, toAt + j);
        }
        for (; j < count; j++) {
            to[toAt + j] += from[fromAt + j];
        }
    }

    static void sum(float[] values, int first, int second, int out, int count) {
        for (int j = 0; j < count; j += LANES) {
            load(values, first + j).add(load(values, second + j)).intoArray(values, out + j);
        }
    }

    static void product(float[] values, int first, int second, int out, int count) {
        for (int j = 0; j < count; j += LANES) {
            load(values, first + j).mul(load(values, second + j)).intoArray(values, out + j);
        }
    }

    static void blend(float[] values, int from, int to, int share, int out, int count) {
        for (int j = 0; j < count; j += LANES) {
            FloatVector start = load(values, from + j);
            load(values, to + j).sub(start).fma(load(values, share + j), start).intoArray(values, out + j);
        }
    }

    static void activate(Layer.Activation activation, float[] values, int at, int count) {
        switch (activation) {
            case NONE -> {}
            case RELU -> rectify(values, at, count, 0);
            case LEAKY_RELU -> rectify(values, at, count, LEAK);
            case SOFTSIGN -> soften(values, at, count);
            case LOGISTIC -> squash(values, at, count, 0.5f, 0.5f);
            case TANH -> squash(values, at, count, 1, 0);
        }
    }

    /** Turns the slopes for an activation's values into those for its arguments. */
    static void throughActivation(
            Layer.Activation activation, float[] values, int valueAt, float[] slopes, int at, int count) {
        switch (activation) {
            case NONE -> {}
            case RELU -> throughRectifier(values, valueAt, slopes, at, count, 0);
            case LEAKY_RELU -> throughRectifier(values, valueAt, slopes, at, count, LEAK);
            case SOFTSIGN -> throughSoftsign(values, valueAt, slopes, at, count);
            case LOGISTIC -> throughSquash(values, valueAt, slopes, at, count, 0);
            case TANH -> throughSquash(values, valueAt, slopes, at, count, -1);
        }
    }

    /** Adds a slope, times a value, to another. */
    static void addProduct(float[] values, int factor, float[] slopes, int from, int to, int count) {
        for (int j = 0; j < count; j += LANES) {
            load(slopes, from + j)
                    .fma(load(values, factor + j), load(slopes, to + j))
                    .intoArray(slopes, to + j);
        }
    }

    /** Adds a slope, times the difference of two values, to another. */
    static void addDifference(float[] values, int plus, int minus, float[] slopes, int from, int to, int count) {
        for (int j = 0; j < count; j += LANES) {
            load(values, plus + j)
                    .sub(load(values, minus + j))
                    .fma(load(slopes, from + j), load(slopes, to + j))
                    .intoArray(slopes, to + j);
        }
    }

    /** Adds a share of a slope to one, and the rest to another. */
    static void share(float[] values, int share, float[] slopes, int from, int toRest, int toShare, int count) {
        for (int j = 0; j < count; j += LANES) {
            FloatVector whole = load(slopes, from + j);
            FloatVector part = whole.mul(load(values, share + j));
            load(slopes, toShare + j).add(part).intoArray(slopes, toShare + j);
            load(slopes, toRest + j).add(whole.sub(part)).intoArray(slopes, toRest + j);
        }
    }

    private static FloatVector load(float[] numbers, int at) {
        return FloatVector.fromArray(SPECIES, numbers, at);
    }

    private static void rectify(float[] values, int at, int count, float leak) {
        for (int j = at; j < at + count; j += LANES) {
            FloatVector x = load(values, j);
            x.mul((1 + leak) / 2).add(x.abs().mul((1 - leak) / 2)).intoArray(values, j);
        }
    }

    private static void soften(float[] values, int at, int count) {
        for (int j = at; j < at + count; j += LANES) {
            FloatVector x = load(values, j);
            x.div(x.abs().add(1f)).intoArray(values, j);
        }
    }

    /** Gives middle + scale tanh(scale x), by Lambert's continued fraction. */
    private static void squash(float[] values, int at, int count, float scale, float middle) {
        for (int j = at; j < at + count; j += LANES) {
            FloatVector x = load(values, j).mul(scale);
            x = x.blend(TANH_LIMIT, x.compare(VectorOperators.GT, TANH_LIMIT));
            x = x.blend(-TANH_LIMIT, x.compare(VectorOperators.LT, -TANH_LIMIT));
            FloatVector square = x.mul(x);
            FloatVector above =
                    square.add(378f).mul(square).add(17_325f).mul(square).add(135_135f);
            FloatVector below = square.mul(28f)
                    .add(3150f)
                    .mul(square)
                    .add(62_370f)
                    .mul(square)
                    .add(135_135f);
            x.mul(scale).mul(above).div(below).add(middle).intoArray(values, j);
        }
    }

    private static void throughRectifier(float[] values, int valueAt, float[] slopes, int at, int count, float leak) {
        for (int j = 0; j < count; j += LANES) {
            FloatVector slope = load(slopes, at + j);
            slope.blend(slope.mul(leak), load(values, valueAt + j).compare(VectorOperators.LE, 0f))
                    .intoArray(slopes, at + j);
        }
    }

    private static void throughSoftsign(float[] values, int valueAt, float[] slopes, int at, int count) {
        for (int j = 0; j < count; j += LANES) {
            FloatVector rest = load(values, valueAt + j).abs().sub(1f);
            load(slopes, at + j).mul(rest).mul(rest).intoArray(slopes, at + j);
        }
    }

    /** The slope of either is the product of its value's distances from its two ends. */
    private static void throughSquash(float[] values, int valueAt, float[] slopes, int at, int count, float lowEnd) {
        for (int j = 0; j < count; j += LANES) {
            FloatVector value = load(values, valueAt + j);
            load(slopes, at + j).mul(value.sub(lowEnd)).mul(value.neg().add(1f)).intoArray(slopes, at + j);
        }
    }
}
