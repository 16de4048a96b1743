package bnmf.enhancer.kernel;

/**
 * The inner loops of a frame, in two twins: one on the Vector API and one in plain Java.
 *
 * <p>The twins do the same operations in the same order, so their results are equal to the bit, at any vector width
 * and before and after the JIT compiler has run. That is why there is no horizontal sum or library
 * transcendental here, each of which rounds differently from one machine to the next, and why a multiply-add is fused
 * only where its product is exact.
 *
 * <p>Every output array, and every input read element by element, has a {@link #padded} length. Kernels hold no state
 * and allocate nothing. The logarithm and exponential may work in place.
 */
public interface Kernels {
    /** Floats in the widest vector that the kernels use. */
    int WIDEST_VECTOR = 16;

    /** Returns the length of an array that holds {@code count} values in whole vectors. */
    static int padded(int count) {
        return (count + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
    }

    /** Returns the vector twin where the JVM has the module and compiles it to vectors, or else the plain one. */
    static Kernels fastest() {
        try {
            return Jit.compilesVectors() && VectorKernels.isAccelerated() ? new VectorKernels() : plain();
        } catch (LinkageError moduleIsAbsent) {
            return plain();
        }
    }

    /** Returns the plain-Java twin. */
    static Kernels plain() {
        return new PlainKernels();
    }

    /** Says which twin this is, for a person. */
    String description();

    /** Returns a matrix of zeros. The number of columns is a {@link #padded} one. */
    Matrix.Mutable matrix(int rows, int columns);

    /** Copies a matrix of {@link Bfloat16} values, an input to a row, for tables of so many rows. */
    Linear linear(short[] values, int from, int rows, int inputs, int outputs);

    /** Filters a signal by an impulse response, from a sample on, to fill {@code out}. Each sum starts at the first tap. */
    void convolve(float[] signal, int from, float[] response, float[] out);

    /** Takes the natural logarithm of positive, normal values, to within 1e-6 plus rounding. */
    void log(float[] values, float[] out);

    /** Takes the exponential to within a relative 1e-5. Arguments are clamped to plus and minus 80. */
    void exp(float[] values, float[] out);

    /**
     * Takes exp(digamma(shape)), the geometric mean of a gamma distribution of unit scale, to within a relative 1e-4.
     * Under a shape of 0.04 the result stays near 2e-11 instead of falling into the slow subnormal range. The two arrays must differ.
     */
    void expDigamma(float[] shapes, float[] out);

    /** Replaces each value with 1 / (1 + exp(-value)). */
    void logistic(float[] values);

    /** Sets {@code out} to a table, which may be the same one, plus one row in each of its own. */
    void addToRows(float[] row, float[] table, float[] out);

    /** Clamps each value to plus and minus the bound. */
    void limit(float[] values, float bound);
}
