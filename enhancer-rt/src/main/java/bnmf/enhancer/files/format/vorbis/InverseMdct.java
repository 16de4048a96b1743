package bnmf.enhancer.files.format.vorbis;

import org.jtransforms.fft.FloatFFT_1D;

/** The inverse MDCT of one block size, through an FFT of a quarter of that size, and the slope of its window. */
final class InverseMdct {
    /** The rising half of the window. */
    final float[] slope;

    private final int lines;
    private final FloatFFT_1D fft;
    private final float[] before;
    private final float[] after;
    private final float[] work;

    InverseMdct(int blockSize) {
        lines = blockSize / 2;
        fft = new FloatFFT_1D(lines / 2);
        slope = new float[lines];
        before = new float[lines];
        after = new float[lines];
        work = new float[lines];
        for (int n = 0; n < lines; n++) {
            slope[n] = (float) Math.sin(Math.PI / 2 * Math.pow(Math.sin(Math.PI / 2 * (n + 0.5) / lines), 2));
        }
        for (int n = 0; n < lines; n += 2) {
            before[n] = (float) Math.cos(Math.PI * (2 * n + 1) / (4 * lines));
            before[n + 1] = (float) -Math.sin(Math.PI * (2 * n + 1) / (4 * lines));
            after[n] = (float) Math.cos(Math.PI * n / (2 * lines));
            after[n + 1] = (float) -Math.sin(Math.PI * n / (2 * lines));
        }
    }

    /** Writes a block of samples, not yet windowed. The spectrum is used up. */
    void transform(float[] spectrum, float[] block) {
        for (int n = 0; n < lines; n += 2) {
            float real = spectrum[n];
            float imaginary = spectrum[lines - 1 - n];
            work[n] = real * before[n] - imaginary * before[n + 1];
            work[n + 1] = real * before[n + 1] + imaginary * before[n];
        }
        fft.complexForward(work);
        for (int n = 0; n < lines; n += 2) {
            spectrum[n] = work[n] * after[n] - work[n + 1] * after[n + 1];
            spectrum[lines - 1 - n] = -work[n] * after[n + 1] - work[n + 1] * after[n];
        }
        // That was a DCT-IV. The block is its ends mirrored outwards.
        int half = lines / 2;
        for (int n = 0; n < half; n++) {
            block[n] = spectrum[half + n];
            block[lines - 1 - n] = -spectrum[half + n];
            block[lines + n] = -spectrum[half - 1 - n];
            block[2 * lines - 1 - n] = -spectrum[half - 1 - n];
        }
    }
}
