package bnmf.enhancer.method.train;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The expected latent counts Z of the Poisson model, summed over frames or over bins without ever being stored. */
final class PoissonCounts {
    private static final double SMALLEST_RATE = 1e-100;

    private final DMatrixRMaj data;
    private final DMatrixRMaj ratio;
    private final DMatrixRMaj byActivation;
    private final DMatrixRMaj byBasis;

    PoissonCounts(DMatrixRMaj data, int vectors) {
        this.data = data;
        ratio = data.createLike();
        byActivation = new DMatrixRMaj(data.numRows, vectors);
        byBasis = new DMatrixRMaj(vectors, data.numCols);
    }

    /** Shares each datum among the vectors in proportion to these factors. */
    void apportion(DMatrixRMaj activations, DMatrixRMaj basis) {
        CommonOps_DDRM.mult(activations, basis, ratio);
        for (int n = 0; n < ratio.getNumElements(); n++) {
            ratio.data[n] = data.data[n] / (ratio.data[n] + SMALLEST_RATE);
        }
    }

    /** Returns each vector's count in each frame, for the factors last apportioned. The matrix is reused. */
    DMatrixRMaj byActivation(DMatrixRMaj activations, DMatrixRMaj basis) {
        CommonOps_DDRM.mult(ratio, CommonOps_DDRM.transpose(basis, null), byActivation);
        CommonOps_DDRM.elementMult(byActivation, activations);
        return byActivation;
    }

    /** Returns each vector's count in each bin, for the factors last apportioned. The matrix is reused. */
    DMatrixRMaj byBasis(DMatrixRMaj activations, DMatrixRMaj basis) {
        // In blocks that fit the cache, because EJML's transposed product reads the whole of the ratio once for each
        // vector.
        byBasis.zero();
        int block = 256;
        for (int from = 0; from < data.numRows; from += block) {
            int to = Math.min(from + block, data.numRows);
            CommonOps_DDRM.multAddTransA(
                    CommonOps_DDRM.extract(activations, from, to, 0, activations.numCols),
                    CommonOps_DDRM.extract(ratio, from, to, 0, ratio.numCols),
                    byBasis);
        }
        CommonOps_DDRM.elementMult(byBasis, basis);
        return byBasis;
    }

    /** Returns the sum of each datum times the logarithm of its rate, for the factors last apportioned. */
    double dataTimesLogRate() {
        double sum = 0;
        for (int n = 0; n < ratio.getNumElements(); n++) {
            if (data.data[n] > 0) {
                sum += data.data[n] * Math.log(data.data[n] / ratio.data[n]);
            }
        }
        return sum;
    }
}
