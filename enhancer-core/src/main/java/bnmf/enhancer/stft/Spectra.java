package bnmf.enhancer.stft;

import bnmf.enhancer.kernel.Kernels;

/** The grid that the models live on: 32 ms frames at 16 kHz, half overlapped. */
public final class Spectra {
    public static final int SAMPLE_RATE = 16_000;
    public static final int FRAME_SIZE = 512;
    public static final int HOP = 256;
    public static final int BINS = FRAME_SIZE / 2 + 1;

    /** The length of an array that holds a spectrum. Past {@link #BINS} a magnitude is zero. */
    public static final int PADDED_BINS = Kernels.padded(BINS);

    /** Added to a magnitude before it divides or goes into a logarithm. It is 240 dB under full scale. */
    public static final float TINY = 1e-12f;

    private Spectra() {}

    /** Returns a spectrum of zeros. */
    public static float[] create() {
        return new float[PADDED_BINS];
    }

    /** Copies one spectrum over another. */
    public static void copy(float[] from, float[] to) {
        System.arraycopy(from, 0, to, 0, PADDED_BINS);
    }

    /** Returns the magnitude spectrum of each whole frame of a signal. */
    public static float[][] magnitudesOf(float[] signal) {
        return magnitudesOf(signal, SAMPLE_RATE);
    }

    /** The same for a signal at any rate, on the models' bins. */
    public static float[][] magnitudesOf(float[] signal, int sampleRate) {
        FrameLayout layout = new FrameLayout(sampleRate);
        Filterbank filterbank = new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN);
        float[][] frame = new float[1][layout.frameSize()];
        float[][] magnitudes = new float[Math.max(0, signal.length / layout.hop() - 1)][];
        for (int t = 0; t < magnitudes.length; t++) {
            System.arraycopy(signal, t * layout.hop(), frame[0], 0, layout.frameSize());
            filterbank.analyse(frame);
            magnitudes[t] = filterbank.magnitudes().bins().clone();
        }
        return magnitudes;
    }

    /** Adds a multiple of one spectrum to another. */
    public static void add(float weight, float[] spectrum, float[] sum) {
        for (int k = 0; k < PADDED_BINS; k++) {
            sum[k] += weight * spectrum[k];
        }
    }
}
