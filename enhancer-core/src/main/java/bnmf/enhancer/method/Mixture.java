package bnmf.enhancer.method;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Spectra;

/** One frame as speech plus noise: variational inference of both activations with the bases fixed (section III-A). */
public final class Mixture {
    private final Kernels kernels;
    private final Activations speech;
    private final Activations noise;
    private final float[] ratio = Spectra.create();
    private final float[] rate = Spectra.create();
    private final float[] scratch = Spectra.create();

    public Mixture(Kernels kernels, Activations speech, Activations noise) {
        this.kernels = kernels;
        this.speech = speech;
        this.noise = noise;
    }

    public Activations speech() {
        return speech;
    }

    public Activations noise() {
        return noise;
    }

    /**
     * Iterates from where the activations were started, or left.
     *
     * @param scale the Poisson counts in a unit of magnitude
     * @param tolerance stops early once the activations change by less than this share of their total
     */
    public void infer(float[] magnitudes, float scale, int iterations, float tolerance) {
        for (int iteration = 0; iteration < iterations; iteration++) {
            apportion(magnitudes);
            float change = speech.update(ratio, scale) + noise.update(ratio, scale);
            speech.explain();
            noise.explain();
            if (tolerance > 0
                    && iteration > 0
                    && change < tolerance * (Sums.total(speech.mean()) + Sums.total(noise.mean()))) {
                break;
            }
        }
    }

    /** Moves the noise to another basis, or takes up a change of its basis or activations, without inferring anew. */
    public void rebaseNoise(Basis basis) {
        noise.setBasis(basis);
        noise.explain();
    }

    /** Returns each bin's magnitude over the sum of exp(E[log B] + E[log V]). A vector's term times this is E[Z]. */
    public float[] apportion(float[] magnitudes) {
        float[] speechPart = speech.spectrum();
        float[] noisePart = noise.spectrum();
        for (int k = 0; k < PADDED_BINS; k++) {
            ratio[k] = magnitudes[k] / (speechPart[k] + noisePart[k] + TINY);
        }
        return ratio;
    }

    /** Adds a multiple of the MMSE gain, E[S | x, y] / y, to {@code sum}. */
    public void addSpeechShare(float weight, float[] sum) {
        float[] speechPart = speech.spectrum();
        float[] noisePart = noise.spectrum();
        for (int k = 0; k < PADDED_BINS; k++) {
            sum[k] += weight * speechPart[k] / (speechPart[k] + noisePart[k] + TINY);
        }
    }

    /**
     * Returns the Poisson log-likelihood at the posterior means, less that of a perfect fit. The part left out is the
     * same for every state, and would swamp their differences in 32 bits.
     */
    public float logLikelihood(float[] magnitudes, float scale) {
        speech.meanSpectrum(rate);
        noise.meanSpectrum(scratch);
        for (int k = 0; k < PADDED_BINS; k++) {
            rate[k] += scratch[k] + TINY;
            scratch[k] = rate[k] / (magnitudes[k] + TINY);
        }
        kernels.log(scratch, scratch);
        for (int k = 0; k < PADDED_BINS; k++) {
            scratch[k] = magnitudes[k] * (scratch[k] + 1f) - rate[k];
        }
        return scale * Sums.total(scratch);
    }
}
