package bnmf.enhancer.stft;

import bnmf.enhancer.share.Shared;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The Fourier transform of real samples, in place and without allocating. A spectrum is pairs of real and imaginary
 * parts from DC to the Nyquist frequency, so the array has two more values than there are samples.
 *
 * <p>JTransforms allocates unless the size is a power of two. Three times such a size, as at 48 kHz, is done as three
 * transforms of every third sample, joined by a radix-3 step.
 */
final class RealFft {
    private static final float SIN_120 = (float) Math.sqrt(0.75);

    /** For a larger one JTransforms starts threads. */
    private static final int LARGEST_PART = 4096;

    private static final Shared<float[]> TWIDDLES = new Shared<>();

    private final int size;
    private final int partSize;
    private final FloatFFT_1D fft;
    private final float[][] parts;

    /** For each bin of a part: the cosine and sine of its angle, then those of twice the angle. */
    private final float[] twiddles;

    RealFft(int size) {
        this.size = size;
        partSize = Integer.lowestOneBit(size);
        fft = new FloatFFT_1D(partSize);
        parts = new float[size == partSize ? 0 : 3][partSize + 2];
        twiddles = size == partSize ? new float[0] : TWIDDLES.get(List.of(size), () -> twiddles(size));
    }

    private static float[] twiddles(int size) {
        float[] twiddles = new float[2 * (size / 3 + 2)];
        for (int k = 0; 4 * k < twiddles.length; k++) {
            for (int turn = 1; turn <= 2; turn++) {
                twiddles[4 * k + 2 * turn - 2] = (float) StrictMath.cos(-2 * Math.PI * turn * k / size);
                twiddles[4 * k + 2 * turn - 1] = (float) StrictMath.sin(-2 * Math.PI * turn * k / size);
            }
        }
        return twiddles;
    }

    /** Returns this size if there is a transform for it, and else a larger one that oversamples the spectrum well. */
    static int sizeFor(int samples) {
        int part = Integer.lowestOneBit(samples);
        int size = samples == part || samples == 3 * part ? samples : Integer.highestOneBit(2 * samples - 1);
        return size == 2 * LARGEST_PART ? 3 * LARGEST_PART : size;
    }

    /** Replaces samples with their spectrum. */
    void forward(float[] values) {
        if (size == partSize) {
            forwardPart(values);
            return;
        }
        for (int p = 0; p < 3; p++) {
            float[] part = parts[p];
            for (int n = 0; n < partSize; n++) {
                part[n] = values[3 * n + p];
            }
            forwardPart(part);
        }
        join(parts[0], parts[1], parts[2], values);
    }

    /** Replaces a spectrum with its samples, times half their number. */
    void inverse(float[] values) {
        if (size == partSize) {
            inversePart(values);
            return;
        }
        split(values, parts[0], parts[1], parts[2]);
        for (int p = 0; p < 3; p++) {
            float[] part = parts[p];
            inversePart(part);
            for (int n = 0; n < partSize; n++) {
                values[3 * n + p] = part[n];
            }
        }
    }

    /** JTransforms keeps the Nyquist bin where the imaginary part of DC would be. */
    private void forwardPart(float[] values) {
        fft.realForward(values);
        values[partSize] = values[1];
        values[partSize + 1] = 0;
        values[1] = 0;
    }

    private void inversePart(float[] values) {
        values[1] = values[partSize];
        fft.realInverse(values, false);
    }

    /** Each bin of the parts gives three: its own, and the two that lie as far to either side of a third of the rate. */
    private void join(float[] first, float[] second, float[] third, float[] spectrum) {
        for (int at = 0; at <= partSize; at += 2) {
            float secondReal = second[at] * twiddles[2 * at] - second[at + 1] * twiddles[2 * at + 1];
            float secondImaginary = second[at] * twiddles[2 * at + 1] + second[at + 1] * twiddles[2 * at];
            float thirdReal = third[at] * twiddles[2 * at + 2] - third[at + 1] * twiddles[2 * at + 3];
            float thirdImaginary = third[at] * twiddles[2 * at + 3] + third[at + 1] * twiddles[2 * at + 2];
            float evenReal = first[at] - 0.5f * (secondReal + thirdReal);
            float evenImaginary = first[at + 1] - 0.5f * (secondImaginary + thirdImaginary);
            float oddReal = SIN_120 * (secondImaginary - thirdImaginary);
            float oddImaginary = SIN_120 * (thirdReal - secondReal);
            spectrum[at] = first[at] + secondReal + thirdReal;
            spectrum[at + 1] = first[at + 1] + secondImaginary + thirdImaginary;
            spectrum[2 * partSize + at] = evenReal + oddReal;
            spectrum[2 * partSize + at + 1] = evenImaginary + oddImaginary;
            spectrum[2 * partSize - at] = evenReal - oddReal;
            spectrum[2 * partSize - at + 1] = oddImaginary - evenImaginary;
        }
    }

    private void split(float[] spectrum, float[] first, float[] second, float[] third) {
        for (int at = 0; at <= partSize; at += 2) {
            int above = 2 * partSize + at;
            int below = 2 * partSize - at;
            float sumReal = spectrum[above] + spectrum[below];
            float sumImaginary = spectrum[above + 1] - spectrum[below + 1];
            float evenReal = spectrum[at] - 0.5f * sumReal;
            float evenImaginary = spectrum[at + 1] - 0.5f * sumImaginary;
            float oddReal = -SIN_120 * (spectrum[above + 1] + spectrum[below + 1]);
            float oddImaginary = SIN_120 * (spectrum[above] - spectrum[below]);
            first[at] = spectrum[at] + sumReal;
            first[at + 1] = spectrum[at + 1] + sumImaginary;
            untwiddle(evenReal + oddReal, evenImaginary + oddImaginary, 2 * at, second, at);
            untwiddle(evenReal - oddReal, evenImaginary - oddImaginary, 2 * at + 2, third, at);
        }
    }

    private void untwiddle(float real, float imaginary, int twiddle, float[] part, int at) {
        part[at] = real * twiddles[twiddle] + imaginary * twiddles[twiddle + 1];
        part[at + 1] = imaginary * twiddles[twiddle] - real * twiddles[twiddle + 1];
    }
}
