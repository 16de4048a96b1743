package bnmf.enhancer.kernel;

/**
 * The product in plain Java. Rows of a few dozen values are too short for the JIT compiler to vectorise, so it keeps
 * eight sums in registers instead: four rows by two columns.
 */
final class PlainLinear implements Linear {
    private final float[][] byOutput;
    private final int rows;

    PlainLinear(short[] values, int from, int rows, int inputs, int outputs) {
        this.rows = rows;
        byOutput = new float[outputs][inputs];
        for (int i = 0; i < inputs; i++) {
            for (int j = 0; j < outputs; j++) {
                byOutput[j][i] = Bfloat16.widen(values[from + i * outputs + j]);
            }
        }
    }

    @Override
    public void addProduct(float[] input, float[] out) {
        boolean tiled = rows % 4 == 0 && byOutput.length % 2 == 0;
        for (int row = 0; row < rows; row += tiled ? 4 : 1) {
            for (int column = 0; column < byOutput.length; column += tiled ? 2 : 1) {
                if (tiled) {
                    addTile(input, row, column, out);
                } else {
                    addOne(input, row, column, out);
                }
            }
        }
    }

    private void addOne(float[] input, int row, int column, float[] out) {
        float[] weights = byOutput[column];
        float sum = out[row * byOutput.length + column];
        for (int i = 0; i < weights.length; i++) {
            sum += input[row * weights.length + i] * weights[i];
        }
        out[row * byOutput.length + column] = sum;
    }

    private void addTile(float[] input, int row, int column, float[] out) {
        float[] left = byOutput[column];
        float[] right = byOutput[column + 1];
        int inputs = left.length;
        int outputs = byOutput.length;
        int at = row * outputs + column;
        float left0 = out[at];
        float right0 = out[at + 1];
        float left1 = out[at + outputs];
        float right1 = out[at + outputs + 1];
        float left2 = out[at + 2 * outputs];
        float right2 = out[at + 2 * outputs + 1];
        float left3 = out[at + 3 * outputs];
        float right3 = out[at + 3 * outputs + 1];
        for (int i = 0; i < inputs; i++) {
            float value0 = input[row * inputs + i];
            float value1 = input[(row + 1) * inputs + i];
            float value2 = input[(row + 2) * inputs + i];
            float value3 = input[(row + 3) * inputs + i];
            left0 += value0 * left[i];
            right0 += value0 * right[i];
            left1 += value1 * left[i];
            right1 += value1 * right[i];
            left2 += value2 * left[i];
            right2 += value2 * right[i];
            left3 += value3 * left[i];
            right3 += value3 * right[i];
        }
        out[at] = left0;
        out[at + 1] = right0;
        out[at + outputs] = left1;
        out[at + outputs + 1] = right1;
        out[at + 2 * outputs] = left2;
        out[at + 2 * outputs + 1] = right2;
        out[at + 3 * outputs] = left3;
        out[at + 3 * outputs + 1] = right3;
    }
}
