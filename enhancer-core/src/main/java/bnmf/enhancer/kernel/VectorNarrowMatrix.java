package bnmf.enhancer.kernel;

import static bnmf.enhancer.kernel.Kernels.WIDEST_VECTOR;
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
    /** Its columns come in multiples of this. */
    static final int PANEL = 2 * WIDEST_VECTOR;

    private static final VectorSpecies<Float> FLOATS = VectorKernels.SPECIES;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LOWER = 0xFFFF;

    private final int rows;
    private final int[][] panels;

    VectorNarrowMatrix(short[] values, int from, int rows, int columns) {
        this.rows = rows;
        panels = new int[columns / PANEL][rows * WIDEST_VECTOR];
        for (int i = 0; i < rows; i++) {
            for (int p = 0; p < panels.length; p++) {
                pack(values, from + i * columns + p * PANEL, panels[p], i * WIDEST_VECTOR);
            }
        }
    }

    @Override
    public void addProduct(float[] weights, float[] out) {
        for (int p = 0; p < panels.length; p++) {
            for (int lane = 0; lane < WIDEST_VECTOR; lane += FLOATS.length()) {
                combineTwoVectors(panels[p], lane, weights, out, p * PANEL + lane);
            }
        }
    }

    /** With four sums, Java 17 puts the vectors on the heap. */
    private void combineTwoVectors(int[] panel, int lane, float[] weights, float[] out, int k) {
        FloatVector left = FloatVector.fromArray(FLOATS, out, k);
        FloatVector right = FloatVector.fromArray(FLOATS, out, k + WIDEST_VECTOR);
        for (int i = 0; i < rows; i++) {
            FloatVector weight = FloatVector.broadcast(FLOATS, weights[i]);
            IntVector pairs = IntVector.fromArray(INTS, panel, i * WIDEST_VECTOR + lane);
            IntVector upper = pairs.and(~LOWER);
            IntVector lower = pairs.lanewise(VectorOperators.LSHL, Short.SIZE);
            left = left.add(AS_FLOATS.cast(upper.reinterpretAsFloats()).mul(weight));
            right = right.add(AS_FLOATS.cast(lower.reinterpretAsFloats()).mul(weight));
        }
        left.intoArray(out, k);
        right.intoArray(out, k + WIDEST_VECTOR);
    }

    private static void pack(short[] values, int from, int[] panel, int to) {
        for (int j = 0; j < WIDEST_VECTOR; j++) {
            panel[to + j] = (values[from + j] << Short.SIZE) | (values[from + WIDEST_VECTOR + j] & LOWER);
        }
    }
}
