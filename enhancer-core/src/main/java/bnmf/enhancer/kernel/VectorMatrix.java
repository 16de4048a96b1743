package bnmf.enhancer.kernel;

import static bnmf.enhancer.kernel.VectorKernels.AS_FLOATS;

import java.util.Arrays;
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

    private final int wideColumns;
    private final float[][] panels;

    VectorMatrix(int rows, int columns) {
        wideColumns = columns / WIDE * WIDE;
        panels = new float[columns / WIDE + columns % WIDE / LANES][];
        Arrays.setAll(panels, p -> new float[rows * width(p)]);
    }

    @Override
    public void getRow(int row, float[] values) {
        for (int p = 0, k = 0; p < panels.length; k += width(p++)) {
            System.arraycopy(panels[p], row * width(p), values, k, width(p));
        }
    }

    @Override
    public void setRow(int row, float[] values) {
        for (int p = 0, k = 0; p < panels.length; k += width(p++)) {
            System.arraycopy(values, k, panels[p], row * width(p), width(p));
        }
    }

    @Override
    public void setColumn(int column, float[] values) {
        int p = column < wideColumns ? column / WIDE : wideColumns / WIDE + (column - wideColumns) / LANES;
        int width = width(p);
        float[] panel = panels[p];
        for (int at = column % width, i = 0; at < panel.length; at += width, i++) {
            panel[at] = values[i];
        }
    }

    @Override
    public void combine(float[] weights, float[] out) {
        int p = 0;
        for (; p * WIDE < wideColumns; p++) {
            combineWide(panels[p], weights, out, p * WIDE);
        }
        int k = wideColumns;
        for (; p + 1 < panels.length; p += 2, k += 2 * LANES) {
            combineTwoSlim(panels[p], panels[p + 1], weights, out, k);
        }
        if (p < panels.length) {
            combineSlim(panels[p], weights, out, k);
        }
    }

    private int width(int panel) {
        return panel * WIDE < wideColumns ? WIDE : LANES;
    }

    private static void combineWide(float[] panel, float[] weights, float[] out, int k) {
        FloatVector sum0 = FloatVector.zero(SPECIES);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        for (int at = 0, i = 0; at < panel.length; at += WIDE, i++) {
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[i]);
            sum0 = FloatVector.fromArray(SPECIES, panel, at).mul(weight).add(sum0);
            sum1 = FloatVector.fromArray(SPECIES, panel, at + LANES).mul(weight).add(sum1);
            sum2 = FloatVector.fromArray(SPECIES, panel, at + 2 * LANES)
                    .mul(weight)
                    .add(sum2);
            sum3 = FloatVector.fromArray(SPECIES, panel, at + 3 * LANES)
                    .mul(weight)
                    .add(sum3);
        }
        AS_FLOATS.cast(sum0).intoArray(out, k);
        AS_FLOATS.cast(sum1).intoArray(out, k + LANES);
        AS_FLOATS.cast(sum2).intoArray(out, k + 2 * LANES);
        AS_FLOATS.cast(sum3).intoArray(out, k + 3 * LANES);
    }

    private static void combineTwoSlim(float[] first, float[] second, float[] weights, float[] out, int k) {
        FloatVector sum0 = FloatVector.zero(SPECIES);
        FloatVector sum1 = sum0;
        for (int at = 0, i = 0; at < first.length; at += LANES, i++) {
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[i]);
            sum0 = FloatVector.fromArray(SPECIES, first, at).mul(weight).add(sum0);
            sum1 = FloatVector.fromArray(SPECIES, second, at).mul(weight).add(sum1);
        }
        AS_FLOATS.cast(sum0).intoArray(out, k);
        AS_FLOATS.cast(sum1).intoArray(out, k + LANES);
    }

    private static void combineSlim(float[] panel, float[] weights, float[] out, int k) {
        FloatVector sum = FloatVector.zero(SPECIES);
        for (int at = 0, i = 0; at < panel.length; at += LANES, i++) {
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[i]);
            sum = FloatVector.fromArray(SPECIES, panel, at).mul(weight).add(sum);
        }
        AS_FLOATS.cast(sum).intoArray(out, k);
    }
}
