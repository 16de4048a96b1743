package bnmf.enhancer.method;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Spectra;

/**
 * The gamma prior and posterior of one source's activations V in one frame. The arrays that it hands out are its own,
 * with a value for each vector, in the units of the input's magnitudes.
 */
public final class Activations {
    private final Kernels kernels;
    private final int vectors;
    private final float priorShape;
    private final float[] priorMean;
    private final float[] shape;
    private final float[] mean;
    private final float[] geometricMean;
    private final float[] scratch;
    private final float[] spectrum = Spectra.create();
    private Basis basis;

    /** Creates activations whose prior has the shape phi. */
    public Activations(Kernels kernels, Basis basis, float priorShape) {
        this.kernels = kernels;
        this.basis = basis;
        this.priorShape = priorShape;
        vectors = basis.vectors();
        priorMean = new float[Kernels.padded(vectors)];
        shape = priorMean.clone();
        mean = priorMean.clone();
        geometricMean = priorMean.clone();
        scratch = priorMean.clone();
    }

    public Basis basis() {
        return basis;
    }

    /** Moves to another basis of the same size. */
    public void setBasis(Basis replacement) {
        basis = replacement;
    }

    public int vectors() {
        return vectors;
    }

    /** Returns theta, for the caller to set. Its values must be positive. */
    public float[] priorMean() {
        return priorMean;
    }

    /** Returns E[V]. */
    public float[] mean() {
        return mean;
    }

    /** Lets inference start at the prior's mean. */
    public void startAtPrior() {
        System.arraycopy(priorMean, 0, geometricMean, 0, vectors);
        explain();
    }

    /** Returns exp(E[log V]). */
    public float[] geometricMean() {
        return geometricMean;
    }

    /** Returns the sum over the vectors of exp(E[log B] + E[log V]), as of the last start or inference. */
    public float[] spectrum() {
        return spectrum;
    }

    /** Computes E[B] E[V]. */
    public void meanSpectrum(float[] out) {
        basis.meanTimes(mean, out);
    }

    /**
     * Takes one multiplicative KL-NMF step toward explaining the whole frame with this source, ignoring the prior.
     *
     * @param ratio receives each bin's magnitude over the spectrum after the step
     */
    public void fitAlone(float[] magnitudes, float[] ratio) {
        divideBySpectrum(magnitudes, ratio);
        basis.geometricTransposedTimes(ratio, scratch);
        for (int i = 0; i < vectors; i++) {
            mean[i] = geometricMean[i] * scratch[i] / (basis.totals()[i] + Spectra.TINY) + Spectra.TINY;
            geometricMean[i] = mean[i];
        }
        divideBySpectrum(magnitudes, ratio);
    }

    private void divideBySpectrum(float[] magnitudes, float[] out) {
        explain();
        for (int k = 0; k < out.length; k++) {
            out[k] = magnitudes[k] / (spectrum[k] + Spectra.TINY);
        }
    }

    void explain() {
        basis.geometricTimes(geometricMean, spectrum);
    }

    /** Conditions the prior on this source's share of the counts. Returns the absolute change of E[V], summed. */
    float update(float[] ratio, float scale) {
        basis.geometricTransposedTimes(ratio, scratch);
        for (int i = 0; i < vectors; i++) {
            shape[i] = priorShape + scale * geometricMean[i] * scratch[i];
        }
        kernels.expDigamma(shape, geometricMean);
        float[] totals = basis.totals();
        for (int i = 0; i < vectors; i++) {
            scratch[i] = priorMean[i] / (priorShape + priorMean[i] * scale * totals[i]);
            geometricMean[i] *= scratch[i];
        }
        float change = 0;
        for (int i = 0; i < vectors; i++) {
            float updated = shape[i] * scratch[i];
            change += Math.abs(updated - mean[i]);
            mean[i] = updated;
        }
        return change;
    }
}
