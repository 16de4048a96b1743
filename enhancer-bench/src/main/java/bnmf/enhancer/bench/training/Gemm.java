package bnmf.enhancer.bench.training;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The matrix products of training, where most of its time goes. Matrices lie row after row. The layers are narrow, so
 * nothing is packed: a general library spends more on packing them than on the product. Every sum runs in one order and
 * is fused, so the vector width does not change the result.
 */
final class Gemm {
    /** The first index of an array that starts a cache line, in a JVM that aligns its objects to them. */
    static final int ALIGNED = 12;

    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 4;
    private static final int BROAD_ROWS = 6;

    /** The broad tile needs the 32 registers that come with the widest vectors. */
    private static final boolean HAS_ROOM = LANES >= 16;

    /** So many rows of both factors fit in the first-level cache. */
    private static final int DEPTH_BLOCK = 96;

    private final float[] left;
    private final float[] right;
    private final float[] out;
    private final int columns;
    private final int rowStride;
    private final int depthStride;

    /** Where a matrix starts. */
    @SuppressWarnings("ArrayRecordComponent")
    record Place(float[] numbers, int at) {
        Place(float[] numbers) {
            this(numbers, 0);
        }
    }

    private Gemm(float[] left, int rowStride, int depthStride, float[] right, float[] out, int columns) {
        this.left = left;
        this.rowStride = rowStride;
        this.depthStride = depthStride;
        this.right = right;
        this.out = out;
        this.columns = columns;
    }

    /** Adds the product of {@code left} and {@code right} to {@code out}. */
    static void addProduct(Place left, Place right, Place out, int rows, int depth, int columns) {
        new Gemm(left.numbers, depth, 1, right.numbers, out.numbers, columns)
                .run(left.at, right.at, out.at, rows, depth);
    }

    /** Adds the product of the transpose of {@code left} and of {@code right} to {@code out}. */
    static void addTransposedProduct(Place left, Place right, Place out, int rows, int depth, int columns) {
        new Gemm(left.numbers, 1, rows, right.numbers, out.numbers, columns)
                .run(left.at, right.at, out.at, rows, depth);
    }

    /** Transposes a matrix. */
    static void transpose(Place from, Place to, int rows, int columns) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                to.numbers[to.at + j * rows + i] = from.numbers[from.at + i * columns + j];
            }
        }
    }

    /** Returns the transpose of a matrix of so many rows. */
    static float[] transposed(float[] matrix, int rows) {
        float[] result = new float[matrix.length];
        transpose(new Place(matrix), new Place(result), rows, matrix.length / rows);
        return result;
    }

    private void run(int leftAt, int rightAt, int outAt, int rows, int depth) {
        int block = depth < 2 * DEPTH_BLOCK ? depth : DEPTH_BLOCK;
        for (int from = 0; from < depth; from += block) {
            runBlock(leftAt + from * depthStride, rightAt + from * columns, outAt, rows, Math.min(block, depth - from));
        }
    }

    /** Each strip of columns takes the broadest tiles that fit it. */
    private void runBlock(int leftAt, int rightAt, int outAt, int rows, int depth) {
        int column = 0;
        while (column + LANES <= columns) {
            int vectors = Math.min((columns - column) / LANES, HAS_ROOM && columns - column != 4 * LANES ? 3 : 2);
            runStrip(leftAt, rightAt + column, outAt + column, rows, depth, vectors);
            column += vectors * LANES;
        }
        for (; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                addOne(leftAt + row * rowStride, rightAt + column, outAt + row * columns + column, depth);
            }
        }
    }

    private void runStrip(int leftAt, int rightAt, int outAt, int rows, int depth, int vectors) {
        int row = 0;
        for (; vectors == 3 && row + BROAD_ROWS <= rows; row += BROAD_ROWS) {
            if (depthStride == 1) {
                addBroadTile(leftAt + row * rowStride, rightAt, outAt + row * columns, depth);
            } else {
                addTransposedBroadTile(leftAt + row, rightAt, outAt + row * columns, depth);
            }
        }
        for (; vectors == 2 && row + TILE_ROWS <= rows; row += TILE_ROWS) {
            if (depthStride == 1) {
                addTile(leftAt + row * rowStride, rightAt, outAt + row * columns, depth);
            } else {
                addTransposedTile(leftAt + row, rightAt, outAt + row * columns, depth);
            }
        }
        for (; vectors == 1 && row + TILE_ROWS <= rows; row += TILE_ROWS) {
            addSlimTile(leftAt + row * rowStride, rightAt, outAt + row * columns, depth);
        }
        for (; row < rows; row++) {
            addRow(leftAt + row * rowStride, rightAt, outAt + row * columns, depth, vectors);
        }
    }

    private void addOne(int from, int rightAt, int to, int depth) {
        float sum = out[to];
        for (int k = 0; k < depth; k++) {
            sum = Math.fma(left[from + k * depthStride], right[rightAt + k * columns], sum);
        }
        out[to] = sum;
    }

    /** One row of up to three vectors. If there are fewer, the last is computed more than once. */
    private void addRow(int from, int rightAt, int to, int depth, int vectors) {
        int second = Math.min(1, vectors - 1) * LANES;
        int third = (vectors - 1) * LANES;
        FloatVector low = FloatVector.fromArray(SPECIES, out, to);
        FloatVector middle = FloatVector.fromArray(SPECIES, out, to + second);
        FloatVector high = FloatVector.fromArray(SPECIES, out, to + third);
        for (int k = 0, row = rightAt; k < depth; k++, row += columns) {
            FloatVector value = FloatVector.broadcast(SPECIES, left[from + k * depthStride]);
            low = value.fma(FloatVector.fromArray(SPECIES, right, row), low);
            middle = value.fma(FloatVector.fromArray(SPECIES, right, row + second), middle);
            high = value.fma(FloatVector.fromArray(SPECIES, right, row + third), high);
        }
        low.intoArray(out, to);
        middle.intoArray(out, to + second);
        high.intoArray(out, to + third);
    }

    /** A stride that is known to be one lets the compiler drop most of the index checks, so there is a copy for each. */
    private void addBroadTile(int from, int rightAt, int to, int depth) {
        broadTile(from, rightAt, to, depth, rowStride, 1);
    }

    private void addTransposedBroadTile(int from, int rightAt, int to, int depth) {
        broadTile(from, rightAt, to, depth, 1, depthStride);
    }

    /** Six rows of three vectors. */
    private void broadTile(int from, int rightAt, int to, int depth, int rowStride, int depthStride) {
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
        FloatVector low4 = FloatVector.fromArray(SPECIES, out, to + 4 * columns);
        FloatVector middle4 = FloatVector.fromArray(SPECIES, out, to + 4 * columns + LANES);
        FloatVector high4 = FloatVector.fromArray(SPECIES, out, to + 4 * columns + 2 * LANES);
        FloatVector low5 = FloatVector.fromArray(SPECIES, out, to + 5 * columns);
        FloatVector middle5 = FloatVector.fromArray(SPECIES, out, to + 5 * columns + LANES);
        FloatVector high5 = FloatVector.fromArray(SPECIES, out, to + 5 * columns + 2 * LANES);
        for (int k = 0, row = rightAt; k < depth; k++, row += columns) {
            int at = from + k * depthStride;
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
            value = FloatVector.broadcast(SPECIES, left[at + 4 * rowStride]);
            low4 = value.fma(low, low4);
            middle4 = value.fma(middle, middle4);
            high4 = value.fma(high, high4);
            value = FloatVector.broadcast(SPECIES, left[at + 5 * rowStride]);
            low5 = value.fma(low, low5);
            middle5 = value.fma(middle, middle5);
            high5 = value.fma(high, high5);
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
        low4.intoArray(out, to + 4 * columns);
        middle4.intoArray(out, to + 4 * columns + LANES);
        high4.intoArray(out, to + 4 * columns + 2 * LANES);
        low5.intoArray(out, to + 5 * columns);
        middle5.intoArray(out, to + 5 * columns + LANES);
        high5.intoArray(out, to + 5 * columns + 2 * LANES);
    }

    private void addTile(int from, int rightAt, int to, int depth) {
        tile(from, rightAt, to, depth, rowStride, 1);
    }

    private void addTransposedTile(int from, int rightAt, int to, int depth) {
        tile(from, rightAt, to, depth, 1, depthStride);
    }

    /** Four rows of two vectors. With more, the compiler runs out of the 16 registers of AVX2. */
    private void tile(int from, int rightAt, int to, int depth, int rowStride, int depthStride) {
        FloatVector low0 = FloatVector.fromArray(SPECIES, out, to);
        FloatVector high0 = FloatVector.fromArray(SPECIES, out, to + LANES);
        FloatVector low1 = FloatVector.fromArray(SPECIES, out, to + columns);
        FloatVector high1 = FloatVector.fromArray(SPECIES, out, to + columns + LANES);
        FloatVector low2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns);
        FloatVector high2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns + LANES);
        FloatVector low3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns);
        FloatVector high3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns + LANES);
        for (int k = 0, row = rightAt; k < depth; k++, row += columns) {
            int at = from + k * depthStride;
            // With the two outer values read first, the compiler needs no check of the index for those between.
            float last = left[at + 3 * rowStride];
            float first = left[at];
            FloatVector low = FloatVector.fromArray(SPECIES, right, row);
            FloatVector high = FloatVector.fromArray(SPECIES, right, row + LANES);
            FloatVector value = FloatVector.broadcast(SPECIES, first);
            low0 = value.fma(low, low0);
            high0 = value.fma(high, high0);
            value = FloatVector.broadcast(SPECIES, left[at + rowStride]);
            low1 = value.fma(low, low1);
            high1 = value.fma(high, high1);
            value = FloatVector.broadcast(SPECIES, left[at + 2 * rowStride]);
            low2 = value.fma(low, low2);
            high2 = value.fma(high, high2);
            value = FloatVector.broadcast(SPECIES, last);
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

    /** Four rows of one vector. */
    private void addSlimTile(int from, int rightAt, int to, int depth) {
        FloatVector sum0 = FloatVector.fromArray(SPECIES, out, to);
        FloatVector sum1 = FloatVector.fromArray(SPECIES, out, to + columns);
        FloatVector sum2 = FloatVector.fromArray(SPECIES, out, to + 2 * columns);
        FloatVector sum3 = FloatVector.fromArray(SPECIES, out, to + 3 * columns);
        for (int k = 0, row = rightAt; k < depth; k++, row += columns) {
            int at = from + k * depthStride;
            FloatVector sum = FloatVector.fromArray(SPECIES, right, row);
            FloatVector value = FloatVector.broadcast(SPECIES, left[at]);
            sum0 = value.fma(sum, sum0);
            value = FloatVector.broadcast(SPECIES, left[at + rowStride]);
            sum1 = value.fma(sum, sum1);
            value = FloatVector.broadcast(SPECIES, left[at + 2 * rowStride]);
            sum2 = value.fma(sum, sum2);
            value = FloatVector.broadcast(SPECIES, left[at + 3 * rowStride]);
            sum3 = value.fma(sum, sum3);
        }
        sum0.intoArray(out, to);
        sum1.intoArray(out, to + columns);
        sum2.intoArray(out, to + 2 * columns);
        sum3.intoArray(out, to + 3 * columns);
    }
}
