package bnmf.enhancer.method;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Matrix;
import bnmf.enhancer.kernel.Shared;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.List;

/**
 * The posterior of a basis matrix B, as inference needs it: its mean E[B] and its geometric mean exp(E[log B]). The
 * latter is kept by vector and by bin, so that products with it and with its transpose both run along rows.
 *
 * <p>It is zero in bins that the input lacks, so that their silence is not taken for evidence.
 */
public final class Basis {
    private static final Shared<Basis> TRAINED = new Shared<>();

    private final Kernels kernels;
    private final int heardBins;
    private final float[][] mean;
    private final float[] geometric = new float[PADDED_BINS];
    private final Matrix.Mutable geometricMeanByVector;
    private final Matrix.Mutable geometricMeanByBin;
    private final float[] totals;

    /** Creates a basis of zeros, for an input that has the lowest {@code heardBins}. */
    public Basis(Kernels kernels, int vectors, int heardBins) {
        this.kernels = kernels;
        this.heardBins = heardBins;
        mean = new float[vectors][PADDED_BINS];
        geometricMeanByVector = kernels.matrix(vectors, PADDED_BINS);
        geometricMeanByBin = kernels.matrix(heardBins, Kernels.padded(vectors));
        totals = new float[Kernels.padded(vectors)];
    }

    /** Returns the basis of a trained model. Streams share it, so the caller must not set it. */
    public static Basis of(Kernels kernels, SourceModel model, int heardBins) {
        return TRAINED.get(List.of(kernels.getClass(), model, heardBins), () -> copyOf(kernels, model, heardBins));
    }

    private static Basis copyOf(Kernels kernels, SourceModel model, int heardBins) {
        Basis basis = new Basis(kernels, model.vectors(), heardBins);
        for (int i = 0; i < model.vectors(); i++) {
            basis.set(i, model.basisMean(i), Arrays.copyOf(model.basisShape(i), PADDED_BINS));
        }
        return basis;
    }

    public int vectors() {
        return mean.length;
    }

    public int heardBins() {
        return heardBins;
    }

    /** Returns the sum of E[B] over the bins, for each vector. The caller must not change them. */
    public float[] totals() {
        return totals;
    }

    /** Returns E[B] of one vector. The caller must not change it. */
    public float[] mean(int vector) {
        return mean[vector];
    }

    /** Copies exp(E[log B]) of one vector. */
    public void geometricMean(int vector, float[] spectrum) {
        geometricMeanByVector.getRow(vector, spectrum);
    }

    /** Sets one vector's posterior from the mean and the shape of each bin. */
    public void set(int vector, float[] newMean, float[] shape) {
        kernels.expDigamma(shape, geometric);
        for (int k = 0; k < heardBins; k++) {
            geometric[k] *= newMean[k] / shape[k];
        }
        Arrays.fill(geometric, heardBins, PADDED_BINS, 0f);
        System.arraycopy(newMean, 0, mean[vector], 0, heardBins);
        totals[vector] = Sums.total(mean[vector]);
        geometricMeanByVector.setRow(vector, geometric);
        geometricMeanByBin.setColumn(vector, geometric);
    }

    /** Computes the spectrum E[B] v. */
    public void meanTimes(float[] activations, float[] spectrum) {
        Arrays.fill(spectrum, 0f);
        for (int i = 0; i < mean.length; i++) {
            Spectra.add(activations[i], mean[i], spectrum);
        }
    }

    /** Computes the spectrum exp(E[log B]) v. */
    public void geometricTimes(float[] activations, float[] spectrum) {
        geometricMeanByVector.combine(activations, spectrum);
    }

    /** Computes exp(E[log B])' x, a value for each vector. */
    public void geometricTransposedTimes(float[] spectrum, float[] byVector) {
        geometricMeanByBin.combine(spectrum, byVector);
    }
}
