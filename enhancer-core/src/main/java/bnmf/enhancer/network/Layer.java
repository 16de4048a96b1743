package bnmf.enhancer.network;

import java.util.ArrayList;
import java.util.List;

/**
 * One node of a network's graph. For each frame it yields a table with a row for each place along frequency, laid out
 * row after row. A layer may read another's table as one of the same size with other rows.
 *
 * @param features what an input holds, by name; each row has its part of each in turn
 * @param sources the layers that it reads, by their place in the graph
 * @param addends layers that a dense one adds before its activation; a shorter one is repeated
 */
public record Layer(
        String name,
        Operation operation,
        int rows,
        int channels,
        List<String> features,
        List<Integer> sources,
        List<Integer> addends,
        Activation activation) {
    /** What a layer does with its sources. */
    public enum Operation {
        /** The caller sets its values at each step. */
        INPUT,
        /** The caller sets its values at each hop. The layers from its first reader on then run again. */
        HOP_INPUT,
        /** Copies to each row that part of the source which is centred on it, so a dense layer becomes a convolution. */
        WINDOW,
        /** The first values of its source, as many as it has room for. */
        PART,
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
        LEAKY_RELU,
        LOGISTIC,
        TANH,
        SOFTSIGN
    }

    /** Returns the number of values for a frame. */
    public int size() {
        return rows * channels;
    }

    public boolean isInput() {
        return operation == Operation.INPUT || operation == Operation.HOP_INPUT;
    }

    /** Says whether its values are only copies of its source's. */
    public boolean copies() {
        return operation == Operation.WINDOW || operation == Operation.PART || operation == Operation.DELAY;
    }

    /** Returns its sources and its addends. */
    public List<Integer> reads() {
        List<Integer> all = new ArrayList<>(sources);
        all.addAll(addends);
        return all;
    }
}
