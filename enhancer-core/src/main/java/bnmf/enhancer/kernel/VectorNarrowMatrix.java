package bnmf.enhancer.kernel;

import static bnmf.enhancer.kernel.VectorKernels.AS_FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * A matrix for a table of one row. It stays in bfloat16, two values to an int, because such a product waits on the cache and not on
 * arithmetic. It is cut into panels of columns, each read from start to end. A row of a panel has its left half in the
 * ints' upper bits and its right half in the lower.
 */
final class VectorNarrowMatrix implements Linear {
    private static final VectorSpecies<Float> FLOATS = VectorKernels.SPECIES;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    private static final int LOWER = 0xFFFF;
    private static final int HALF = 2 * LANES;

    /** Its columns come in multiples of this. */
    static final int PANEL = 2 * HALF;

    private final int[][] panels;

    VectorNarrowMatrix(short[] values, int from, int rows, int columns) {
        panels = new int[columns / PANEL][rows * HALF];
        for (int p = 0; p < panels.length; p++) {
            for (int n = 0; n < rows * HALF; n++) {
                int at = from + n / HALF * columns + p * PANEL + n % HALF;
                panels[p][n] = (values[at] << Short.SIZE) | (values[at + HALF] & LOWER);
            }
        }
    }

    @Override
    public void addProduct(float[] input, float[] out) {
        for (int p = 0; p < panels.length; p++) {
            addPanel(panels[p], input, out, p * PANEL);
        }
    }

    private static void addPanel(int[] panel, float[] input, float[] out, int at) {
        FloatVector sum0 = FloatVector.fromArray(FLOATS, out, at);
        FloatVector sum1 = FloatVector.fromArray(FLOATS, out, at + LANES);
        FloatVector sum2 = FloatVector.fromArray(FLOATS, out, at + 2 * LANES);
        FloatVector sum3 = FloatVector.fromArray(FLOATS, out, at + 3 * LANES);
        IntVector upper = IntVector.broadcast(INTS, ~LOWER);
        for (int k = 0, i = 0; k < panel.length; k += HALF, i++) {
            FloatVector value = FloatVector.broadcast(FLOATS, input[i]);
            IntVector first = IntVector.fromArray(INTS, panel, k);
            IntVector second = IntVector.fromArray(INTS, panel, k + LANES);
            sum0 = value.fma(AS_FLOATS.cast(first.and(upper).reinterpretAsFloats()), sum0);
            sum1 = value.fma(AS_FLOATS.cast(second.and(upper).reinterpretAsFloats()), sum1);
            sum2 = value.fma(
                    AS_FLOATS.cast(
                            first.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats()),
                    sum2);
            sum3 = value.fma(
                    AS_FLOATS.cast(
                            second.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats()),
                    sum3);
        }
        AS_FLOATS.cast(sum0).intoArray(out, at);
        AS_FLOATS.cast(sum1).intoArray(out, at + LANES);
        AS_FLOATS.cast(sum2).intoArray(out, at + 2 * LANES);
        AS_FLOATS.cast(sum3).intoArray(out, at + 3 * LANES);
    }
}
