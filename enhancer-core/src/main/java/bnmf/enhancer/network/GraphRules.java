package bnmf.enhancer.network;

import bnmf.enhancer.kernel.Kernels;
import java.util.List;

/** What a graph must be like, so that no file can make the runtime read out of bounds or take all the memory. */
final class GraphRules {
    static final int MOST_LAYERS = 256;
    private static final int MOST_ROWS = 1024;
    private static final int MOST_CHANNELS = 2048;
    private static final int MOST_VALUES = 1 << 16;
    private static final int MOST_SOURCES = 8;
    private static final long MOST_WEIGHTS = 8 << 20;

    private final List<Layer> layers;

    private GraphRules(List<Layer> layers) {
        this.layers = layers;
    }

    /** Objects with an {@link IllegalArgumentException}, or returns the first layer that reads a hop's input. */
    static int check(List<Layer> layers, List<Output> outputs) {
        require(layers.size() <= MOST_LAYERS, "the network", "may have at most " + MOST_LAYERS + " layers");
        GraphRules rules = new GraphRules(layers);
        layers.forEach(GraphRules::checkSize);
        int firstOfHop = layers.size();
        long weights = 0;
        for (int index = 0; index < layers.size(); index++) {
            Layer layer = layers.get(index);
            rules.checkOrder(index);
            rules.checkFit(layer);
            for (int source : layer.reads()) {
                firstOfHop = layers.get(source).operation() == Layer.Operation.HOP_INPUT
                        ? Math.min(firstOfHop, index)
                        : firstOfHop;
            }
            if (layer.operation() == Layer.Operation.DENSE) {
                weights += layer.size()
                        + layer.sources().stream().mapToLong(rules::size).sum() / layer.rows() * layer.channels();
                require(layer, weights <= MOST_WEIGHTS, "takes the network past " + MOST_WEIGHTS + " weights");
            }
        }
        outputs.forEach(rules::checkOutput);
        return firstOfHop;
    }

    private static void checkSize(Layer layer) {
        require(
                layer,
                layer.rows() >= 1
                        && layer.rows() <= MOST_ROWS
                        && layer.channels() >= 1
                        && layer.channels() <= MOST_CHANNELS
                        && layer.size() <= MOST_VALUES,
                "has " + layer.rows() + " rows of " + layer.channels() + " channels, and the limits are " + MOST_ROWS
                        + " rows, " + MOST_CHANNELS + " channels and " + MOST_VALUES + " values");
    }

    private void checkOrder(int index) {
        Layer layer = layers.get(index);
        for (int source : layer.reads()) {
            if (layer.operation() == Layer.Operation.DELAY) {
                require(layer, source > index && source < layers.size(), "must delay a later layer");
                Layer delayed = layers.get(source);
                require(layer, !delayed.copies() && !delayed.isInput(), "must delay a layer that computes something");
            } else {
                require(layer, source < index, "reads a layer that comes after it");
            }
        }
    }

    private void checkFit(Layer layer) {
        List<Integer> sources = layer.sources();
        boolean alike = sources.stream().allMatch(source -> size(source) == layer.size());
        boolean byRows = sources.stream().allMatch(source -> size(source) % layer.rows() == 0);
        boolean fits = switch (layer.operation()) {
            case INPUT, HOP_INPUT -> sources.isEmpty();
            case WINDOW -> sources.size() == 1 && byRows && fitsWindow(layer, size(sources.get(0)));
            case PART -> sources.size() == 1 && layer.size() <= size(sources.get(0));
            case DENSE ->
                !sources.isEmpty()
                        && sources.size() <= MOST_SOURCES
                        && byRows
                        && layer.addends().stream().allMatch(addend -> fitsAddend(layer, size(addend)));
            case SUM, PRODUCT -> sources.size() == 2 && alike;
            case BLEND -> sources.size() == 3 && alike;
            case DELAY -> sources.size() == 1 && alike;
            case WEIGH ->
                sources.size() == 2 && byRows && layer.channels() == 1 && size(sources.get(0)) <= size(sources.get(1));
        };
        require(layer, fits, "has sources whose number or sizes do not fit it");
        boolean plain = layer.addends().isEmpty() && layer.activation() == Layer.Activation.NONE;
        require(
                layer,
                plain || layer.operation() == Layer.Operation.DENSE,
                "is not dense, so it takes no addend or activation");
    }

    /** A window reaches equally far to either side, and no further than the next row. */
    private static boolean fitsWindow(Layer layer, int sourceSize) {
        int stride = sourceSize / layer.rows();
        int margins = layer.channels() - stride;
        return margins >= 0 && margins % 2 == 0 && margins <= 2 * stride;
    }

    private static boolean fitsAddend(Layer layer, int size) {
        return size == layer.size() || (layer.size() % size == 0 && size % Kernels.WIDEST_VECTOR == 0);
    }

    private void checkOutput(Output output) {
        for (Output.Calibration calibration : output.calibrations()) {
            int size = Math.min(
                    size(output.layer()),
                    size(calibration.cue() == Output.NO_CUE ? output.layer() : calibration.cue()));
            require(
                    calibration.from() >= 0 && calibration.from() <= calibration.to() && calibration.to() <= size,
                    "the output '" + output.name() + "'",
                    "is calibrated outside its " + size + " values");
        }
    }

    private int size(int layer) {
        return layers.get(layer).size();
    }

    private static void require(Layer layer, boolean holds, String otherwise) {
        if (!holds) {
            require(false, "the layer '" + layer.name() + "'", otherwise);
        }
    }

    private static void require(boolean holds, String subject, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(subject + " " + otherwise);
        }
    }
}
