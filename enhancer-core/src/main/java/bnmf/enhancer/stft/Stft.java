package bnmf.enhancer.stft;

import java.util.Arrays;

/** The short-time Fourier transform of one channel, and its inverse by overlap-add. A gain of one changes nothing. */
public final class Stft {
    /** The window exponent that gives analysis and synthesis the same window. */
    public static final double SQUARE_ROOT_HANN = 0.5;

    private final RealFft fft;
    private final Windows windows;
    private final float[] overlap;
    private final float[] real;
    private final float[] imaginary;

    /** A windowed frame, and zeros up to the size of the transform. */
    private final float[] padded;

    /** The part of a frame that the synthesis window covers. */
    private final float[] newest;

    /** Creates a transform whose analysis window is a Hann window to the given power. */
    public Stft(FrameLayout layout, double windowExponent) {
        fft = new RealFft(layout.fftSize());
        windows = Windows.of(layout, windowExponent);
        overlap = new float[layout.hop()];
        real = fft.spectrum().real();
        imaginary = fft.spectrum().imaginary();
        padded = new float[layout.fftSize()];
        newest = windows.synthesis.length == padded.length ? padded : new float[windows.synthesis.length];
    }

    /** Transforms a frame, and gives the magnitudes of the lowest bins, as many as the models have. */
    public void analyse(float[] frame, float[] magnitudes) {
        transform(frame);
        for (int k = 0; k < Math.min(real.length, Spectra.BINS); k++) {
            magnitudes[k] = (float) Math.sqrt(power(k));
        }
    }

    /** Returns a frame's spectrum. It is valid until {@link #synthesise}. */
    public Complex transform(float[] frame) {
        multiply(frame, windows.analysis, padded);
        fft.forward(padded);
        return fft.spectrum();
    }

    /** Returns the last frame's spectrum, which the caller may change before its synthesis. */
    public Complex spectrum() {
        return fft.spectrum();
    }

    /** Returns the squared magnitude of a bin of the last frame. */
    public float power(int bin) {
        return real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
    }

    /** Applies a gain to each bin of the last frame, and gives the hop that is now complete: the second newest. */
    public void synthesise(float[] gains, float[] hop) {
        fft.spectrum().scale(gains);
        synthesise(hop);
    }

    /** The same with no gains. */
    public void synthesise(float[] hop) {
        fft.inverse(windows.analysis.length - newest.length, newest);
        multiply(newest, windows.synthesis, newest);
        for (int n = 0; n < overlap.length; n++) {
            hop[n] = overlap[n] + newest[n];
        }
        System.arraycopy(newest, overlap.length, overlap, 0, overlap.length);
    }

    /** Forgets the frames so far. */
    public void reset() {
        Arrays.fill(overlap, 0f);
    }

    private static void multiply(float[] values, float[] factors, float[] out) {
        for (int n = 0; n < factors.length; n++) {
            out[n] = values[n] * factors[n];
        }
    }
}
