package bnmf.enhancer.kernel;

/** The FFT's passes in plain Java. */
final class PlainButterflies implements Butterflies {
    @Override
    public void quads(Complex in, Complex out, Complex turns, int size, int width) {
        int quarter = size / 4;
        float[] real = in.real();
        float[] imaginary = in.imaginary();
        for (int run = 0; run < quarter; run += width) {
            for (int a = run; a < run + width; a++) {
                int b = a + quarter;
                int c = b + quarter;
                int d = c + quarter;
                int to = a + 3 * run;
                float evenReal = real[a] + real[c];
                float evenImaginary = imaginary[a] + imaginary[c];
                float oddReal = real[b] + real[d];
                float oddImaginary = imaginary[b] + imaginary[d];
                out.real()[to] = evenReal + oddReal;
                out.imaginary()[to] = evenImaginary + oddImaginary;
                turn(evenReal - oddReal, evenImaginary - oddImaginary, turns, 2 * run, out, to + 2 * width);
                evenReal = real[a] - real[c];
                evenImaginary = imaginary[a] - imaginary[c];
                oddReal = imaginary[b] - imaginary[d];
                oddImaginary = real[d] - real[b];
                turn(evenReal + oddReal, evenImaginary + oddImaginary, turns, run, out, to + width);
                turn(evenReal - oddReal, evenImaginary - oddImaginary, turns, 3 * run, out, to + 3 * width);
            }
        }
    }

    @Override
    public void pairs(Complex in, Complex out, Complex turns, int size, int width) {
        int half = size / 2;
        float[] real = in.real();
        float[] imaginary = in.imaginary();
        for (int run = 0; run < half; run += width) {
            float cosine = turns.real()[run];
            float sine = turns.imaginary()[run];
            for (int at = run; at < run + width; at++) {
                float oddReal = real[at] - real[at + half];
                float oddImaginary = imaginary[at] - imaginary[at + half];
                out.real()[at + run] = real[at] + real[at + half];
                out.imaginary()[at + run] = imaginary[at] + imaginary[at + half];
                out.real()[at + run + width] = oddReal * cosine - oddImaginary * sine;
                out.imaginary()[at + run + width] = oddReal * sine + oddImaginary * cosine;
            }
        }
    }

    @Override
    public void triples(Complex in, Complex out, int size) {
        join(in.real(), in.imaginary(), SIN_120, out.real(), size / 3);
        join(in.imaginary(), in.real(), -SIN_120, out.imaginary(), size / 3);
    }

    private static void turn(float real, float imaginary, Complex turns, int turn, Complex out, int to) {
        float cosine = turns.real()[turn];
        float sine = turns.imaginary()[turn];
        out.real()[to] = real * cosine - imaginary * sine;
        out.imaginary()[to] = real * sine + imaginary * cosine;
    }

    /** Gives one part of the output, from the same part of the input and from the other. */
    private static void join(float[] own, float[] other, float sine, float[] out, int third) {
        for (int at = 0; at < third; at++) {
            float sum = own[at + third] + own[at + 2 * third];
            float odd = (other[at + third] - other[at + 2 * third]) * sine;
            float even = own[at] - sum * 0.5f;
            out[at] = own[at] + sum;
            out[at + third] = even + odd;
            out[at + 2 * third] = even - odd;
        }
    }
}
