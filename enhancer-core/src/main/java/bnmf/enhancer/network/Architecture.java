package bnmf.enhancer.network;

import static bnmf.enhancer.network.Layer.Activation.LOGISTIC;
import static bnmf.enhancer.network.Layer.Activation.NONE;
import static bnmf.enhancer.network.Layer.Activation.RELU;
import static bnmf.enhancer.stft.Subbands.COUNT;

import java.util.List;

/**
 * The refiner's network, as a graph that both the product and the trainer run.
 *
 * <p>It is a U along frequency. Convolutions take the 192 bands down to 48 and then 24 rows, and back. Their weights
 * are shared by all rows, and so are those of a recurrent layer with a state for each row, so what is learned of a tone
 * or a voice at one pitch holds at every other. At the bottom of the U a recurrent trunk hears the whole spectrum.
 *
 * <p>The layers from {@link #firstHopLayer} on have no memory. They can be run again, on a newer frame, under the same
 * context.
 */
public final class Architecture {
    /** The features of a band that are renewed every 16 ms. */
    public static final int STEP_FEATURES = 10;

    /** The first of them, which are renewed with every hop. */
    public static final int HOP_FEATURES = 6;

    /** A band's log-odds are a constant plus multiples of its second to fourth features: so many factors in all. */
    public static final int FACTORS = 4;

    /** The wide bands of the overview. */
    public static final int OVERVIEW_BANDS = 24;

    private static final int FINE_ROWS = 48;
    private static final int COARSE_ROWS = 24;
    private static final int BANDS_IN_A_ROW = COUNT / FINE_ROWS;

    /** The channels of a row on its way into and out of the trunk. */
    private static final int NECK = 16;

    private static final int OVERVIEW_WIDTH = 64;

    /** The first layers of the graph. */
    public enum Input {
        STEP(COUNT * STEP_FEATURES),
        /** One in low-latency mode, whose window is another. */
        MODE(1),
        HOP(COUNT * HOP_FEATURES),
        /** Two features in wide bands, and in low-latency mode a one for the hop's place among its four. */
        OVERVIEW(2 * OVERVIEW_BANDS + 4);

        private final int size;

        Input(int size) {
            this.size = size;
        }

        public int size() {
            return size;
        }
    }

    private final Shape shape;
    private final List<Layer> layers;
    private final int weights;
    private final int firstHopLayer;
    private final int speech;

    public Architecture(Shape shape) {
        this.shape = shape;
        int channels = shape.channels();
        Graph graph = new Graph();
        for (Input input : Input.values()) {
            graph.input(input.size());
        }

        int patches = graph.window(Input.STEP.ordinal(), FINE_ROWS, (BANDS_IN_A_ROW + 2) * STEP_FEATURES);
        int fine = graph.dense(FINE_ROWS, channels, RELU, List.of(patches));
        int coarse = convolve(graph, graph.dense(COARSE_ROWS, channels, RELU, List.of(fine)));

        int neck = graph.dense(COARSE_ROWS, NECK, NONE, List.of(coarse));
        int trunk = graph.dense(1, shape.width(), RELU, List.of(neck, Input.MODE.ordinal()));
        for (int layer = 0; layer < shape.trunkLayers(); layer++) {
            trunk = graph.sum(trunk, graph.gru(trunk));
        }
        int advice = graph.dense(1, COARSE_ROWS * NECK, NONE, List.of(trunk));
        coarse = graph.dense(COARSE_ROWS, channels, RELU, List.of(advice), coarse);

        for (int layer = 0; layer < shape.bandLayers(); layer++) {
            coarse = layer == 0 ? coarse : convolve(graph, coarse);
            coarse = graph.sum(coarse, graph.gru(coarse));
        }
        int context = graph.dense(COARSE_ROWS, 2 * channels, NONE, List.of(coarse), fine);
        int gist = graph.dense(1, OVERVIEW_WIDTH, NONE, List.of(trunk));

        firstHopLayer = graph.dense(1, OVERVIEW_WIDTH, RELU, List.of(Input.OVERVIEW.ordinal()), gist);
        speech = graph.dense(1, 1, LOGISTIC, List.of(firstHopLayer));
        int news = graph.dense(1, channels, NONE, List.of(firstHopLayer));
        int hopPatches = graph.window(Input.HOP.ordinal(), FINE_ROWS, (BANDS_IN_A_ROW + 2) * HOP_FEATURES);
        int decided = graph.dense(FINE_ROWS, channels, RELU, List.of(hopPatches), context, news);
        decided = graph.sum(decided, graph.dense(FINE_ROWS, channels, RELU, List.of(decided)));
        int factors = graph.dense(FINE_ROWS, BANDS_IN_A_ROW * FACTORS, NONE, List.of(decided));
        graph.weigh(factors, Input.HOP.ordinal(), COUNT);

        layers = graph.layers();
        weights = graph.weights();
    }

    public Shape shape() {
        return shape;
    }

    /** Returns the layers in the order in which they run. */
    public List<Layer> layers() {
        return layers;
    }

    /** Returns the number of weights. */
    public int weights() {
        return weights;
    }

    /** Returns the rows of the matrix by which a dense layer maps one of its sources. */
    public int inputs(Layer layer, int source) {
        return layers.get(layer.sources().get(source)).size() / layer.rows();
    }

    /** Returns where that matrix starts among the weights. */
    public int matrixAt(Layer layer, int source) {
        return source == 0
                ? layer.weightsAt() + layer.size()
                : matrixAt(layer, source - 1) + inputs(layer, source - 1) * layer.channels();
    }

    /** Returns the first layer that is run for every hop. */
    public int firstHopLayer() {
        return firstHopLayer;
    }

    /** Returns the layer that holds the log-odds of each band's gain. */
    public int logOdds() {
        return layers.size() - 1;
    }

    /** Returns the layer that holds the probability of speech. */
    public int speech() {
        return speech;
    }

    /** Adds to each coarse row what a convolution makes of it and its two neighbours. */
    private int convolve(Graph graph, int coarse) {
        int neighbours = graph.window(coarse, COARSE_ROWS, 3 * shape.channels());
        return graph.sum(coarse, graph.dense(COARSE_ROWS, shape.channels(), RELU, List.of(neighbours)));
    }
}
