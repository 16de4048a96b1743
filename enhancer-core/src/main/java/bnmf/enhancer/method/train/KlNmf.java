package bnmf.enhancer.method.train;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * NMF by multiplicative updates under the Kullback-Leibler divergence: the maximum-likelihood estimate of the Poisson
 * model. As everywhere in training, a frame is a row, so the data is approximated by activations times basis.
 */
public final class KlNmf {
    private static final double SMALLEST = 1e-12;

    private final PoissonCounts counts;
    private final DMatrixRMaj basis;
    private final DMatrixRMaj activations;

    /** Starts from random factors whose product has about the data's scale. */
    public KlNmf(DMatrixRMaj data, int vectors, Random random) {
        counts = new PoissonCounts(data, vectors);
        basis = randomAround(vectors, data.numCols, 1.0 / data.numCols, random);
        activations =
                randomAround(data.numRows, vectors, CommonOps_DDRM.elementSum(data) / data.numRows / vectors, random);
    }

    /** Updates the activations, then the basis, whose vectors keep a sum of one. */
    public void iterate() {
        counts.apportion(activations, basis);
        DMatrixRMaj basisSums = CommonOps_DDRM.sumRows(basis, null);
        DMatrixRMaj activationCounts = counts.byActivation(activations, basis);
        for (int n = 0; n < activations.getNumElements(); n++) {
            activations.data[n] = activationCounts.data[n] / basisSums.data[n % basis.numRows] + SMALLEST;
        }
        counts.apportion(activations, basis);
        DMatrixRMaj basisCounts = counts.byBasis(activations, basis);
        CommonOps_DDRM.add(basisCounts, SMALLEST, basis);
        double[] totals = CommonOps_DDRM.sumRows(basis, null).data;
        double[] activationSums = CommonOps_DDRM.sumCols(activations, null).data;
        CommonOps_DDRM.divideRows(totals, basis);
        CommonOps_DDRM.divideCols(activations, activationSums);
        CommonOps_DDRM.multCols(activations, totals);
    }

    /** Returns the basis itself, a vector to a row. */
    public DMatrixRMaj basis() {
        return basis;
    }

    /** Returns the activations themselves, a frame to a row. */
    public DMatrixRMaj activations() {
        return activations;
    }

    private static DMatrixRMaj randomAround(int rows, int columns, double mean, Random random) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
        for (int n = 0; n < matrix.getNumElements(); n++) {
            matrix.data[n] = mean * (0.1 + 1.8 * random.nextDouble());
        }
        return matrix;
    }
}
