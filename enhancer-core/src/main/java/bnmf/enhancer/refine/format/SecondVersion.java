package bnmf.enhancer.refine.format;

import static bnmf.enhancer.network.Layer.Activation.LEAKY_RELU;
import static bnmf.enhancer.network.Layer.Activation.LOGISTIC;
import static bnmf.enhancer.network.Layer.Activation.NONE;
import static bnmf.enhancer.network.Layer.Operation.HOP_INPUT;
import static bnmf.enhancer.network.Layer.Operation.INPUT;

import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Graph;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import java.util.List;

/** A refiner of format version 2 holds only four sizes. This is the description that they stand for. It must never change. */
final class SecondVersion {
    private static final short MARK = 0x7fc2;
    private static final int HEADER = 5;

    private final Graph graph = new Graph();
    private final int channels;

    private SecondVersion(int channels) {
        this.channels = channels;
    }

    static boolean isMarked(short[] values) {
        return values.length >= HEADER && values[0] == MARK;
    }

    static StoredNetwork read(short[] values) {
        int channels = values[1];
        int bandLayers = values[2];
        int width = values[3];
        int trunkLayers = values[4];
        if (channels < 16 || channels > 128 || channels % 16 != 0 || width < 32 || width > 512 || width % 32 != 0) {
            throw new IllegalArgumentException("a network has 16 to 128 channels in steps of 16 and a width of 32 to"
                    + " 512 in steps of 32, not " + channels + " and " + width);
        }
        if (Math.min(bandLayers, trunkLayers) < 0 || Math.max(bandLayers, trunkLayers) > 4) {
            throw new IllegalArgumentException(
                    "a network has 0 to 4 recurrent layers of each kind, not " + bandLayers + " and " + trunkLayers);
        }
        return new StoredNetwork(
                new SecondVersion(channels).describe(bandLayers, width, trunkLayers),
                Arrays.copyOfRange(values, HEADER, values.length));
    }

    private Architecture describe(int bandLayers, int width, int trunkLayers) {
        int step = graph.input(
                "step",
                INPUT,
                List.of(
                        Feature.LOUDNESS,
                        Feature.SNR,
                        Feature.CHANGE,
                        Feature.BNMF_ODDS,
                        Feature.FOCUS,
                        Feature.LATENESS,
                        Feature.HEIGHT,
                        Feature.COMB,
                        Feature.GLIDE_COSINE,
                        Feature.GLIDE_SINE));
        int mode = graph.input("mode", INPUT, List.of(Feature.LOW_LATENCY));
        int fine = graph.dense("fine", 48, channels, LEAKY_RELU, List.of(graph.window(step, 48, 1)));
        int coarse = convolve(0, graph.dense("coarse", 24, channels, LEAKY_RELU, List.of(fine)));
        int neck = graph.dense("neck", 24, 16, NONE, List.of(coarse));
        int trunk = graph.dense("trunk", 1, width, LEAKY_RELU, List.of(neck, mode));
        for (int n = 0; n < trunkLayers; n++) {
            trunk = graph.residual(trunk, graph.gru("trunk-gru" + n, trunk));
        }
        int expansion = graph.dense("expansion", 1, 24 * 16, NONE, List.of(trunk));
        coarse = graph.dense("fusion", 24, channels, LEAKY_RELU, List.of(expansion), coarse);
        for (int n = 0; n < bandLayers; n++) {
            coarse = n == 0 ? coarse : convolve(n, coarse);
            coarse = graph.residual(coarse, graph.gru("band-gru" + n, coarse));
        }
        describeHop(
                graph.dense("context", 24, 2 * channels, NONE, List.of(coarse), fine),
                graph.dense("summary", 1, 64, NONE, List.of(trunk)));
        return graph.build();
    }

    private int convolve(int n, int coarse) {
        return graph.residual(
                coarse, graph.dense("convolution" + n, 24, channels, LEAKY_RELU, List.of(graph.window(coarse, 24, 1))));
    }

    /**
     * Those networks are too sure of themselves, and too ready to take an "s" for noise. So under 4 kHz their log-odds are
     * flattened and lean toward noise, until a steeper line lets clear speech pass whole. Above, they lean toward speech,
     * and more so in the bands that are clearly over the noise when there is no look-ahead.
     */
    private void describeHop(int context, int summary) {
        int hop = graph.input(
                "hop",
                HOP_INPUT,
                List.of(
                        Feature.LOUDNESS,
                        Feature.SNR,
                        Feature.CHANGE,
                        Feature.BNMF_ODDS,
                        Feature.FOCUS,
                        Feature.LATENESS));
        int wide = graph.input("wide", HOP_INPUT, List.of(Feature.WIDE_SNR, Feature.WIDE_CHANGE, Feature.HOP_PLACE));
        int clearTop = graph.input("clear-top", INPUT, List.of(Feature.CLEAR_TOP));
        int overview = graph.dense("overview", 1, 64, LEAKY_RELU, List.of(wide), summary);
        graph.output(RefinerFormat.SPEECH, graph.dense("speech", 1, 1, LOGISTIC, List.of(overview)));
        int broadcast = graph.dense("broadcast", 1, channels, NONE, List.of(overview));
        int head = graph.dense("head", 48, channels, LEAKY_RELU, List.of(graph.window(hop, 48, 1)), context, broadcast);
        head = graph.residual(head, graph.dense("second-head", 48, channels, LEAKY_RELU, List.of(head)));
        graph.output(
                RefinerFormat.GAINS,
                graph.weigh("log-odds", graph.dense("factors", 48, 16, NONE, List.of(head)), hop),
                new Output.Calibration(0, Subbands.SINGLE, 0.85f, -0.3f, 1.4f, -1.6f, Output.NO_CUE, 0),
                new Output.Calibration(Subbands.SINGLE, Subbands.COUNT, 1, 0.35f, 1, 0.35f, clearTop, 1.6f));
    }
}
