package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.training.Gemm.Place;
import java.util.stream.Stream;

/** The principal axes of a stream of vectors, followed by orthogonal iteration. */
final class Axes {
    /** Keeps an axis that no vector has excited from vanishing. */
    private static final float RIDGE = 1e-5f;

    private final int size;
    private final boolean turns;
    private final float[] covariance;

    /** An axis to a row. */
    private final float[] axes;

    /** Starts with the coordinate axes, which stay for good unless it {@code turns}. */
    Axes(int size, boolean turns) {
        this.size = size;
        this.turns = turns;
        covariance = new float[turns ? size * size : 0];
        axes = new float[covariance.length];
        for (int j = 0; j < axes.length; j += size + 1) {
            axes[j] = 1;
        }
    }

    Stream<float[]> state() {
        return Stream.of(covariance, axes);
    }

    /** Takes in the rows of a matrix, and keeps a share of what it knew. */
    void observe(float[] vectors, float kept) {
        if (turns) {
            for (int j = 0; j < covariance.length; j++) {
                covariance[j] *= kept;
            }
            Gemm.addTransposedProduct(
                    new Place(vectors), new Place(vectors), new Place(covariance), size, vectors.length / size, size);
        }
    }

    /** Returns the columns of a matrix as their parts along the axes. */
    float[] toAxes(float[] matrix) {
        if (!turns) {
            return matrix.clone();
        }
        float[] result = new float[matrix.length];
        Gemm.addProduct(new Place(axes), new Place(matrix), new Place(result), size, size, matrix.length / size);
        return result;
    }

    /** Undoes {@link #toAxes}. */
    float[] fromAxes(float[] matrix) {
        if (!turns) {
            return matrix;
        }
        float[] result = new float[matrix.length];
        Gemm.addTransposedProduct(
                new Place(axes), new Place(matrix), new Place(result), size, size, matrix.length / size);
        return result;
    }

    /** Multiplies the axes by the covariance, and makes them orthonormal again, after Gram and Schmidt. */
    void turn() {
        if (!turns) {
            return;
        }
        double trace = Float.MIN_NORMAL;
        for (int j = 0; j < covariance.length; j += size + 1) {
            trace += covariance[j];
        }
        float[] stretched = toAxes(covariance);
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rows[i][j] = stretched[i * size + j] / trace + RIDGE * axes[i * size + j];
            }
            for (int before = 0; before < i; before++) {
                addMultiple(rows[before], -dot(rows[before], rows[i]), rows[i]);
            }
            addMultiple(rows[i], 1 / Math.sqrt(dot(rows[i], rows[i])) - 1, rows[i]);
            for (int j = 0; j < size; j++) {
                axes[i * size + j] = (float) rows[i][j];
            }
        }
    }

    private static void addMultiple(double[] from, double factor, double[] to) {
        for (int j = 0; j < to.length; j++) {
            to[j] += factor * from[j];
        }
    }

    /** Four sums hide the latency of the additions. */
    private static double dot(double[] one, double[] other) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = 0;
        for (; j + 4 <= one.length; j += 4) {
            first += one[j] * other[j];
            second += one[j + 1] * other[j + 1];
            third += one[j + 2] * other[j + 2];
            fourth += one[j + 3] * other[j + 3];
        }
        for (; j < one.length; j++) {
            first += one[j] * other[j];
        }
        return first + second + third + fourth;
    }
}
