package bnmf.enhancer.stft;

import bnmf.enhancer.kernel.Kernels;
import java.util.Arrays;

/**
 * Designs the filter that has given gains and responds as early as any can. Its cepstrum is that of the gains, folded onto
 * positive time (Oppenheim and Schafer's homomorphic method).
 */
public final class MinimumPhase {
    /** Keeps the logarithm's range to 80 dB. */
    private static final float LEAST_GAIN = 1e-4f;

    /** The complex exponential is a short series of a small part of its argument, which is then squared so often. */
    private static final int SQUARINGS = 6;

    private final Kernels kernels;
    private final RealFft fft;
    private final float[] logs;
    private final float[] cepstrum;

    /** Fades the response out over its last quarter, and undoes the gain of the inverse FFT. */
    private final float[] taper;

    /** Prepares for the gains of a transform of one size, and for responses of an even length. */
    public MinimumPhase(Kernels kernels, int size, int length) {
        this.kernels = kernels;
        fft = new RealFft(size);
        logs = new float[Kernels.padded(size / 2 + 1)];
        cepstrum = new float[size];
        taper = new float[length];
        for (int n = 0; n < length; n++) {
            taper[n] = Math.min(1, 4f * (length - n) / length) * 2 / size;
        }
    }

    /** Gives the impulse response for a gain at each bin. Gains of one give a lone one. */
    public void respond(float[] gains, float[] response) {
        float[] real = fft.spectrum().real();
        for (int k = 0; k < gains.length; k++) {
            logs[k] = Math.max(gains[k], LEAST_GAIN);
        }
        Arrays.fill(logs, gains.length, logs.length, 1f);
        kernels.log(logs, logs);
        System.arraycopy(logs, 0, real, 0, real.length);
        Arrays.fill(fft.spectrum().imaginary(), 0f);
        fft.inverse(0, cepstrum);
        fold();
        fft.forward(cepstrum);
        exponentiate(real, fft.spectrum().imaginary());
        fft.inverse(0, response);
        for (int n = 0; n < response.length; n++) {
            response[n] *= taper[n];
        }
    }

    private void fold() {
        int half = cepstrum.length / 2;
        float scale = 2f / half / (1 << SQUARINGS);
        for (int n = 0; n <= half; n++) {
            cepstrum[n] *= scale;
        }
        cepstrum[0] /= 2;
        cepstrum[half] /= 2;
        Arrays.fill(cepstrum, half + 1, cepstrum.length, 0f);
    }

    /** It works on the exponential less one, which keeps small values exact. */
    private static void exponentiate(float[] real, float[] imaginary) {
        for (int k = 0; k < real.length; k++) {
            float a = real[k];
            float b = imaginary[k];
            float c = 1 + a / 2 + (a * a - b * b) / 6;
            float d = b / 2 + a * b / 3;
            real[k] = a * c - b * d;
            imaginary[k] = a * d + b * c;
        }
        for (int pass = 0; pass < SQUARINGS; pass += 2) {
            squareTwice(real, imaginary);
        }
        for (int k = 0; k < real.length; k++) {
            real[k] += 1;
        }
    }

    private static void squareTwice(float[] real, float[] imaginary) {
        for (int k = 0; k < real.length; k++) {
            float a = real[k];
            float b = imaginary[k];
            float c = a * (a + 2) - b * b;
            float d = 2 * b * (a + 1);
            real[k] = c * (c + 2) - d * d;
            imaginary[k] = 2 * d * (c + 1);
        }
    }
}
