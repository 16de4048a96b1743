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
    /** A difference makes speech about white, so that its bass does not leak into every bin. */
    private static final float EMPHASIS = 0.9f;

    private final int stride;
    private final float[] plain;
    private final RealFft fft;
    private final float[] sums;
    private final int block;
    private float last;

    CoarseSpectrum(FrameLayout layout) {
        int most = Math.max(1, layout.sampleRate() / Spectra.SAMPLE_RATE);
        while (layout.step() % most != 0 || layout.fftSize() % most != 0) {
            most--;
        }
        stride = most;
        sums = new float[layout.fftSize() / stride];
        fft = new RealFft(sums.length);
        block = layout.step() / stride;
        plain = new float[sums.length / 2 + 1];
        for (int k = 0; k < plain.length; k++) {
            plain[k] = 1 / (1 + EMPHASIS * (EMPHASIS - 2 * (float) StrictMath.cos(2 * Math.PI * k / sums.length)));
        }
    }

    /** Returns the spectrum of these samples and the blocks before them. */
    Complex next(float[] samples) {
        System.arraycopy(sums, block, sums, 0, sums.length - block);
        Arrays.fill(sums, sums.length - block, sums.length, 0f);
        add(samples);
        for (int n = sums.length - block; n < sums.length; n++) {
            float sum = sums[n];
            sums[n] -= EMPHASIS * last;
            last = sum;
        }
        fft.forward(sums);
        return spectrum();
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

    /** Returns the spectrum of the newest block alone. Its edges are faded, or they would match those of any other block. */
    Complex transform() {
        int start = sums.length - block;
        for (int n = sums.length - 1; n > start; n--) {
            sums[n] -= EMPHASIS * sums[n - 1];
        }
        int fade = block / 8;
        for (int n = 0; n < fade; n++) {
            sums[start + n] *= (float) n / fade;
            sums[sums.length - 1 - n] *= (float) n / fade;
        }
        fft.forward(sums);
        return spectrum();
    }

    /** Adds each bin's power, as it was before the emphasis. */
    void addPowerTo(float[] power) {
        Complex bins = spectrum();
        for (int k = 0; k < plain.length; k++) {
            power[k] += plain[k] * (bins.real()[k] * bins.real()[k] + bins.imaginary()[k] * bins.imaginary()[k]);
        }
    }

    /** Returns what was last transformed. The caller must not change it. */
    Complex spectrum() {
        return fft.spectrum();
    }

    /** Becomes silence. */
    void clear() {
        Arrays.fill(sums, 0f);
        spectrum().clear();
        last = 0;
    }
}
