package bnmf.enhancer.stft;

import bnmf.enhancer.kernel.Shared;
import java.util.List;

/** The analysis and synthesis windows of a layout. Over the newest two hops they multiply to a crossfade. */
final class Windows {
    private static final Shared<Windows> SHARED = new Shared<>();

    /** Covers the frame. */
    final float[] analysis;

    /** Covers the frame's newest two hops, and undoes the gain of the inverse FFT. */
    final float[] synthesis;

    /**
     * Makes an analysis window that rises over all but the last hop and falls over that one: the halves of two Hann
     * windows, to the given power. With half overlap it is symmetric. At 16 kHz it has unit energy, and at other rates
     * it gives the same sound the same magnitudes.
     */
    private Windows(FrameLayout layout, double exponent) {
        int size = layout.frameSize();
        int hop = layout.hop();
        double[] shape = new double[size];
        double energy = 0;
        for (int n = 0; n < size; n++) {
            double hann = n < size - hop ? hann(n, size - hop) : hann(size - n, hop);
            shape[n] = StrictMath.pow(hann, exponent);
            energy += shape[n] * shape[n];
        }
        double norm = Math.sqrt(energy * layout.sampleRate() / Spectra.SAMPLE_RATE);
        analysis = new float[size];
        for (int n = 0; n < size; n++) {
            analysis[n] = (float) (shape[n] / norm);
        }
        synthesis = new float[2 * hop];
        int fade = layout.crossfade();
        for (int n = 1; n < hop + fade; n++) {
            double share = hann(n < hop ? Math.min(n, fade) : fade + n - hop, fade);
            synthesis[n] = (float) (share / shape[size - 2 * hop + n] * norm / (layout.fftSize() / 2.0));
        }
    }

    static Windows of(FrameLayout layout, double exponent) {
        return SHARED.get(List.of(layout, exponent), () -> new Windows(layout, exponent));
    }

    private static double hann(int n, int halfLength) {
        return 0.5 - 0.5 * StrictMath.cos(Math.PI * n / halfLength);
    }
}
