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

        /** Multiplies so many of the values by their like among the factors. */
        public void multiply(Complex factors, int count) {
            for (int n = 0; n < count; n++) {
                float a = real[n];
                float b = imaginary[n];
                real[n] = a * factors.real[n] - b * factors.imaginary[n];
                imaginary[n] = a * factors.imaginary[n] + b * factors.real[n];
            }
        }
    }

    /** The sine of a third of a turn. */
    float SIN_120 = (float) Math.sqrt(0.75);

    /**
     * A pass of radix 4 over so many values. Each run of the first quarter and its likes in the others give four runs in a
     * row: their transform, whose term {@code n} is multiplied by the turn whose index is {@code n} times the run's start.
     */
    void quads(Complex in, Complex out, Complex turns, int size, int width);

    /** A pass of radix 2, in the same way. */
    void pairs(Complex in, Complex out, Complex turns, int size, int width);

    /** A last pass, of radix 3. Its runs are the thirds of the values, so nothing is turned. */
    void triples(Complex in, Complex out, int size);
}
