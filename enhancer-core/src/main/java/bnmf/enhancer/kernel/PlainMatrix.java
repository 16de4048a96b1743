package bnmf.enhancer.kernel;

import java.util.Arrays;

/** A matrix with an array for each row. Its product indexes all arrays alike, which lets the JIT compiler vectorise it. */
final class PlainMatrix implements Matrix.Mutable {
    private final float[][] rows;

    PlainMatrix(int rows, int columns) {
        this.rows = new float[rows][columns];
    }

    @Override
    public void getRow(int row, float[] values) {
        System.arraycopy(rows[row], 0, values, 0, rows[row].length);
    }

    @Override
    public void setRow(int row, float[] values) {
        System.arraycopy(values, 0, rows[row], 0, rows[row].length);
    }

    @Override
    public void setColumn(int column, float[] values) {
        for (int i = 0; i < rows.length; i++) {
            rows[i][column] = values[i];
        }
    }

    @Override
    public void combine(float[] weights, float[] out) {
        Arrays.fill(out, 0f);
        int i = 0;
        for (; i + 1 < rows.length; i += 2) {
            float[] first = rows[i];
            float[] second = rows[i + 1];
            float firstWeight = weights[i];
            float secondWeight = weights[i + 1];
            for (int k = 0; k < out.length; k++) {
                out[k] = out[k] + first[k] * firstWeight + second[k] * secondWeight;
            }
        }
        if (i < rows.length) {
            float[] last = rows[i];
            float weight = weights[i];
            for (int k = 0; k < out.length; k++) {
                out[k] += last[k] * weight;
            }
        }
    }
}
