package bnmf.enhancer.kernel;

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

    private final float[] weights;
    private final int rows;
    private final int inputs;
    private final int outputs;

    /** Only processors with the widest vectors have the registers for twelve sums. */
    private final boolean inThrees;

    VectorLinear(short[] values, int from, int rows, int inputs, int outputs) {
        weights = Bfloat16.widen(values, from, inputs * outputs);
        this.rows = rows;
        this.inputs = inputs;
        this.outputs = outputs;
        inThrees = LANES == Kernels.WIDEST_VECTOR && outputs % (3 * LANES) == 0;
    }

    @Override
    public void addProduct(float[] input, float[] out) {
        for (int row = 0; row < rows; row += TILE_ROWS) {
            int column = 0;
            for (; inThrees && column < outputs; column += 3 * LANES) {
                addTriple(input, row * inputs, column, out, row * outputs + column);
            }
            for (; column + 2 * LANES <= outputs; column += 2 * LANES) {
                addWide(input, row * inputs, column, out, row * outputs + column);
            }
            if (column < outputs) {
                addSlim(input, row * inputs, column, out, row * outputs + column);
            }
        }
    }

    private void addTriple(float[] input, int from, int column, float[] out, int at) {
        FloatVector left0 = FloatVector.fromArray(SPECIES, out, at);
        FloatVector middle0 = FloatVector.fromArray(SPECIES, out, at + LANES);
        FloatVector right0 = FloatVector.fromArray(SPECIES, out, at + 2 * LANES);
        FloatVector left1 = FloatVector.fromArray(SPECIES, out, at + outputs);
        FloatVector middle1 = FloatVector.fromArray(SPECIES, out, at + outputs + LANES);
        FloatVector right1 = FloatVector.fromArray(SPECIES, out, at + outputs + 2 * LANES);
        FloatVector left2 = FloatVector.fromArray(SPECIES, out, at + 2 * outputs);
        FloatVector middle2 = FloatVector.fromArray(SPECIES, out, at + 2 * outputs + LANES);
        FloatVector right2 = FloatVector.fromArray(SPECIES, out, at + 2 * outputs + 2 * LANES);
        FloatVector left3 = FloatVector.fromArray(SPECIES, out, at + 3 * outputs);
        FloatVector middle3 = FloatVector.fromArray(SPECIES, out, at + 3 * outputs + LANES);
        FloatVector right3 = FloatVector.fromArray(SPECIES, out, at + 3 * outputs + 2 * LANES);
        for (int i = 0; i < inputs; i++) {
            FloatVector left = FloatVector.fromArray(SPECIES, weights, i * outputs + column);
            FloatVector middle = FloatVector.fromArray(SPECIES, weights, i * outputs + column + LANES);
            FloatVector right = FloatVector.fromArray(SPECIES, weights, i * outputs + column + 2 * LANES);
            FloatVector value = FloatVector.broadcast(SPECIES, input[from + i]);
            left0 = left0.add(value.mul(left));
            middle0 = middle0.add(value.mul(middle));
            right0 = right0.add(value.mul(right));
            value = FloatVector.broadcast(SPECIES, input[from + inputs + i]);
            left1 = left1.add(value.mul(left));
            middle1 = middle1.add(value.mul(middle));
            right1 = right1.add(value.mul(right));
            value = FloatVector.broadcast(SPECIES, input[from + 2 * inputs + i]);
            left2 = left2.add(value.mul(left));
            middle2 = middle2.add(value.mul(middle));
            right2 = right2.add(value.mul(right));
            value = FloatVector.broadcast(SPECIES, input[from + 3 * inputs + i]);
            left3 = left3.add(value.mul(left));
            middle3 = middle3.add(value.mul(middle));
            right3 = right3.add(value.mul(right));
        }
        left0.intoArray(out, at);
        middle0.intoArray(out, at + LANES);
        right0.intoArray(out, at + 2 * LANES);
        left1.intoArray(out, at + outputs);
        middle1.intoArray(out, at + outputs + LANES);
        right1.intoArray(out, at + outputs + 2 * LANES);
        left2.intoArray(out, at + 2 * outputs);
        middle2.intoArray(out, at + 2 * outputs + LANES);
        right2.intoArray(out, at + 2 * outputs + 2 * LANES);
        left3.intoArray(out, at + 3 * outputs);
        middle3.intoArray(out, at + 3 * outputs + LANES);
        right3.intoArray(out, at + 3 * outputs + 2 * LANES);
    }

    private void addWide(float[] input, int from, int column, float[] out, int at) {
        FloatVector left0 = FloatVector.fromArray(SPECIES, out, at);
        FloatVector right0 = FloatVector.fromArray(SPECIES, out, at + LANES);
        FloatVector left1 = FloatVector.fromArray(SPECIES, out, at + outputs);
        FloatVector right1 = FloatVector.fromArray(SPECIES, out, at + outputs + LANES);
        FloatVector left2 = FloatVector.fromArray(SPECIES, out, at + 2 * outputs);
        FloatVector right2 = FloatVector.fromArray(SPECIES, out, at + 2 * outputs + LANES);
        FloatVector left3 = FloatVector.fromArray(SPECIES, out, at + 3 * outputs);
        FloatVector right3 = FloatVector.fromArray(SPECIES, out, at + 3 * outputs + LANES);
        for (int i = 0; i < inputs; i++) {
            FloatVector left = FloatVector.fromArray(SPECIES, weights, i * outputs + column);
            FloatVector right = FloatVector.fromArray(SPECIES, weights, i * outputs + column + LANES);
            FloatVector value = FloatVector.broadcast(SPECIES, input[from + i]);
            left0 = left0.add(value.mul(left));
            right0 = right0.add(value.mul(right));
            value = FloatVector.broadcast(SPECIES, input[from + inputs + i]);
            left1 = left1.add(value.mul(left));
            right1 = right1.add(value.mul(right));
            value = FloatVector.broadcast(SPECIES, input[from + 2 * inputs + i]);
            left2 = left2.add(value.mul(left));
            right2 = right2.add(value.mul(right));
            value = FloatVector.broadcast(SPECIES, input[from + 3 * inputs + i]);
            left3 = left3.add(value.mul(left));
            right3 = right3.add(value.mul(right));
        }
        left0.intoArray(out, at);
        right0.intoArray(out, at + LANES);
        left1.intoArray(out, at + outputs);
        right1.intoArray(out, at + outputs + LANES);
        left2.intoArray(out, at + 2 * outputs);
        right2.intoArray(out, at + 2 * outputs + LANES);
        left3.intoArray(out, at + 3 * outputs);
        right3.intoArray(out, at + 3 * outputs + LANES);
    }

    private void addSlim(float[] input, int from, int column, float[] out, int at) {
        FloatVector sum0 = FloatVector.fromArray(SPECIES, out, at);
        FloatVector sum1 = FloatVector.fromArray(SPECIES, out, at + outputs);
        FloatVector sum2 = FloatVector.fromArray(SPECIES, out, at + 2 * outputs);
        FloatVector sum3 = FloatVector.fromArray(SPECIES, out, at + 3 * outputs);
        for (int i = 0; i < inputs; i++) {
            FloatVector weight = FloatVector.fromArray(SPECIES, weights, i * outputs + column);
            sum0 = sum0.add(FloatVector.broadcast(SPECIES, input[from + i]).mul(weight));
            sum1 = sum1.add(
                    FloatVector.broadcast(SPECIES, input[from + inputs + i]).mul(weight));
            sum2 = sum2.add(
                    FloatVector.broadcast(SPECIES, input[from + 2 * inputs + i]).mul(weight));
            sum3 = sum3.add(
                    FloatVector.broadcast(SPECIES, input[from + 3 * inputs + i]).mul(weight));
        }
        sum0.intoArray(out, at);
        sum1.intoArray(out, at + outputs);
        sum2.intoArray(out, at + 2 * outputs);
        sum3.intoArray(out, at + 3 * outputs);
    }
}
