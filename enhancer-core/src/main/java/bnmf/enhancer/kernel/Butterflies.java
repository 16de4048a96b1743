package bnmf.enhancer.kernel;

/**
 * The passes of Stockham's FFT, for many transforms that lie side by side. Value {@code n} of all of them is a run of
 * {@code width} neighbours, so a vector never needs its lanes exchanged.
 */
public interface Butterflies {
    /** Complex values, as their real and their imaginary parts. */
    @SuppressWarnings("ArrayRecordComponent")
    record Complex(float[] real, float[] imaginary) {
        public Complex(int size) {
            this(new float[size], new float[size]);
        }
    }

    /** The sine of a third of a turn. */
    float SIN_120 = (float) Math.sqrt(0.75);

    /**
     * A pass of radix 2 over so many values. Each run of the first half and its like in the second give two runs in a row:
     * their sum, and their difference times the turn whose index is the run's start.
     */
    void pairs(Complex in, Complex out, Complex turns, int size, int width);

    /** A last pass, of radix 3. Its runs are the thirds of the values, so nothing is turned. */
    void triples(Complex in, Complex out, int size);
}
