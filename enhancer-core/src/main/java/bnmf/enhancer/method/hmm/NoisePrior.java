package bnmf.enhancer.method.hmm;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Activations;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.stft.Spectra;

/**
 * The prior mean theta of a state's noise activations. It follows the posterior recursively (section III-C). Left to
 * that alone it creeps up into the speech, so it is also pulled toward the noise floor, and toward the proportions that
 * the model had in training.
 */
final class NoisePrior {
    private final Kernels kernels;
    private final Activations noise;
    private final float[] proportions;
    private final float pull;
    private final float leak;
    private final float lift;
    private final float[] spectrum = Spectra.create();
    private final float[] step;

    /** Takes the usual proportions of the activations, the shares of the way to go in a frame, and the counts to add in one. */
    NoisePrior(Kernels kernels, Activations noise, float[] usualActivations, float pull, float leak, float lift) {
        this.kernels = kernels;
        this.noise = noise;
        this.pull = pull;
        this.leak = leak;
        this.lift = lift;
        proportions = new float[noise.priorMean().length];
        System.arraycopy(usualActivations, 0, proportions, 0, noise.vectors());
        float total = Sums.total(proportions);
        for (int i = 0; i < noise.vectors(); i++) {
            proportions[i] /= total;
        }
        step = proportions.clone();
    }

    /** Starts at the level of the floor. */
    void start(float[] floor) {
        float total = Sums.total(floor);
        for (int i = 0; i < noise.vectors(); i++) {
            noise.priorMean()[i] = total * proportions[i] + TINY;
        }
    }

    /** Moves toward the last posterior mean: the paper's recursion. */
    void follow(float alpha) {
        float[] theta = noise.priorMean();
        float[] posterior = noise.mean();
        float total = Sums.total(theta);
        for (int i = 0; i < noise.vectors(); i++) {
            float followed = alpha * theta[i] + (1 - alpha) * posterior[i];
            theta[i] = (1 - leak) * followed + leak * total * proportions[i] + TINY;
        }
    }

    /**
     * Adds a few counts to each mean. A posterior can only be a multiple of its prior, so under the recursion alone a
     * vector that is not needed for a while dies out, and the speech model takes its part of the noise from then on.
     */
    void lift(float scale) {
        float[] theta = noise.priorMean();
        for (int i = 0; i < noise.vectors(); i++) {
            theta[i] += lift / scale;
        }
    }

    /** Takes a share of a multiplicative KL-NMF step toward the floor, for each frame that has passed. */
    void pullToward(float[] floor, int frames) {
        float[] theta = noise.priorMean();
        Basis basis = noise.basis();
        basis.geometricTimes(theta, spectrum);
        for (int k = 0; k < PADDED_BINS; k++) {
            spectrum[k] = floor[k] / (spectrum[k] + TINY);
        }
        basis.geometricTransposedTimes(spectrum, step);
        float[] totals = basis.totals();
        for (int i = 0; i < step.length; i++) {
            step[i] = step[i] / (totals[i] + TINY) + TINY;
        }
        kernels.log(step, step);
        float exponent = Math.min(1, pull * frames);
        for (int i = 0; i < step.length; i++) {
            step[i] *= exponent;
        }
        kernels.exp(step, step);
        for (int i = 0; i < noise.vectors(); i++) {
            theta[i] *= step[i];
        }
    }
}
