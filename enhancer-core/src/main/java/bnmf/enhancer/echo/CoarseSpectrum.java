package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * The canceller's bins up to at least 8 kHz, from a shorter transform of the sums of neighbouring samples. Some of what lies
 * above folds into them. So they tell when a sound came and about what it held, at a fraction of the work, but are no basis
 * for subtracting it.
 */
final class CoarseSpectrum {
    private final int stride;
    private final RealFft fft;
    private final float[] sums;
    private final int block;

    CoarseSpectrum(FrameLayout layout) {
        int most = Math.max(1, layout.sampleRate() / Spectra.SAMPLE_RATE);
        while (layout.step() % most != 0 || layout.fftSize() % most != 0) {
            most--;
        }
        stride = most;
        sums = new float[layout.fftSize() / stride];
        fft = new RealFft(sums.length);
        block = layout.step() / stride;
    }

    /** Starts a new block behind the earlier ones. */
    void advance() {
        System.arraycopy(sums, block, sums, 0, sums.length - block);
        Arrays.fill(sums, sums.length - block, sums.length, 0f);
    }

    /** Mixes samples into the newest block. */
    void add(float[] samples) {
        int start = sums.length - block;
        for (int first = 0; first < stride; first++) {
            for (int n = 0; n < block; n++) {
                sums[start + n] += samples[first + n * stride];
            }
        }
    }

    Complex transform() {
        fft.forward(sums);
        return spectrum();
    }

    /** Returns what was last transformed. The caller must not change it. */
    Complex spectrum() {
        return fft.spectrum();
    }

    /** Becomes silence. */
    void clear() {
        Arrays.fill(sums, 0f);
        spectrum().clear();
    }
}
