package bnmf.enhancer.bench.training;

import static bnmf.enhancer.network.Layer.Activation.LEAKY_RELU;
import static bnmf.enhancer.network.Layer.Activation.LOGISTIC;
import static bnmf.enhancer.network.Layer.Activation.NONE;
import static bnmf.enhancer.network.Layer.Operation.HOP_INPUT;
import static bnmf.enhancer.network.Layer.Operation.INPUT;

import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Graph;
import bnmf.enhancer.network.Graph.Remembered;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.stft.Subbands;
import java.util.List;

/**
 * A network that is trained from scratch: the refiner, or a smaller one for echo. Its file describes it to the product, so it is free to change.
 *
 * <p>It is a U along frequency. Convolutions take the 192 bands down to 48 and then 24 rows, and back. Their weights are
 * shared by all rows, and so are those of recurrent layers with a state for each row, so what is learned of a tone, a voice
 * or an echo at one pitch holds at every other. At the bottom of the U these alternate with layers that hear the whole
 * spectrum: a recurrent trunk, and a light one at the end. The head has no memory, so it can be run again, on a newer frame,
 * under the same context. A {@link FilterBlueprint} may follow it.
 *
 * @param channels of the layers that are shared along frequency
 * @param bandLayers how many of those are recurrent. With two or more, one comes before the trunk, and the light layer is there.
 * @param width of the layers that see the whole spectrum
 * @param trunkLayers how many of those are recurrent
 * @param filterChannels of the second stage, or 0 for none
 * @param features what it is told
 */
record Blueprint(int channels, int bandLayers, int width, int trunkLayers, int filterChannels, FeatureSet features) {
    /** The layer that gives each band a constant, and a factor on each of its second to fourth features. */
    static final String FACTORS = "factors";

    /** The layer that adds to each row what it has heard of the others. */
    static final String SPREAD = "spread";

    static final int FINE_ROWS = 48;
    private static final int COARSE_ROWS = 24;

    /** The channels of a row on its way into and out of the trunk. */
    private static final int NECK = 16;

    private static final int OVERVIEW = 64;

    Blueprint {
        if (channels < 16 || channels > 128 || channels % 16 != 0 || width < 32 || width > 512 || width % 32 != 0) {
            throw new IllegalArgumentException("a network has 16 to 128 channels in steps of 16 and a width of 32 to"
                    + " 512 in steps of 32, not " + channels + " and " + width);
        }
        if (filterChannels < 0 || filterChannels > 128 || filterChannels % 16 != 0) {
            throw new IllegalArgumentException(
                    "a second stage has 0 to 128 channels in steps of 16, not " + filterChannels);
        }
        if (filterChannels > 0 && features.bins().isEmpty()) {
            throw new IllegalArgumentException("this network takes no second stage");
        }
        if (Math.min(bandLayers, trunkLayers) < 0 || Math.max(bandLayers, trunkLayers) > 4) {
            throw new IllegalArgumentException(
                    "a network has 0 to 4 recurrent layers of each kind, not " + bandLayers + " and " + trunkLayers);
        }
    }

    Architecture build() {
        Graph graph = new Graph();
        int step = graph.input("step", INPUT, features.step());
        int history = graph.input("history", INPUT, features.history());
        int mode = graph.input("mode", INPUT, features.mode());
        int choices = graph.input("choices", INPUT, features.choices());

        int fine = graph.dense(
                "fine",
                FINE_ROWS,
                channels,
                LEAKY_RELU,
                List.of(graph.window(step, FINE_ROWS, 1), graph.window(history, FINE_ROWS, 1)));
        int coarse = graph.dense("coarse", COARSE_ROWS, channels, LEAKY_RELU, List.of(fine));
        boolean deep = bandLayers > 1;
        if (deep) {
            coarse = graph.residual(coarse, graph.gru("early-gru", coarse));
        }
        coarse = graph.residual(
                coarse,
                graph.dense(
                        "convolution0",
                        COARSE_ROWS,
                        channels,
                        LEAKY_RELU,
                        List.of(graph.window(coarse, COARSE_ROWS, 1))));
        int trunk = graph.dense(
                "trunk",
                1,
                width,
                LEAKY_RELU,
                List.of(graph.dense("neck", COARSE_ROWS, NECK, NONE, List.of(coarse)), mode, choices));
        for (int n = 0; n < trunkLayers; n++) {
            trunk = graph.residual(trunk, graph.gru("trunk-gru" + n, trunk));
        }
        int expansion = graph.dense("expansion", 1, COARSE_ROWS * NECK, NONE, List.of(trunk));
        coarse = graph.dense("fusion", COARSE_ROWS, channels, LEAKY_RELU, List.of(expansion), coarse);
        for (int n = 0; n < (deep ? bandLayers - 1 : bandLayers); n++) {
            coarse = graph.residual(coarse, graph.gru("band-gru" + n, coarse));
        }
        if (deep) {
            coarse = mixAcross(graph, coarse);
        }
        addHead(
                graph,
                graph.dense("context", COARSE_ROWS, 2 * channels, NONE, List.of(coarse), fine),
                graph.dense("summary", 1, OVERVIEW, NONE, List.of(trunk)));
        return graph.build();
    }

    /** Lets every row hear all the others, through a few channels for each pair of rows. */
    private int mixAcross(Graph graph, int coarse) {
        int pairs = COARSE_ROWS / 2;
        int gathered = graph.dense("gather", pairs, NECK, NONE, List.of(coarse));
        int mixed = graph.dense("across", 1, pairs * NECK, LEAKY_RELU, List.of(gathered));
        return graph.dense(SPREAD, pairs, 2 * channels, NONE, List.of(mixed), coarse);
    }

    private void addHead(Graph graph, int context, int summary) {
        int hop = graph.input("hop", HOP_INPUT, features.hop());
        int wide = graph.input("wide", HOP_INPUT, features.wide());
        int overview = graph.dense("overview", 1, OVERVIEW, LEAKY_RELU, List.of(wide), summary);
        graph.output(RefinerFormat.SPEECH, graph.dense("speech", 1, 1, LOGISTIC, List.of(overview)));
        int broadcast = graph.dense("broadcast", 1, channels, NONE, List.of(overview));
        int head = graph.dense(
                "head", FINE_ROWS, channels, LEAKY_RELU, List.of(graph.window(hop, FINE_ROWS, 1)), context, broadcast);
        Remembered rows = graph.remembered(
                () -> graph.residual(head, graph.dense("second-head", FINE_ROWS, channels, LEAKY_RELU, List.of(head))));
        Remembered logOdds = graph.remembered(() -> logOdds(graph, "", List.of(rows.now()), hop));
        graph.output(RefinerFormat.GAINS, logOdds.now());
        if (filterChannels > 0) {
            int hindsight = logOdds(graph, "late-", List.of(rows.now(), rows.last()), hop);
            graph.output(RefinerFormat.LATE_GAINS, graph.residual(logOdds.last(), hindsight));
            int bins = graph.input("bins", INPUT, Subbands.SINGLE, features.bins());
            new FilterBlueprint(filterChannels).addTo(graph, rows.now(), List.of(bins, hop, logOdds.now()));
        }
    }

    private static int logOdds(Graph graph, String prefix, List<Integer> sources, int cues) {
        int factors = graph.dense(prefix + FACTORS, FINE_ROWS, 4 * Subbands.COUNT / FINE_ROWS, NONE, sources);
        return graph.weigh(prefix + "log-odds", factors, cues);
    }
}
