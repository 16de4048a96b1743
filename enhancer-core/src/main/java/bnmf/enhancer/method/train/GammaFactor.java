package bnmf.enhancer.method.train;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A matrix of independent gamma posteriors under one prior: the basis or the activations during training. */
final class GammaFactor {
    /** Keeps products of geometric means clear of the slow subnormal range. */
    private static final double SMALLEST_LOG = -200;

    final DMatrixRMaj shape;
    final DMatrixRMaj mean;

    /** Holds exp(E[log x]). */
    final DMatrixRMaj geometricMean;

    private final DMatrixRMaj meanLog;
    private GammaPrior prior;

    /** Starts as a point estimate. It has a posterior after the first {@link #update}. */
    GammaFactor(DMatrixRMaj start, GammaPrior prior) {
        this.prior = prior;
        shape = start.createLike();
        mean = start.copy();
        geometricMean = start.copy();
        meanLog = start.createLike();
    }

    /** Conditions the prior on each element's expected count, and on its exposure: the sum of the other factor. */
    void update(DMatrixRMaj counts, IntToDoubleFunction exposure) {
        for (int n = 0; n < mean.getNumElements(); n++) {
            double rate = prior.rate() + exposure.applyAsDouble(n);
            shape.data[n] = prior.shape() + counts.data[n];
            mean.data[n] = shape.data[n] / rate;
            meanLog.data[n] = Gamma.digamma(shape.data[n]) - Math.log(rate);
            geometricMean.data[n] = Math.exp(Math.max(meanLog.data[n], SMALLEST_LOG));
        }
    }

    void fitPrior() {
        prior = GammaPrior.fitting(average(mean), average(meanLog));
    }

    GammaPrior prior() {
        return prior;
    }

    /** Returns the Kullback-Leibler divergence of the posteriors from the prior. */
    double divergence() {
        double priorConstant = prior.shape() * Math.log(prior.rate()) - Gamma.logGamma(prior.shape());
        double sum = 0;
        for (int n = 0; n < mean.getNumElements(); n++) {
            double a = shape.data[n];
            double constant = a * Math.log(a / mean.data[n]) - Gamma.logGamma(a);
            sum += constant - priorConstant + (a - prior.shape()) * meanLog.data[n] - a + prior.rate() * mean.data[n];
        }
        return sum;
    }

    static double average(DMatrixRMaj matrix) {
        return CommonOps_DDRM.elementSum(matrix) / matrix.getNumElements();
    }
}
