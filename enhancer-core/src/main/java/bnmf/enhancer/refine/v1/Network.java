package bnmf.enhancer.refine.v1;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.stft.Spectra;
import java.util.function.Function;

/** From a frame's features to its gains. It holds the weights; the caller holds the recurrent states. */
final class Network {
    private final Kernels kernels;
    private final Affine embedding;
    private final Gru first;
    private final Gru second;
    private final Affine head;
    private final float[] joined = new float[Layer.HEAD.inputs()];
    private final float[] trust = Spectra.create();

    Network(Kernels kernels, RefinerModel model) {
        this.kernels = kernels;
        short[] weights = model.weights();
        Function<Layer, Affine> map = layer -> new Affine(kernels, weights, layer);
        embedding = map.apply(Layer.EMBEDDING);
        first = new Gru(kernels, map.apply(Layer.FIRST_INPUT), map.apply(Layer.FIRST_STATE));
        second = new Gru(kernels, map.apply(Layer.SECOND_INPUT), map.apply(Layer.SECOND_STATE));
        head = map.apply(Layer.HEAD);
    }

    /** Returns the states of a cold start. */
    static float[][] newStates() {
        return new float[2][Layer.WIDTH];
    }

    /** Moves the states on, and sets each gain's log-odds to its band's offset plus its weighted cues. */
    void step(Features features, float[][] states, float[] gains) {
        float[] embedded = embedding.apply(features.inputs());
        for (int j = 0; j < embedded.length; j++) {
            embedded[j] = 0.5f * (embedded[j] + Math.abs(embedded[j]));
        }
        first.step(embedded, states[0]);
        second.step(states[0], states[1]);
        System.arraycopy(embedded, 0, joined, 0, Layer.WIDTH);
        System.arraycopy(states[0], 0, joined, Layer.WIDTH, Layer.WIDTH);
        System.arraycopy(states[1], 0, joined, 2 * Layer.WIDTH, Layer.WIDTH);
        float[] outputs = head.apply(joined);
        Bands.FINE.interpolate(outputs, 0, gains);
        for (int c = 0; c < Features.CUES; c++) {
            Bands.COARSE.interpolate(outputs, Bands.FINE.count() + c * Bands.COARSE.count(), trust);
            float[] cue = features.cue(c);
            for (int k = 0; k < PADDED_BINS; k++) {
                gains[k] += trust[k] * cue[k];
            }
        }
        kernels.logistic(gains);
    }
}
