package bnmf.enhancer.kernel;

import static bnmf.enhancer.kernel.VectorKernels.AS_FLOATS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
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
    public void addProduct(float[] input, float[] start, float[] out, float[] scratch) {
        int p = 0;
        for (; p + 1 < panels.length; p += 2) {
            addTwoPanels(panels[p], panels[p + 1], input, start, out, p * PANEL);
        }
        if (p < panels.length) {
            addPanel(panels[p], input, start, out, p * PANEL);
        }
    }

    /** It takes eight sums to hide the latency of a multiply-add. AVX2 then has no register left for a mask. */
    private static void addTwoPanels(int[] left, int[] right, float[] input, float[] start, float[] out, int at) {
        FloatVector sum0 = FloatVector.fromArray(FLOATS, start, at);
        FloatVector sum1 = FloatVector.fromArray(FLOATS, start, at + LANES);
        FloatVector sum2 = FloatVector.fromArray(FLOATS, start, at + 2 * LANES);
        FloatVector sum3 = FloatVector.fromArray(FLOATS, start, at + 3 * LANES);
        FloatVector sum4 = FloatVector.fromArray(FLOATS, start, at + 4 * LANES);
        FloatVector sum5 = FloatVector.fromArray(FLOATS, start, at + 5 * LANES);
        FloatVector sum6 = FloatVector.fromArray(FLOATS, start, at + 6 * LANES);
        FloatVector sum7 = FloatVector.fromArray(FLOATS, start, at + 7 * LANES);
        for (int k = 0, i = 0; k < left.length; k += HALF, i++) {
            FloatVector value = FloatVector.broadcast(FLOATS, input[i]);
            IntVector pair = IntVector.fromArray(INTS, left, k);
            sum0 = value.fma(
                    AS_FLOATS.cast(pair.lanewise(LSHR, Short.SIZE)
                            .lanewise(LSHL, Short.SIZE)
                            .reinterpretAsFloats()),
                    sum0);
            sum2 = value.fma(AS_FLOATS.cast(pair.lanewise(LSHL, Short.SIZE).reinterpretAsFloats()), sum2);
            pair = IntVector.fromArray(INTS, left, k + LANES);
            sum1 = value.fma(
                    AS_FLOATS.cast(pair.lanewise(LSHR, Short.SIZE)
                            .lanewise(LSHL, Short.SIZE)
                            .reinterpretAsFloats()),
                    sum1);
            sum3 = value.fma(AS_FLOATS.cast(pair.lanewise(LSHL, Short.SIZE).reinterpretAsFloats()), sum3);
            pair = IntVector.fromArray(INTS, right, k);
            sum4 = value.fma(
                    AS_FLOATS.cast(pair.lanewise(LSHR, Short.SIZE)
                            .lanewise(LSHL, Short.SIZE)
                            .reinterpretAsFloats()),
                    sum4);
            sum6 = value.fma(AS_FLOATS.cast(pair.lanewise(LSHL, Short.SIZE).reinterpretAsFloats()), sum6);
            pair = IntVector.fromArray(INTS, right, k + LANES);
            sum5 = value.fma(
                    AS_FLOATS.cast(pair.lanewise(LSHR, Short.SIZE)
                            .lanewise(LSHL, Short.SIZE)
                            .reinterpretAsFloats()),
                    sum5);
            sum7 = value.fma(AS_FLOATS.cast(pair.lanewise(LSHL, Short.SIZE).reinterpretAsFloats()), sum7);
        }
        AS_FLOATS.cast(sum0).intoArray(out, at);
        AS_FLOATS.cast(sum1).intoArray(out, at + LANES);
        AS_FLOATS.cast(sum2).intoArray(out, at + 2 * LANES);
        AS_FLOATS.cast(sum3).intoArray(out, at + 3 * LANES);
        AS_FLOATS.cast(sum4).intoArray(out, at + 4 * LANES);
        AS_FLOATS.cast(sum5).intoArray(out, at + 5 * LANES);
        AS_FLOATS.cast(sum6).intoArray(out, at + 6 * LANES);
        AS_FLOATS.cast(sum7).intoArray(out, at + 7 * LANES);
    }

    private static void addPanel(int[] panel, float[] input, float[] start, float[] out, int at) {
        FloatVector sum0 = FloatVector.fromArray(FLOATS, start, at);
        FloatVector sum1 = FloatVector.fromArray(FLOATS, start, at + LANES);
        FloatVector sum2 = FloatVector.fromArray(FLOATS, start, at + 2 * LANES);
        FloatVector sum3 = FloatVector.fromArray(FLOATS, start, at + 3 * LANES);
        IntVector upper = IntVector.broadcast(INTS, ~LOWER);
        for (int k = 0, i = 0; k < panel.length; k += HALF, i++) {
            FloatVector value = FloatVector.broadcast(FLOATS, input[i]);
            IntVector first = IntVector.fromArray(INTS, panel, k);
            IntVector second = IntVector.fromArray(INTS, panel, k + LANES);
            sum0 = value.fma(AS_FLOATS.cast(first.and(upper).reinterpretAsFloats()), sum0);
            sum1 = value.fma(AS_FLOATS.cast(second.and(upper).reinterpretAsFloats()), sum1);
            sum2 = value.fma(AS_FLOATS.cast(first.lanewise(LSHL, Short.SIZE).reinterpretAsFloats()), sum2);
            sum3 = value.fma(AS_FLOATS.cast(second.lanewise(LSHL, Short.SIZE).reinterpretAsFloats()), sum3);
        }
        AS_FLOATS.cast(sum0).intoArray(out, at);
        AS_FLOATS.cast(sum1).intoArray(out, at + LANES);
        AS_FLOATS.cast(sum2).intoArray(out, at + 2 * LANES);
        AS_FLOATS.cast(sum3).intoArray(out, at + 3 * LANES);
    }
}
