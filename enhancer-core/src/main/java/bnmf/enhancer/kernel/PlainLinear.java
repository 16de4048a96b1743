package bnmf.enhancer.kernel;

import java.util.Arrays;

/**
 * The product in plain Java. The JIT compiler only vectorises a loop that indexes all its arrays alike, so each input has
 * an array of weights to itself, and each row of the output in turn is summed in the scratch array.
 */
final class PlainLinear implements Linear {
    private final float[][] weights;
    private final int rows;
    private final int outputs;

    PlainLinear(short[] values, int from, int rows, int inputs, int outputs) {
        this.rows = rows;
        this.outputs = outputs;
        weights = new float[inputs][];
        Arrays.setAll(weights, i -> Bfloat16.widen(values, from + i * outputs, outputs));
    }

    @Override
    public void addProduct(float[] input, float[] start, float[] out, float[] scratch) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(start, row * outputs, scratch, 0, outputs);
            addRow(input, row * weights.length, scratch);
            System.arraycopy(scratch, 0, out, row * outputs, outputs);
        }
    }

    private void addRow(float[] input, int from, float[] sums) {
        int i = 0;
        for (; i + 4 <= weights.length; i += 4) {
            addFour(input, from + i, i, sums);
        }
        for (; i < weights.length; i++) {
            for (int j = 0; j < outputs; j++) {
                sums[j] += input[from + i] * weights[i][j];
            }
        }
    }

    /** With more than four inputs in a pass, the loop is too long for the compiler to vectorise. */
    private void addFour(float[] input, int at, int i, float[] sums) {
        float[] first = weights[i];
        float[] second = weights[i + 1];
        float[] third = weights[i + 2];
        float[] fourth = weights[i + 3];
        float a = input[at];
        float b = input[at + 1];
        float c = input[at + 2];
        float d = input[at + 3];
        for (int j = 0; j < first.length; j++) {
            sums[j] = sums[j] + a * first[j] + b * second[j] + c * third[j] + d * fourth[j];
        }
    }
}
