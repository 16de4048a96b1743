package bnmf.enhancer.bench.training;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The matrix products of training, where nearly all its time goes. Matrices lie row after row. The layers are narrow, so
 * nothing is packed: a general library spends more on packing them than on the product. Every sum runs in one order and
 * is fused, so the vector width does not change the result.
 */
final class Gemm {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 4;

    /** So many rows of both factors fit in the first-level cache. */
    private static final int DEPTH_BLOCK = 64;

    private final float[] left;
    private final float[] right;
    private final float[] out;
    private final int columns;
    private final int rowStride;
    private final int depthStride;

    private Gemm(float[] left, int rowStride, int depthStride, float[] right, float[] out, int columns) {
        this.left = left;
        this.rowStride = rowStride;
        this.depthStride = depthStride;
        this.right = right;
        this.out = out;
        this.columns = columns;
    }

    /** Adds the product of {@code left} and of a matrix that starts inside {@code right} to {@code out}. */
    static void addProduct(float[] left, float[] right, int rightAt, float[] out, int rows, int depth, int columns) {
        Gemm gemm = new Gemm(left, depth, 1, right, out, columns);
        int block = depth <= 2 * DEPTH_BLOCK ? depth : DEPTH_BLOCK;
        for (int from = 0; from < depth; from += block) {
            gemm.run(from, rightAt + from * columns, 0, rows, Math.min(block, depth - from));
        }
    }

    /** Adds the product of the transpose of {@code left} and of {@code right} to a matrix inside {@code out}. */
    static void addTransposedProduct(
            float[] left, float[] right, float[] out, int outAt, int rows, int depth, int columns) {
        Gemm gemm = new Gemm(left, 1, rows, right, out, columns);
        for (int from = 0; from < depth; from += DEPTH_BLOCK) {
            gemm.run(from * rows, from * columns, outAt, rows, Math.min(DEPTH_BLOCK, depth - from));
        }
    }

    /** Adds one run of values to another. */
    static void add(float[] from, int fromAt, float[] to, int toAt, int count) {
        int j = 0;
        for (; j + LANES <= count; j += LANES) {
            FloatVector.fromArray(SPECIES, to, toAt + j)
                    .add(FloatVector.fromArray(SPECIES, from, fromAt + j))
                    .intoArray(to, toAt + j);
        }
        for (; j < count; j++) {
            to[toAt + j] += from[fromAt + j];
        }
    }

    /** Transposes a matrix. */
    static void transpose(float[] from, int fromAt, float[] to, int toAt, int rows, int columns) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                to[toAt + j * rows + i] = from[fromAt + i * columns + j];
            }
        }
    }

    private void run(int leftAt, int rightAt, int outAt, int rows, int depth) {
        boolean inThrees = columns % (3 * LANES) == 0;
        for (int row = 0; row < rows; row += TILE_ROWS) {
            int from = leftAt + row * rowStride;
            int to = outAt + row * columns;
            int tileRows = Math.min(TILE_ROWS, rows - row);
            int column = 0;
            for (; tileRows == TILE_ROWS && inThrees && column < columns; column += 3 * LANES) {
                addBroadTile(from, rightAt + column, to + column, depth);
            }
            for (; tileRows == TILE_ROWS && column + 2 * LANES <= columns; column += 2 * LANES) {
                addTile(from, rightAt + column, to + column, depth);
            }
            for (; tileRows == TILE_ROWS && column + LANES <= columns; column += LANES) {
                addSlimTile(from, rightAt + column, to + column, depth);
            }
            for (int r = 0; r < tileRows && column < columns; r++) {
                addRow(from + r * rowStride, rightAt, to + r * columns, depth, column);
            }
        }
    }

    private void addRow(int from, int rightAt, int to, int depth, int firstColumn) {
        int column = firstColumn;
        for (; column + LANES <= columns; column += LANES) {
            FloatVector sum = FloatVector.fromArray(SPECIES, out, to + column);
            for (int k = 0; k < depth; k++) {
                sum = FloatVector.broadcast(SPECIES, left[from + k * depthStride])
                        .fma(FloatVector.fromArray(SPECIES, right, rightAt + k * columns + column), sum);
            }
            sum.intoArray(out, to + column);
        }
        for (; column < columns; column++) {
            for (int k = 0; k < depth; k++) {
                out[to + column] =
                        Math.fma(left[from + k * depthStride], right[rightAt + k * columns + column], out[to + column]);
            }
        }
    }

    /** Three vectors wide, which takes 16 registers. */
    private void addBroadTile(int from, int rightAt, int to, int depth) {
        FloatVector low0 = FloatVector.fromArray(SPECIES, out, to);
        FloatVector middle0 = FloatVector.fromArray(SPECIES, out, to + LANES);
        FloatVector high0 = FloatVector.fromArray(SPECIES, out, to + 2 * LANES);
        FloatVector low1 = FloatVector.fromArray(SPECIES, out, to + columns);
        FloatVector middle1 = FloatVector.fromArray(SPECIES, out, to + columns + LANES);
        FloatVector high1 = FloatVector.fromArray(SPECIES, out, to + columns + 2 * LANES);
        FloatVector low2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns);
        FloatVector middle2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns + LANES);
        FloatVector high2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns + 2 * LANES);
        FloatVector low3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns);
        FloatVector middle3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns + LANES);
        FloatVector high3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns + 2 * LANES);
        for (int k = 0, at = from, row = rightAt; k < depth; k++, at += depthStride, row += columns) {
            FloatVector low = FloatVector.fromArray(SPECIES, right, row);
            FloatVector middle = FloatVector.fromArray(SPECIES, right, row + LANES);
            FloatVector high = FloatVector.fromArray(SPECIES, right, row + 2 * LANES);
            FloatVector value = FloatVector.broadcast(SPECIES, left[at]);
            low0 = value.fma(low, low0);
            middle0 = value.fma(middle, middle0);
            high0 = value.fma(high, high0);
            value = FloatVector.broadcast(SPECIES, left[at + rowStride]);
            low1 = value.fma(low, low1);
            middle1 = value.fma(middle, middle1);
            high1 = value.fma(high, high1);
            value = FloatVector.broadcast(SPECIES, left[at + 2 * rowStride]);
            low2 = value.fma(low, low2);
            middle2 = value.fma(middle, middle2);
            high2 = value.fma(high, high2);
            value = FloatVector.broadcast(SPECIES, left[at + 3 * rowStride]);
            low3 = value.fma(low, low3);
            middle3 = value.fma(middle, middle3);
            high3 = value.fma(high, high3);
        }
        low0.intoArray(out, to);
        middle0.intoArray(out, to + LANES);
        high0.intoArray(out, to + 2 * LANES);
        low1.intoArray(out, to + columns);
        middle1.intoArray(out, to + columns + LANES);
        high1.intoArray(out, to + columns + 2 * LANES);
        low2.intoArray(out, to + 2 * columns);
        middle2.intoArray(out, to + 2 * columns + LANES);
        high2.intoArray(out, to + 2 * columns + 2 * LANES);
        low3.intoArray(out, to + 3 * columns);
        middle3.intoArray(out, to + 3 * columns + LANES);
        high3.intoArray(out, to + 3 * columns + 2 * LANES);
    }

    /** Two vectors wide. */
    private void addTile(int from, int rightAt, int to, int depth) {
        FloatVector low0 = FloatVector.fromArray(SPECIES, out, to);
        FloatVector high0 = FloatVector.fromArray(SPECIES, out, to + LANES);
        FloatVector low1 = FloatVector.fromArray(SPECIES, out, to + columns);
        FloatVector high1 = FloatVector.fromArray(SPECIES, out, to + columns + LANES);
        FloatVector low2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns);
        FloatVector high2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns + LANES);
        FloatVector low3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns);
        FloatVector high3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns + LANES);
        for (int k = 0, at = from, row = rightAt; k < depth; k++, at += depthStride, row += columns) {
            FloatVector low = FloatVector.fromArray(SPECIES, right, row);
            FloatVector high = FloatVector.fromArray(SPECIES, right, row + LANES);
            FloatVector value = FloatVector.broadcast(SPECIES, left[at]);
            low0 = value.fma(low, low0);
            high0 = value.fma(high, high0);
            value = FloatVector.broadcast(SPECIES, left[at + rowStride]);
            low1 = value.fma(low, low1);
            high1 = value.fma(high, high1);
            value = FloatVector.broadcast(SPECIES, left[at + 2 * rowStride]);
            low2 = value.fma(low, low2);
            high2 = value.fma(high, high2);
            value = FloatVector.broadcast(SPECIES, left[at + 3 * rowStride]);
            low3 = value.fma(low, low3);
            high3 = value.fma(high, high3);
        }
        low0.intoArray(out, to);
        high0.intoArray(out, to + LANES);
        low1.intoArray(out, to + columns);
        high1.intoArray(out, to + columns + LANES);
        low2.intoArray(out, to + 2 * columns);
        high2.intoArray(out, to + 2 * columns + LANES);
        low3.intoArray(out, to + 3 * columns);
        high3.intoArray(out, to + 3 * columns + LANES);
    }

    /** One vector wide. */
    private void addSlimTile(int from, int rightAt, int to, int depth) {
        FloatVector sum0 = FloatVector.fromArray(SPECIES, out, to);
        FloatVector sum1 = FloatVector.fromArray(SPECIES, out, to + columns);
        FloatVector sum2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns);
        FloatVector sum3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns);
        for (int k = 0, at = from, row = rightAt; k < depth; k++, at += depthStride, row += columns) {
            FloatVector factor = FloatVector.fromArray(SPECIES, right, row);
            sum0 = FloatVector.broadcast(SPECIES, left[at]).fma(factor, sum0);
            sum1 = FloatVector.broadcast(SPECIES, left[at + rowStride]).fma(factor, sum1);
            sum2 = FloatVector.broadcast(SPECIES, left[at + 2 * rowStride]).fma(factor, sum2);
            sum3 = FloatVector.broadcast(SPECIES, left[at + 3 * rowStride]).fma(factor, sum3);
        }
        sum0.intoArray(out, to);
        sum1.intoArray(out, to + columns);
        sum2.intoArray(out, to + 2 * columns);
        sum3.intoArray(out, to + 3 * columns);
    }
}
