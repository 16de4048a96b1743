package bnmf.enhancer.method.train;

import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;

/**
 * Trains a speech or noise model as in section III-A: KL-NMF for a start, then variational Bayes, then variational
 * Bayes with the hyperparameters free.
 *
 * @param vectors the size of the basis
 * @param iterations the number of variational iterations
 * @param seed decides the random start
 */
public record Trainer(int vectors, int iterations, long seed) {
    /** Enough for the bound to level off. */
    public static final int USUAL_ITERATIONS = 100;

    /** The paper's author trains on magnitudes of this RMS value. */
    private static final double POISSON_SCALE = 5;

    private static final int KL_ITERATIONS = 10;
    private static final int ITERATIONS_ON_FIRST_PRIORS = 30;
    private static final float SMALLEST = 1e-9f;

    /** Checks the sizes. */
    public Trainer {
        if (vectors < 1 || vectors > SourceModel.MAX_VECTORS || iterations < 1) {
            throw new IllegalArgumentException("training needs 1 to " + SourceModel.MAX_VECTORS
                    + " vectors and at least one iteration, not " + vectors + " and " + iterations);
        }
    }

    /** Returns the size of basis that serves a kind of source well. */
    public static int usualVectors(Kind kind) {
        return switch (kind) {
            case SPEECH -> 60;
            case NOISE -> 32;
            case SOUND -> 16;
        };
    }

    /** Follows training. */
    @FunctionalInterface
    public interface Progress {
        /** Called after each variational iteration, with the lower bound for an average frame. */
        void iterated(double lowerBound);
    }

    /**
     * Trains a model, whose vectors each sum to one.
     *
     * @throws IllegalArgumentException if the set has fewer frames than the model has vectors
     */
    public SourceModel train(Kind kind, String name, TrainingSet set, Progress progress) {
        if (set.size() < vectors) {
            throw new IllegalArgumentException(
                    "too little sound to train on: " + set.size() + " frames for " + vectors + " vectors");
        }
        DMatrixRMaj data = set.counts(POISSON_SCALE);
        KlNmf start = new KlNmf(data, vectors, new Random(seed));
        for (int iteration = 0; iteration < KL_ITERATIONS; iteration++) {
            start.iterate();
        }
        VariationalNmf nmf = new VariationalNmf(data, start);
        for (int iteration = 0; iteration < iterations; iteration++) {
            nmf.iterate();
            if (iteration >= ITERATIONS_ON_FIRST_PRIORS) {
                nmf.fitPriors();
            }
            progress.iterated(nmf.lowerBound() / set.size());
        }
        return modelOf(nmf, kind, name);
    }

    private SourceModel modelOf(VariationalNmf nmf, Kind kind, String name) {
        double[] basisSums = nmf.basisSums();
        double[] activationSums = nmf.activationSums();
        float[][] mean = new float[vectors][Spectra.BINS];
        float[][] shape = new float[vectors][Spectra.BINS];
        float[] activationMean = new float[vectors];
        for (int i = 0; i < vectors; i++) {
            for (int k = 0; k < Spectra.BINS; k++) {
                mean[i][k] = stored(nmf.basis.mean.get(i, k) / basisSums[i]);
                shape[i][k] = stored(nmf.basis.shape.get(i, k));
            }
            activationMean[i] = stored(activationSums[i] * basisSums[i] / nmf.activations.mean.numRows);
        }
        float activationShape = stored(GammaFactor.average(nmf.activations.shape));
        return new SourceModel(kind, name, Spectra.SAMPLE_RATE, mean, shape, activationMean, activationShape);
    }

    private static float stored(double value) {
        return Math.max((float) value, SMALLEST);
    }
}
