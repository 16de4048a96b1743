package bnmf.enhancer.network;

import java.util.List;

/**
 * One node of a network's graph. For each frame it yields a table with a row for each place along frequency, laid out
 * row after row. A layer may read another's table as one of the same size with other rows.
 *
 * @param sources the layers that it reads, by their place in the graph
 * @param addends layers that a dense one adds before its activation; a shorter one is repeated
 * @param weightsAt where a dense layer's weights start: a bias for each value, then a matrix for each source, with an
 *     input to a row
 */
public record Layer(
        Operation operation,
        int rows,
        int channels,
        List<Integer> sources,
        List<Integer> addends,
        Activation activation,
        int weightsAt) {

    /** What a layer does with its sources. */
    public enum Operation {
        /** The caller sets its values. */
        INPUT,
        /** Copies to each row that part of the source which is centred on it, so a dense layer becomes a convolution. */
        WINDOW,
        /** Maps every row of each source by the same matrix, and sums the results. */
        DENSE,
        /** The first source plus the second. */
        SUM,
        /** The first source times the second. */
        PRODUCT,
        /** The first source, moved toward the second by the share that the third gives. */
        BLEND,
        /** What its source, a later layer, held in the last frame. */
        DELAY,
        /** For each row: its first value in the first source, plus the others times their like in the second. */
        WEIGH
    }

    /** The function that ends a dense layer. */
    public enum Activation {
        NONE,
        RELU,
        LOGISTIC,
        TANH
    }

    /** Returns the number of values for a frame. */
    public int size() {
        return rows * channels;
    }
}
