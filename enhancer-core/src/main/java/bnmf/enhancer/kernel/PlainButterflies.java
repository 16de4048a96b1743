package bnmf.enhancer.kernel;

/** The FFT's passes in plain Java. */
final class PlainButterflies implements Butterflies {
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
