package bnmf.enhancer.engine;

import bnmf.enhancer.bnmf.Activations;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.Optional;

/** A copy of what the online state has learned. Filling it allocates only when the number of vectors has changed. */
public final class LearnedNoise {
    private static final float SMALLEST = 1e-11f;

    /** The basis counts as well known, and the activations as steady as the online state's are by default. */
    private static final float SHAPE = 100;

    private float[][] basis = new float[0][];
    private float[] activations = new float[0];

    /** Returns the noise as a model whose mean activations give its level, unless nothing was learned yet. */
    public Optional<SourceModel> toModel(String name) {
        if (activations.length == 0) {
            return Optional.empty();
        }
        float[][] shapes = new float[basis.length][Spectra.BINS];
        for (float[] shape : shapes) {
            Arrays.fill(shape, SHAPE);
        }
        return Optional.of(new SourceModel(Kind.NOISE, name, Spectra.SAMPLE_RATE, basis, shapes, activations, SHAPE));
    }

    /** Copies an engine's online noise, if there is such a state and it has learned any. */
    public void copyFrom(Engine engine) {
        Activations noise = engine.model().learnedNoise();
        if (noise != null) {
            copyFrom(noise);
        }
    }

    private void copyFrom(Activations noise) {
        if (activations.length != noise.vectors()) {
            basis = new float[noise.vectors()][Spectra.BINS];
            activations = new float[noise.vectors()];
        }
        for (int i = 0; i < activations.length; i++) {
            float[] vector = noise.basis().mean(i);
            float total = Sums.total(vector) + SMALLEST;
            for (int k = 0; k < Spectra.BINS; k++) {
                basis[i][k] = vector[k] / total + SMALLEST;
            }
            activations[i] = noise.priorMean()[i] * total + SMALLEST;
        }
    }
}
