package bnmf.enhancer.bench.training;

import static bnmf.enhancer.network.Layer.Activation.LEAKY_RELU;
import static bnmf.enhancer.network.Layer.Activation.NONE;
import static bnmf.enhancer.network.Layer.Activation.TANH;

import bnmf.enhancer.network.Graph;
import bnmf.enhancer.network.Graph.Remembered;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.stft.Subbands;
import java.util.List;

/**
 * The refiner's second stage, which gives the filter under 4 kHz. The first stage knows what is speech; this one works at the
 * scale of one harmonic, with convolutions over a few bins and frames. It has two heads, for the newest frame and for the one
 * before, and a stream runs one of them.
 *
 * @param channels in each row, which stands for two bins
 */
record FilterBlueprint(int channels) {
    private static final int ROWS = Subbands.SINGLE / 2;

    /** The rows of the first stage's head that lie under 4 kHz. */
    private static final int CONTEXT_ROWS = Blueprint.FINE_ROWS * Subbands.SINGLE / Subbands.COUNT;

    /** A head has so many channels more than the layers before it. */
    private static final int HEAD_GROWTH = 16;

    /** Takes the first stage's last rows, and layers that have a row for each band or bin. */
    void addTo(Graph graph, int context, List<Integer> cues) {
        int lift = graph.dense(
                "lift", CONTEXT_ROWS, ROWS / CONTEXT_ROWS * channels, NONE, List.of(graph.singleBins(context)));
        List<Integer> windows = cues.stream()
                .map(cue -> graph.window(graph.singleBins(cue), ROWS, 1))
                .toList();
        Remembered first = graph.remembered(() -> graph.dense("detail", ROWS, channels, LEAKY_RELU, windows, lift));
        Remembered second = graph.remembered(() -> convolve(graph, "detail1", first.now(), first.last()));
        int third = convolve(graph, "detail2", second.now(), second.last());
        Remembered last = graph.remembered(() -> graph.residual(third, gate(graph, third)));
        addHead(graph, RefinerFormat.FILTER, List.of(last.now()));
        addHead(graph, RefinerFormat.LATE_FILTER, List.of(last.now(), last.last()));
    }

    private int convolve(Graph graph, String name, int now, int last) {
        return graph.residual(
                now, graph.dense(name, ROWS, channels, LEAKY_RELU, List.of(graph.window(now, ROWS, 1), last)));
    }

    /** The best weights are products of what a bin and its neighbours are told, which a gate finds sooner than a rectifier. */
    private int gate(Graph graph, int source) {
        return graph.product(
                "gated",
                graph.dense("detail3", ROWS, channels, NONE, List.of(graph.window(source, ROWS, 1))),
                graph.dense("gate", ROWS, channels, TANH, List.of(source)));
    }

    private void addHead(Graph graph, String output, List<Integer> sources) {
        int hidden = graph.dense(output + "-head", ROWS, channels + HEAD_GROWTH, LEAKY_RELU, sources);
        graph.output(output, graph.dense(output, ROWS, RefinerFormat.sizeOf(output) / ROWS, NONE, List.of(hidden)));
    }
}
