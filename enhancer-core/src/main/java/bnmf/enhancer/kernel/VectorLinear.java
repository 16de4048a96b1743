package bnmf.enhancer.kernel;

import static bnmf.enhancer.kernel.VectorKernels.AS_FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The product for a table of many rows. The matrix is small and stays in the first-level cache, so arithmetic is the
 * limit: each vector of weights that is loaded serves four rows.
 */
final class VectorLinear implements Linear {
    /** The rows of a table come in multiples of this. */
    static final int TILE_ROWS = 4;

    private static final VectorSpecies<Float> SPECIES = VectorKernels.SPECIES;
    private static final int LANES = SPECIES.length();

    /** The matrix in strips of columns, each read from start to end. */
    private final float[][] panels;

    /** The vectors across a panel. With three, the sums, the weights and a value fill the 16 registers of AVX2. */
    private final int vectors;

    private final int rows;
    private final int inputs;
    private final int outputs;

    VectorLinear(short[] values, int from, int rows, int inputs, int outputs) {
        this.rows = rows;
        this.inputs = inputs;
        this.outputs = outputs;
        vectors = outputs % (3 * LANES) == 0 ? 3 : outputs % (2 * LANES) == 0 ? 2 : 1;
        int width = vectors * LANES;
        panels = new float[outputs / width][inputs * width];
        for (int n = 0; n < inputs * outputs; n++) {
            panels[n % outputs / width][n / outputs * width + n % width] = Bfloat16.widen(values[from + n]);
        }
    }

    @Override
    public void addProduct(float[] input, float[] start, float[] out, float[] scratch) {
        for (int p = 0; p < panels.length; p++) {
            for (int row = 0; row < rows; row += TILE_ROWS) {
                int at = row * outputs + p * vectors * LANES;
                switch (vectors) {
                    case 3 -> addTriple(panels[p], input, row * inputs, start, out, at);
                    case 2 -> addDouble(panels[p], input, row * inputs, start, out, at);
                    default -> addSingle(panels[p], input, row * inputs, start, out, at);
                }
            }
        }
    }

    private void addTriple(float[] panel, float[] input, int from, float[] start, float[] out, int at) {
        FloatVector left0 = FloatVector.fromArray(SPECIES, start, at);
        FloatVector middle0 = FloatVector.fromArray(SPECIES, start, at + LANES);
        FloatVector right0 = FloatVector.fromArray(SPECIES, start, at + 2 * LANES);
        FloatVector left1 = FloatVector.fromArray(SPECIES, start, at + outputs);
        FloatVector middle1 = FloatVector.fromArray(SPECIES, start, at + outputs + LANES);
        FloatVector right1 = FloatVector.fromArray(SPECIES, start, at + outputs + 2 * LANES);
        FloatVector left2 = FloatVector.fromArray(SPECIES, start, at + 2 * outputs);
        FloatVector middle2 = FloatVector.fromArray(SPECIES, start, at + 2 * outputs + LANES);
        FloatVector right2 = FloatVector.fromArray(SPECIES, start, at + 2 * outputs + 2 * LANES);
        FloatVector left3 = FloatVector.fromArray(SPECIES, start, at + 3 * outputs);
        FloatVector middle3 = FloatVector.fromArray(SPECIES, start, at + 3 * outputs + LANES);
        FloatVector right3 = FloatVector.fromArray(SPECIES, start, at + 3 * outputs + 2 * LANES);
        for (int k = 0, i = from; k < panel.length; k += 3 * LANES, i++) {
            FloatVector left = FloatVector.fromArray(SPECIES, panel, k);
            FloatVector middle = FloatVector.fromArray(SPECIES, panel, k + LANES);
            FloatVector right = FloatVector.fromArray(SPECIES, panel, k + 2 * LANES);
            FloatVector value = FloatVector.broadcast(SPECIES, input[i]);
            left0 = value.fma(left, left0);
            middle0 = value.fma(middle, middle0);
            right0 = value.fma(right, right0);
            value = FloatVector.broadcast(SPECIES, input[i + inputs]);
            left1 = value.fma(left, left1);
            middle1 = value.fma(middle, middle1);
            right1 = value.fma(right, right1);
            value = FloatVector.broadcast(SPECIES, input[i + 2 * inputs]);
            left2 = value.fma(left, left2);
            middle2 = value.fma(middle, middle2);
            right2 = value.fma(right, right2);
            value = FloatVector.broadcast(SPECIES, input[i + 3 * inputs]);
            left3 = value.fma(left, left3);
            middle3 = value.fma(middle, middle3);
            right3 = value.fma(right, right3);
        }
        AS_FLOATS.cast(left0).intoArray(out, at);
        AS_FLOATS.cast(middle0).intoArray(out, at + LANES);
        AS_FLOATS.cast(right0).intoArray(out, at + 2 * LANES);
        AS_FLOATS.cast(left1).intoArray(out, at + outputs);
        AS_FLOATS.cast(middle1).intoArray(out, at + outputs + LANES);
        AS_FLOATS.cast(right1).intoArray(out, at + outputs + 2 * LANES);
        AS_FLOATS.cast(left2).intoArray(out, at + 2 * outputs);
        AS_FLOATS.cast(middle2).intoArray(out, at + 2 * outputs + LANES);
        AS_FLOATS.cast(right2).intoArray(out, at + 2 * outputs + 2 * LANES);
        AS_FLOATS.cast(left3).intoArray(out, at + 3 * outputs);
        AS_FLOATS.cast(middle3).intoArray(out, at + 3 * outputs + LANES);
        AS_FLOATS.cast(right3).intoArray(out, at + 3 * outputs + 2 * LANES);
    }

    private void addDouble(float[] panel, float[] input, int from, float[] start, float[] out, int at) {
        FloatVector left0 = FloatVector.fromArray(SPECIES, start, at);
        FloatVector right0 = FloatVector.fromArray(SPECIES, start, at + LANES);
        FloatVector left1 = FloatVector.fromArray(SPECIES, start, at + outputs);
        FloatVector right1 = FloatVector.fromArray(SPECIES, start, at + outputs + LANES);
        FloatVector left2 = FloatVector.fromArray(SPECIES, start, at + 2 * outputs);
        FloatVector right2 = FloatVector.fromArray(SPECIES, start, at + 2 * outputs + LANES);
        FloatVector left3 = FloatVector.fromArray(SPECIES, start, at + 3 * outputs);
        FloatVector right3 = FloatVector.fromArray(SPECIES, start, at + 3 * outputs + LANES);
        for (int k = 0, i = from; k < panel.length; k += 2 * LANES, i++) {
            FloatVector left = FloatVector.fromArray(SPECIES, panel, k);
            FloatVector right = FloatVector.fromArray(SPECIES, panel, k + LANES);
            FloatVector value = FloatVector.broadcast(SPECIES, input[i]);
            left0 = value.fma(left, left0);
            right0 = value.fma(right, right0);
            value = FloatVector.broadcast(SPECIES, input[i + inputs]);
            left1 = value.fma(left, left1);
            right1 = value.fma(right, right1);
            value = FloatVector.broadcast(SPECIES, input[i + 2 * inputs]);
            left2 = value.fma(left, left2);
            right2 = value.fma(right, right2);
            value = FloatVector.broadcast(SPECIES, input[i + 3 * inputs]);
            left3 = value.fma(left, left3);
            right3 = value.fma(right, right3);
        }
        AS_FLOATS.cast(left0).intoArray(out, at);
        AS_FLOATS.cast(right0).intoArray(out, at + LANES);
        AS_FLOATS.cast(left1).intoArray(out, at + outputs);
        AS_FLOATS.cast(right1).intoArray(out, at + outputs + LANES);
        AS_FLOATS.cast(left2).intoArray(out, at + 2 * outputs);
        AS_FLOATS.cast(right2).intoArray(out, at + 2 * outputs + LANES);
        AS_FLOATS.cast(left3).intoArray(out, at + 3 * outputs);
        AS_FLOATS.cast(right3).intoArray(out, at + 3 * outputs + LANES);
    }

    private void addSingle(float[] panel, float[] input, int from, float[] start, float[] out, int at) {
        FloatVector sum0 = FloatVector.fromArray(SPECIES, start, at);
        FloatVector sum1 = FloatVector.fromArray(SPECIES, start, at + outputs);
        FloatVector sum2 = FloatVector.fromArray(SPECIES, start, at + 2 * outputs);
        FloatVector sum3 = FloatVector.fromArray(SPECIES, start, at + 3 * outputs);
        for (int k = 0, i = from; k < panel.length; k += LANES, i++) {
            FloatVector weight = FloatVector.fromArray(SPECIES, panel, k);
            FloatVector value = FloatVector.broadcast(SPECIES, input[i]);
            sum0 = value.fma(weight, sum0);
            value = FloatVector.broadcast(SPECIES, input[i + inputs]);
            sum1 = value.fma(weight, sum1);
            value = FloatVector.broadcast(SPECIES, input[i + 2 * inputs]);
            sum2 = value.fma(weight, sum2);
            value = FloatVector.broadcast(SPECIES, input[i + 3 * inputs]);
            sum3 = value.fma(weight, sum3);
        }
        AS_FLOATS.cast(sum0).intoArray(out, at);
        AS_FLOATS.cast(sum1).intoArray(out, at + outputs);
        AS_FLOATS.cast(sum2).intoArray(out, at + 2 * outputs);
        AS_FLOATS.cast(sum3).intoArray(out, at + 3 * outputs);
    }
}
