package bnmf.enhancer.bench.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.bench.synth.Dice;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;

class AxesTest {
    private static final int SIZE = 6;

    @Test
    void thePowersAlongTheAxesBecomeTheSquaredSingularValues() {
        float[] vectors = new Dice(1).white(10 * SIZE);
        Axes axes = new Axes(SIZE, true);
        axes.observe(vectors, 0);
        for (int turn = 0; turn < 200; turn++) {
            axes.turn();
        }

        float[] along = axes.toAxes(Gemm.transposed(vectors, 10));

        double[] singular = SingularOps_DDRM.singularValues(matrix(vectors, 10));
        Arrays.sort(singular);
        for (int axis = 0; axis < SIZE; axis++) {
            assertThat(NormOps_DDRM.normF(CommonOps_DDRM.extractRow(matrix(along, SIZE), axis, null)))
                    .isCloseTo(singular[SIZE - 1 - axis], within(1e-3));
        }
    }

    @Test
    void theAxesStayOrthonormalWhenTheVectorsSpanFewOfThem() {
        float[] matrix = new Dice(2).white(3 * SIZE);
        Axes axes = new Axes(SIZE, true);
        axes.turn();
        axes.observe(new Dice(1).white(SIZE), 0.99f);
        axes.turn();

        assertThat(axes.fromAxes(axes.toAxes(matrix))).containsExactly(matrix, within(1e-5f));
    }

    private static DMatrixRMaj matrix(float[] values, int rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows, values.length / rows);
        for (int j = 0; j < values.length; j++) {
            matrix.set(j, values[j]);
        }
        return matrix;
    }
}
