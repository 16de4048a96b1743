package bnmf.enhancer.network;

import bnmf.enhancer.stft.Subbands;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** Builds an {@link Architecture}. Each method adds one layer or more, and returns the place of the last. */
public final class Graph {
    private final List<Layer> layers = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();

    /** The places of a layer, and of its delay. */
    public record Remembered(int now, int last) {}

    /** Adds an input of either kind. If its features have a value for each band, each band has a row. */
    public int input(String name, Layer.Operation kind, List<? extends NamedFeature> features) {
        return input(name, kind, features.get(0).size() == Subbands.COUNT ? Subbands.COUNT : 1, features);
    }

    /** Adds an input of so many rows. */
    public int input(String name, Layer.Operation kind, int rows, List<? extends NamedFeature> features) {
        return input(
                name,
                kind,
                rows,
                features.stream().mapToInt(NamedFeature::size).sum(),
                features.stream()
                        .map(feature -> Description.word(feature.name()))
                        .collect(Collectors.toList()));
    }

    /** Adds an input of features that have so many values in all. */
    public int input(String name, Layer.Operation kind, int rows, int size, List<String> features) {
        return add(new Layer(name, kind, rows, size / rows, features, List.of(), List.of(), Layer.Activation.NONE));
    }

    /** Gives each of so many rows its part of the source, and as many of the source's own rows to either side. */
    public int window(int source, int rows, int margin) {
        Layer from = layers.get(source);
        return add(plain(
                from.name() + ".window",
                Layer.Operation.WINDOW,
                rows,
                from.size() / rows + 2 * margin * from.channels(),
                source));
    }

    /** Takes those rows of the source that stand for the bins under 4 kHz. It has all bands, or only those. */
    public int singleBins(int source) {
        Layer from = layers.get(source);
        if (from.rows() == Subbands.SINGLE) {
            return source;
        }
        int rows = from.rows() * Subbands.SINGLE / Subbands.COUNT;
        return add(plain(from.name() + ".low", Layer.Operation.PART, rows, from.channels(), source));
    }

    /**
     * Adds the layers that a supplier makes, after a delay of the last of them.
     *
     * @return the places of that last layer, and of what it held in the frame before
     */
    public Remembered remembered(IntSupplier maker) {
        int delay = add(plain("", Layer.Operation.DELAY, 1, 1));
        int made = maker.getAsInt();
        Layer layer = layers.get(made);
        layers.set(delay, plain(layer.name() + ".last", Layer.Operation.DELAY, layer.rows(), layer.channels(), made));
        return new Remembered(made, delay);
    }

    public int dense(
            String name,
            int rows,
            int channels,
            Layer.Activation activation,
            List<Integer> sources,
            Integer... addends) {
        return add(new Layer(
                name, Layer.Operation.DENSE, rows, channels, List.of(), sources, List.of(addends), activation));
    }

    /** Adds a layer's values to those of the one that it was made from. */
    public int residual(int from, int change) {
        return like(change, layers.get(change).name() + ".sum", Layer.Operation.SUM, from, change);
    }

    public int weigh(String name, int factors, int cues) {
        return add(plain(name, Layer.Operation.WEIGH, layers.get(cues).rows(), 1, factors, cues));
    }

    /** A gated recurrent unit (Cho et al., 2014), with a state for each row of its source. */
    public int gru(String name, int source) {
        int rows = layers.get(source).rows();
        int channels = layers.get(source).channels();
        return recurrent(name, source, last -> {
            int reset = dense(name + ".reset", rows, channels, Layer.Activation.LOGISTIC, List.of(source, last));
            int update = dense(name + ".update", rows, channels, Layer.Activation.LOGISTIC, List.of(source, last));
            int recalled = product(name + ".recalled", reset, last);
            int candidate =
                    dense(name + ".candidate", rows, channels, Layer.Activation.TANH, List.of(source, recalled));
            return blend(name, candidate, last, update);
        });
    }

    /** Adds a state of the source's size. The cell takes the place of its last value, and adds the layers that give the next. */
    public int recurrent(String name, int source, IntUnaryOperator cell) {
        int last = like(source, name + ".last", Layer.Operation.DELAY);
        int state = cell.applyAsInt(last);
        Layer layer = layers.get(state);
        layers.set(last, plain(name + ".last", Layer.Operation.DELAY, layer.rows(), layer.channels(), state));
        return state;
    }

    public int product(String name, int first, int second) {
        return like(first, name, Layer.Operation.PRODUCT, first, second);
    }

    public int blend(String name, int from, int to, int share) {
        return like(from, name, Layer.Operation.BLEND, from, to, share);
    }

    public void output(String name, int layer, Output.Calibration... calibrations) {
        outputs.add(new Output(name, layer, List.of(calibrations)));
    }

    /** Returns the layers that the outputs need. */
    public Architecture build() {
        return new Architecture(layers, outputs)
                .only(outputs.stream().map(Output::name).collect(Collectors.toList()));
    }

    private int like(int model, String name, Layer.Operation operation, Integer... sources) {
        return add(plain(
                name, operation, layers.get(model).rows(), layers.get(model).channels(), sources));
    }

    private int add(Layer layer) {
        layers.add(layer);
        return layers.size() - 1;
    }

    private static Layer plain(String name, Layer.Operation operation, int rows, int channels, Integer... sources) {
        return new Layer(
                name, operation, rows, channels, List.of(), List.of(sources), List.of(), Layer.Activation.NONE);
    }
}
