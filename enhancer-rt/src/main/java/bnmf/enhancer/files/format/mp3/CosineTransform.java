package bnmf.enhancer.files.format.mp3;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The DCT-II of many signals at once, by Lee's halving. Each column is a signal, so every step is a plain loop along a
 * row. Rows change places instead of being copied.
 */
final class CosineTransform {
    private final int size;
    private final @Nullable CosineTransform half;
    private final float[] weights;
    private final float[][] spare;

    /** Creates a transform for this many rows of this width. */
    CosineTransform(int size, int width) {
        this.size = size;
        half = size % 2 == 0 ? new CosineTransform(size / 2, width) : null;
        spare = new float[size][width];
        weights = new float[size * size];
        for (int n = 0; n < weights.length; n++) {
            int k = half == null ? n / size : 1;
            double cosine = Math.cos(Math.PI * (2 * (n % size) + 1) * k / (2 * size));
            weights[n] = (float) (half == null ? cosine : 0.5 / cosine);
        }
    }

    /** Transforms the first so many columns of the rows from {@code first} on. The other columns are lost. */
    void apply(float[][] rows, int first, int columns) {
        if (half == null) {
            direct(rows, first, columns);
            return;
        }
        int middle = size / 2;
        for (int n = 0; n < middle; n++) {
            spare[middle + n] = rows[first + size - 1 - n];
            spare[n] = rows[first + n];
            butterfly(spare[n], spare[middle + n], weights[n], columns);
        }
        if (middle > 1) {
            half.apply(spare, 0, columns);
            half.apply(spare, middle, columns);
        }
        for (int k = 0; k < middle; k++) {
            rows[first + 2 * k] = spare[k];
            rows[first + 2 * k + 1] = spare[middle + k];
            if (k + 1 < middle) {
                add(spare[middle + k], spare[middle + k + 1], 1, columns);
            }
        }
    }

    /** Adds a multiple of one row to another. */
    static void add(float[] sum, float[] row, float weight, int columns) {
        for (int n = 0; n < columns; n++) {
            sum[n] += weight * row[n];
        }
    }

    /** For an odd size. Even outputs need only the sums of mirrored rows, and odd ones their differences. */
    private void direct(float[][] rows, int first, int columns) {
        int middle = size / 2;
        for (int n = 0; n < middle; n++) {
            butterfly(rows[first + n], rows[first + size - 1 - n], 1, columns);
        }
        for (int k = 0; k < size; k++) {
            Arrays.fill(spare[k], 0, columns, 0);
            for (int n = 0; n < middle + 1 - k % 2; n++) {
                add(spare[k], rows[first + (k % 2 == 0 ? n : size - 1 - n)], weights[k * size + n], columns);
            }
        }
        for (int k = 0; k < size; k++) {
            float[] used = rows[first + k];
            rows[first + k] = spare[k];
            spare[k] = used;
        }
    }

    private static void butterfly(float[] sum, float[] difference, float weight, int columns) {
        for (int n = 0; n < columns; n++) {
            float upper = sum[n];
            sum[n] = upper + difference[n];
            difference[n] = (upper - difference[n]) * weight;
        }
    }
}
