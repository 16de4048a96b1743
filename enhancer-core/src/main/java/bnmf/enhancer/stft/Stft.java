package bnmf.enhancer.stft;

import java.util.Arrays;

/** The short-time Fourier transform of one channel, and its inverse by overlap-add. A gain of one changes nothing. */
public final class Stft {
    /** The window exponent that gives analysis and synthesis the same window. */
    public static final double SQUARE_ROOT_HANN = 0.5;

    private final RealFft fft;
    private final Windows windows;
    private final float[] overlap;
    private final int bins;
    private final float[] spectrum;

    /** Creates a transform whose analysis window is a Hann window to the given power. */
    public Stft(FrameLayout layout, double windowExponent) {
        fft = new RealFft(layout.fftSize());
        windows = Windows.of(layout, windowExponent);
        overlap = new float[layout.hop()];
        bins = layout.bins();
        spectrum = new float[2 * bins];
    }

    /** Transforms a frame, and gives the magnitudes of the lowest bins, as many as the models have. */
    public void analyse(float[] frame, float[] magnitudes) {
        transform(frame);
        for (int k = 0; k < Math.min(bins, Spectra.BINS); k++) {
            magnitudes[k] = (float) Math.sqrt(power(k));
        }
    }

    /** Returns a frame's spectrum, as pairs of real and imaginary parts. It is valid until {@link #synthesise}. */
    public float[] transform(float[] frame) {
        for (int n = 0; n < windows.analysis.length; n++) {
            spectrum[n] = frame[n] * windows.analysis[n];
        }
        Arrays.fill(spectrum, windows.analysis.length, spectrum.length, 0f);
        fft.forward(spectrum);
        return spectrum;
    }

    /** Returns the squared magnitude of a bin of the last frame. */
    public float power(int bin) {
        return spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }

    /** Applies a gain to each bin of the last frame, and gives the hop that is now complete: the second newest. */
    public void synthesise(float[] gains, float[] hop) {
        for (int k = 0; k < bins; k++) {
            spectrum[2 * k] *= gains[k];
            spectrum[2 * k + 1] *= gains[k];
        }
        fft.inverse(spectrum);
        // The JIT compiler only vectorises a loop that indexes all its arrays alike, so the samples move to the front.
        float[] window = windows.synthesis;
        System.arraycopy(spectrum, windows.analysis.length - window.length, spectrum, 0, window.length);
        for (int n = 0; n < window.length; n++) {
            spectrum[n] *= window[n];
        }
        for (int n = 0; n < overlap.length; n++) {
            hop[n] = overlap[n] + spectrum[n];
        }
        System.arraycopy(spectrum, overlap.length, overlap, 0, overlap.length);
    }

    /** Forgets the frames so far. */
    public void reset() {
        Arrays.fill(overlap, 0f);
    }
}
