package bnmf.enhancer.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A matrix of floats, cut into panels of columns that are each read from start to end. A wide panel has four vectors
 * to a row, whose sums stay in registers and hide the latency of an addition. Slim ones of one vector take the rest.
 */
final class VectorMatrix implements Matrix.Mutable {
    private static final VectorSpecies<Float> SPECIES = VectorKernels.SPECIES;
    private static final int LANES = SPECIES.length();
    private static final int WIDE = 4 * LANES;

    private final int rows;
    private final int columns;
    private final int wideColumns;

    /** A panel starts at its first column times the number of rows. */
    private final float[] panels;

    VectorMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        wideColumns = columns / WIDE * WIDE;
        panels = new float[rows * columns];
    }

    @Override
    public void getRow(int row, float[] values) {
        for (int k = 0; k < wideColumns; k += WIDE) {
            System.arraycopy(panels, k * rows + row * WIDE, values, k, WIDE);
        }
        for (int k = wideColumns; k < columns; k += LANES) {
            System.arraycopy(panels, k * rows + row * LANES, values, k, LANES);
        }
    }

    @Override
    public void setRow(int row, float[] values) {
        for (int k = 0; k < wideColumns; k += WIDE) {
            System.arraycopy(values, k, panels, k * rows + row * WIDE, WIDE);
        }
        for (int k = wideColumns; k < columns; k += LANES) {
            System.arraycopy(values, k, panels, k * rows + row * LANES, LANES);
        }
    }

    @Override
    public void setColumn(int column, float[] values) {
        int width = column < wideColumns ? WIDE : LANES;
        int top = column / width * width * rows + column % width;
        for (int i = 0; i < rows; i++) {
            panels[top + i * width] = values[i];
        }
    }

    @Override
    public void combine(float[] weights, float[] out) {
        for (int k = 0; k < wideColumns; k += WIDE) {
            combineWide(weights, out, k);
        }
        for (int k = wideColumns; k < columns; k += LANES) {
            combineSlim(weights, out, k);
        }
    }

    private void combineWide(float[] weights, float[] out, int k) {
        FloatVector sum0 = FloatVector.zero(SPECIES);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        for (int i = 0; i < rows; i++) {
            int at = k * rows + i * WIDE;
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[i]);
            sum0 = sum0.add(FloatVector.fromArray(SPECIES, panels, at).mul(weight));
            sum1 = sum1.add(FloatVector.fromArray(SPECIES, panels, at + LANES).mul(weight));
            sum2 = sum2.add(
                    FloatVector.fromArray(SPECIES, panels, at + 2 * LANES).mul(weight));
            sum3 = sum3.add(
                    FloatVector.fromArray(SPECIES, panels, at + 3 * LANES).mul(weight));
        }
        sum0.intoArray(out, k);
        sum1.intoArray(out, k + LANES);
        sum2.intoArray(out, k + 2 * LANES);
        sum3.intoArray(out, k + 3 * LANES);
    }

    private void combineSlim(float[] weights, float[] out, int k) {
        FloatVector sum = FloatVector.zero(SPECIES);
        for (int i = 0; i < rows; i++) {
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[i]);
            sum = sum.add(
                    FloatVector.fromArray(SPECIES, panels, k * rows + i * LANES).mul(weight));
        }
        sum.intoArray(out, k);
    }
}
