package bnmf.enhancer.network;

import bnmf.enhancer.network.Layer.Activation;
import bnmf.enhancer.network.Layer.Operation;
import java.util.ArrayList;
import java.util.List;

/** Collects layers. Each method adds one or more, and returns the place of the last. */
final class Graph {
    private final List<Layer> layers = new ArrayList<>();
    private int weights;

    List<Layer> layers() {
        return List.copyOf(layers);
    }

    int weights() {
        return weights;
    }

    int input(int size) {
        return add(Operation.INPUT, 1, size, List.of());
    }

    /** Gives each of so many rows this many values of the source. */
    int window(int source, int rows, int width) {
        return add(Operation.WINDOW, rows, width, List.of(source));
    }

    int dense(int rows, int channels, Activation activation, List<Integer> sources, Integer... addends) {
        layers.add(new Layer(Operation.DENSE, rows, channels, sources, List.of(addends), activation, weights));
        weights += rows * channels;
        for (int source : sources) {
            weights += layers.get(source).size() / rows * channels;
        }
        return layers.size() - 1;
    }

    int sum(int first, int second) {
        return like(first, Operation.SUM, first, second);
    }

    int weigh(int factors, int cues, int rows) {
        return add(Operation.WEIGH, rows, 1, List.of(factors, cues));
    }

    /** A gated recurrent unit (Cho et al., 2014), with a state for each row of its source. */
    int gru(int source) {
        int rows = layers.get(source).rows();
        int channels = layers.get(source).channels();
        int last = like(source, Operation.DELAY);
        int reset = dense(rows, channels, Activation.LOGISTIC, List.of(source, last));
        int update = dense(rows, channels, Activation.LOGISTIC, List.of(source, last));
        int recalled = like(source, Operation.PRODUCT, reset, last);
        int candidate = dense(rows, channels, Activation.TANH, List.of(source, recalled));
        int state = like(source, Operation.BLEND, candidate, last, update);
        layers.set(last, plain(Operation.DELAY, rows, channels, List.of(state)));
        return state;
    }

    private int like(int model, Operation operation, Integer... sources) {
        return add(operation, layers.get(model).rows(), layers.get(model).channels(), List.of(sources));
    }

    private int add(Operation operation, int rows, int channels, List<Integer> sources) {
        layers.add(plain(operation, rows, channels, sources));
        return layers.size() - 1;
    }

    private static Layer plain(Operation operation, int rows, int channels, List<Integer> sources) {
        return new Layer(operation, rows, channels, sources, List.of(), Activation.NONE, 0);
    }
}
