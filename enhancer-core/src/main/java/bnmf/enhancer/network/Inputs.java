package bnmf.enhancer.network;

import bnmf.enhancer.kernel.Kernels;
import java.util.List;
import java.util.function.Function;

/** Lays features out as a network's inputs want them. */
public final class Inputs {
    /** No value of an input is larger. */
    public static final float BOUND = 5;

    private final Kernels kernels;
    private final List<Layer> layers;

    /** By layer, the features that it holds. */
    private final float[][][] features;

    /** Takes, by a feature's name, the array in which its values are kept up to date. */
    public Inputs(Kernels kernels, Architecture architecture, Function<String, float[]> named) {
        this.kernels = kernels;
        layers = architecture.layers();
        features = layers.stream()
                .map(layer -> layer.features().stream().map(named).toArray(float[][]::new))
                .toArray(float[][][]::new);
    }

    /** Fills the inputs of a hop among the values of all layers, and at a step the others too. */
    public void layOut(float[][] values, boolean isStep) {
        for (int index = 0; index < features.length; index++) {
            Layer layer = layers.get(index);
            if (layer.operation() == Layer.Operation.HOP_INPUT || (layer.isInput() && isStep)) {
                fill(layer, features[index], values[index]);
                kernels.limit(values[index], BOUND);
            }
        }
    }

    private static void fill(Layer layer, float[][] held, float[] input) {
        if (held.length == 1) {
            System.arraycopy(held[0], 0, input, 0, held[0].length);
            return;
        }
        int n = 0;
        for (; n + 1 < held.length && held.length == layer.channels(); n += 2) {
            interleaveTwo(held[n], held[n + 1], held.length, n, input);
        }
        for (int channel = n; n < held.length; n++) {
            channel += interleave(held[n], layer, channel, input);
        }
    }

    /** Features that have one value for each row go in by pairs, which halves the checks of the index. */
    private static void interleaveTwo(float[] first, float[] second, int stride, int channel, float[] input) {
        for (int row = 0, at = channel; row < first.length; row++, at += stride) {
            input[at] = first[row];
            input[at + 1] = second[row];
        }
    }

    /** Gives each row of an input its part of a feature, from a channel on, and returns how many channels that is. */
    private static int interleave(float[] feature, Layer layer, int channel, float[] input) {
        int width = feature.length / layer.rows();
        int stride = layer.channels();
        for (int part = 0; part < width; part++) {
            for (int j = part, at = channel + part; j < feature.length; j += width, at += stride) {
                input[at] = feature[j];
            }
        }
        return width;
    }
}
