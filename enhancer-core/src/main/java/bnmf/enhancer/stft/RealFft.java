package bnmf.enhancer.stft;

import bnmf.enhancer.kernel.Shared;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The Fourier transform of real samples, by JTransforms. That library allocates nothing and starts no thread at powers of
 * two under 8,192, so the only other sizes here are three times those: every third sample goes into a transform of its
 * own, and one pass of radix 3 joins the three.
 */
public final class RealFft {
    private static final int LARGEST_PART = 4096;
    private static final float SIN_120 = (float) Math.sqrt(0.75);
    private static final Shared<FloatFFT_1D> TRANSFORMS = new Shared<>();
    private static final Shared<Complex> TURNS = new Shared<>();

    private final FloatFFT_1D fft;
    private final Complex turns;
    private final Complex spectrum;

    /** As JTransforms packs them: DC, the Nyquist bin, and then each bin's two parts. There is room to unpack that bin. */
    private final float[][] parts;

    private final int partSize;

    /** Creates a transform of a size that {@link #sizeFor} gives. */
    public RealFft(int size) {
        partSize = Integer.lowestOneBit(size);
        fft = TRANSFORMS.get(List.of(partSize), () -> new FloatFFT_1D(partSize));
        turns = TURNS.get(List.of(size), () -> Complex.turns(partSize + 1, -1.0 / size));
        spectrum = new Complex(size / 2 + 1);
        parts = new float[size / partSize][partSize + 2];
    }

    /** Returns this size if there is a transform for it, and else the next power of two, or the largest transform. */
    static int sizeFor(int samples) {
        int part = Integer.lowestOneBit(samples);
        int size = samples == 3 * part ? samples : Integer.highestOneBit(2 * samples - 1);
        return Integer.lowestOneBit(size) > LARGEST_PART ? 3 * LARGEST_PART : size;
    }

    /** Returns the bins from DC to the Nyquist frequency, which {@link #forward} sets and {@link #inverse} reads. */
    public Complex spectrum() {
        return spectrum;
    }

    /** Sets the spectrum to that of the samples. */
    public void forward(float[] samples) {
        if (parts.length == 1) {
            System.arraycopy(samples, 0, parts[0], 0, partSize);
        } else {
            deal(samples, parts[0], parts[1], parts[2]);
        }
        for (float[] part : parts) {
            fft.realForward(part);
            part[partSize] = part[1];
            part[partSize + 1] = 0;
            part[1] = 0;
        }
        if (parts.length == 1) {
            unpack(parts[0], spectrum.real(), spectrum.imaginary());
        } else {
            join(spectrum.real(), spectrum.imaginary());
        }
    }

    /** Gives the spectrum's samples from an index on, times half the size, to fill an array. */
    public void inverse(int from, float[] samples) {
        if (parts.length == 1) {
            pack(spectrum.real(), spectrum.imaginary(), parts[0]);
        } else {
            split(spectrum.real(), spectrum.imaginary());
        }
        for (float[] part : parts) {
            part[1] = part[partSize];
            fft.realInverse(part, false);
        }
        if (parts.length == 1) {
            System.arraycopy(parts[0], from, samples, 0, samples.length);
        } else {
            for (int place = 0; place < 3; place++) {
                gather(parts[(from + place) % 3], (from + place) / 3, place, samples);
            }
        }
    }

    private void deal(float[] samples, float[] first, float[] second, float[] third) {
        for (int n = 0; n < partSize; n++) {
            first[n] = samples[3 * n];
            second[n] = samples[3 * n + 1];
            third[n] = samples[3 * n + 2];
        }
    }

    /** Fills every third sample, from one place on. */
    private static void gather(float[] part, int from, int place, float[] samples) {
        int count = (samples.length - place + 2) / 3;
        for (int n = 0; n < count; n++) {
            samples[3 * n + place] = part[from + n];
        }
    }

    private static void unpack(float[] part, float[] real, float[] imaginary) {
        for (int k = 0; k < real.length; k++) {
            real[k] = part[2 * k];
            imaginary[k] = part[2 * k + 1];
        }
    }

    private static void pack(float[] real, float[] imaginary, float[] part) {
        for (int k = 0; k < real.length; k++) {
            part[2 * k] = real[k];
            part[2 * k + 1] = imaginary[k];
        }
    }

    /** Bin k of the parts gives the bins k and k + partSize of the whole, and the mirror image of k + 2 partSize. */
    private void join(float[] real, float[] imaginary) {
        float[] first = parts[0];
        float[] second = parts[1];
        float[] third = parts[2];
        float[] cos = turns.real();
        float[] sin = turns.imaginary();
        for (int k = 0, at = 0; at <= partSize; k++, at += 2) {
            float secondReal = second[at] * cos[k] - second[at + 1] * sin[k];
            float secondImaginary = second[at] * sin[k] + second[at + 1] * cos[k];
            float thirdReal = third[at] * cos[at] - third[at + 1] * sin[at];
            float thirdImaginary = third[at] * sin[at] + third[at + 1] * cos[at];
            float middleReal = first[at] - 0.5f * (secondReal + thirdReal);
            float middleImaginary = first[at + 1] - 0.5f * (secondImaginary + thirdImaginary);
            float sideReal = SIN_120 * (secondImaginary - thirdImaginary);
            float sideImaginary = SIN_120 * (thirdReal - secondReal);
            real[partSize - k] = middleReal - sideReal;
            imaginary[partSize - k] = sideImaginary - middleImaginary;
            real[partSize + k] = middleReal + sideReal;
            imaginary[partSize + k] = middleImaginary + sideImaginary;
            real[k] = first[at] + secondReal + thirdReal;
            imaginary[k] = first[at + 1] + secondImaginary + thirdImaginary;
        }
    }

    private void split(float[] real, float[] imaginary) {
        float[] first = parts[0];
        float[] second = parts[1];
        float[] third = parts[2];
        float[] cos = turns.real();
        float[] sin = turns.imaginary();
        for (int k = 0, at = 0; at <= partSize; k++, at += 2) {
            float sumReal = real[partSize + k] + real[partSize - k];
            float sumImaginary = imaginary[partSize + k] - imaginary[partSize - k];
            float middleReal = real[k] - 0.5f * sumReal;
            float middleImaginary = imaginary[k] - 0.5f * sumImaginary;
            float sideReal = -SIN_120 * (imaginary[partSize + k] + imaginary[partSize - k]);
            float sideImaginary = SIN_120 * (real[partSize + k] - real[partSize - k]);
            first[at] = real[k] + sumReal;
            first[at + 1] = imaginary[k] + sumImaginary;
            second[at] = (middleReal + sideReal) * cos[k] + (middleImaginary + sideImaginary) * sin[k];
            second[at + 1] = (middleImaginary + sideImaginary) * cos[k] - (middleReal + sideReal) * sin[k];
            third[at] = (middleReal - sideReal) * cos[at] + (middleImaginary - sideImaginary) * sin[at];
            third[at + 1] = (middleImaginary - sideImaginary) * cos[at] - (middleReal - sideReal) * sin[at];
        }
    }
}
