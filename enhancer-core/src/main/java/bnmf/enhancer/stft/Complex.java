package bnmf.enhancer.stft;

import java.util.Arrays;

/** Complex values, as their real and their imaginary parts. */
@SuppressWarnings("ArrayRecordComponent")
public record Complex(float[] real, float[] imaginary) {
    public Complex(int size) {
        this(new float[size], new float[size]);
    }

    /** Returns so many points of the unit circle, from 1 on, each this share of a turn anticlockwise from the last. */
    public static Complex turns(int count, double step) {
        Complex turns = new Complex(count);
        for (int n = 0; n < count; n++) {
            turns.real[n] = (float) StrictMath.cos(2 * Math.PI * step * n);
            turns.imaginary[n] = (float) StrictMath.sin(2 * Math.PI * step * n);
        }
        return turns;
    }

    /** Multiplies each value by its like among the gains. */
    public void scale(float[] gains) {
        scale(real, gains);
        scale(imaginary, gains);
    }

    /** Multiplies all values by one factor. */
    public void scale(float factor) {
        for (int n = 0; n < real.length; n++) {
            real[n] *= factor;
            imaginary[n] *= factor;
        }
    }

    /** Multiplies each value by its like among the factors. */
    public void multiply(Complex factors) {
        for (int n = 0; n < real.length; n++) {
            float a = real[n];
            float b = imaginary[n];
            real[n] = a * factors.real[n] - b * factors.imaginary[n];
            imaginary[n] = a * factors.imaginary[n] + b * factors.real[n];
        }
    }

    /** Adds the products of two runs, for the length of the first. */
    public void addProduct(Complex one, Complex other) {
        addDot(one.real, other.real, one.imaginary, other.imaginary, -1, real, one.real.length);
        addDot(one.real, other.imaginary, one.imaginary, other.real, 1, imaginary, one.real.length);
    }

    /** Adds the products of one run and the conjugate of another, for the length of the first. */
    public void addConjugateProduct(Complex one, Complex other) {
        addDot(one.real, other.real, one.imaginary, other.imaginary, 1, real, one.real.length);
        addDot(one.imaginary, other.real, one.real, other.imaginary, -1, imaginary, one.real.length);
    }

    /** Takes the products of one run and the conjugate of another, for the length of the second. */
    public void setConjugateProduct(Complex one, Complex other) {
        setDot(one.real, other.real, one.imaginary, other.imaginary, 1, real);
        setDot(one.imaginary, other.real, one.real, other.imaginary, -1, imaginary);
    }

    /** Adds each squared magnitude to its like in an array. */
    public void addPowerTo(float[] power) {
        addDot(real, real, imaginary, imaginary, 1, power, real.length);
    }

    /** Takes the first values of a run that is at least as long. */
    public void copyFrom(Complex other) {
        System.arraycopy(other.real, 0, real, 0, real.length);
        System.arraycopy(other.imaginary, 0, imaginary, 0, real.length);
    }

    /** Exchanges values with a run of the same length. */
    public void swap(Complex other) {
        swap(real, other.real);
        swap(imaginary, other.imaginary);
    }

    /** Sets all to zero. */
    public void clear() {
        Arrays.fill(real, 0f);
        Arrays.fill(imaginary, 0f);
    }

    private static void scale(float[] values, float[] gains) {
        for (int n = 0; n < values.length; n++) {
            values[n] *= gains[n];
        }
    }

    private static void swap(float[] one, float[] other) {
        for (int n = 0; n < one.length; n++) {
            float kept = one[n];
            one[n] = other[n];
            other[n] = kept;
        }
    }

    private static void setDot(float[] a, float[] b, float[] c, float[] d, float sign, float[] out) {
        for (int k = 0; k < b.length; k++) {
            out[k] = a[k] * b[k] + sign * c[k] * d[k];
        }
    }

    private static void addDot(float[] a, float[] b, float[] c, float[] d, float sign, float[] sum, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] += a[k] * b[k] + sign * c[k] * d[k];
        }
    }
}
