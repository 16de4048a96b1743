package bnmf.enhancer.method.train;

import org.apache.commons.math3.special.Gamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Variational Bayes for Poisson NMF with gamma priors (section III, after Cemgil, 2009). Each step maximises the lower
 * bound over one group of unknowns, so the bound never falls.
 */
final class VariationalNmf {
    /** Sparse and broad: the standard deviation is three times the mean. */
    private static final double FIRST_SHAPE = 0.1;

    final GammaFactor basis;
    final GammaFactor activations;

    private final PoissonCounts counts;
    private final double logFactorials;

    /** Starts from the point estimates of KL-NMF. */
    VariationalNmf(DMatrixRMaj data, KlNmf start) {
        basis = broadAround(start.basis());
        activations = broadAround(start.activations());
        counts = new PoissonCounts(data, start.basis().numRows);
        counts.apportion(activations.geometricMean, basis.geometricMean);
        double sum = 0;
        for (int n = 0; n < data.getNumElements(); n++) {
            sum += Gamma.logGamma(data.data[n] + 1);
        }
        logFactorials = sum;
    }

    /** Updates the posteriors of the basis, the activations and the latent counts, in that order. */
    void iterate() {
        DMatrixRMaj basisCounts = counts.byBasis(activations.geometricMean, basis.geometricMean);
        DMatrixRMaj activationCounts = counts.byActivation(activations.geometricMean, basis.geometricMean);
        double[] activationSums = activationSums();
        basis.update(basisCounts, n -> activationSums[n / basisCounts.numCols]);
        double[] basisSums = basisSums();
        activations.update(activationCounts, n -> basisSums[n % basisSums.length]);
        counts.apportion(activations.geometricMean, basis.geometricMean);
    }

    /** Moves both priors to where they maximise the bound. */
    void fitPriors() {
        basis.fitPrior();
        activations.fitPrior();
    }

    /** Returns the lower bound on the log-likelihood of the data. It is defined after the first iteration. */
    double lowerBound() {
        double[] activationSums = activationSums();
        double[] basisSums = basisSums();
        double expectedTotal = 0;
        for (int i = 0; i < basisSums.length; i++) {
            expectedTotal += activationSums[i] * basisSums[i];
        }
        return counts.dataTimesLogRate()
                - expectedTotal
                - logFactorials
                - basis.divergence()
                - activations.divergence();
    }

    double[] activationSums() {
        return CommonOps_DDRM.sumCols(activations.mean, null).data;
    }

    double[] basisSums() {
        return CommonOps_DDRM.sumRows(basis.mean, null).data;
    }

    private static GammaFactor broadAround(DMatrixRMaj start) {
        return new GammaFactor(start, new GammaPrior(FIRST_SHAPE, GammaFactor.average(start)));
    }
}
