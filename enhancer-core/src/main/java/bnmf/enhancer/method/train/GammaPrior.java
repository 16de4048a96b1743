package bnmf.enhancer.method.train;

import org.apache.commons.math3.special.Gamma;

/**
 * The hyperparameters of one factor: phi and theta for the activations, psi and gamma for the basis.
 *
 * @param shape the inverse square of the relative spread
 * @param mean the expected value
 */
record GammaPrior(double shape, double mean) {
    private static final int NEWTON_STEPS = 50;
    private static final double SMALLEST_GAP = 1e-9;

    /**
     * Returns the prior that maximises the lower bound for posteriors with this average of E[x] and of E[log x]. Its
     * shape solves log(a) - digamma(a) = log(mean) - meanLog, by Newton's method.
     */
    static GammaPrior fitting(double mean, double meanLog) {
        double gap = Math.max(Math.log(mean) - meanLog, SMALLEST_GAP);
        // The left side is convex and above 1 / (2 a), so from here every step rises toward the root.
        double shape = 0.5 / gap;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double change = (Math.log(shape) - Gamma.digamma(shape) - gap) / (Gamma.trigamma(shape) - 1 / shape);
            if (!(change > 1e-10 * shape)) {
                break;
            }
            shape += change;
        }
        return new GammaPrior(shape, mean);
    }

    double rate() {
        return shape / mean;
    }
}
