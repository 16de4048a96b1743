package bnmf.enhancer.stft;

import bnmf.enhancer.kernel.Butterflies.Complex;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Shared;
import java.util.List;

/**
 * The Fourier transform of real samples, without allocating. The even samples are taken as the real parts and the odd
 * ones as the imaginary parts of a {@link ComplexFft} of half the size.
 */
public final class RealFft {
    private static final Shared<Complex> TURNS = new Shared<>();

    private final int half;
    private final ComplexFft fft;
    private final Complex turns;
    private final Complex spectrum;
    private final Complex exchanged;

    /** Creates a transform of a size that {@link #sizeFor} gives. */
    public RealFft(Kernels kernels, int size) {
        half = size / 2;
        fft = new ComplexFft(kernels, half);
        turns = TURNS.get(List.of(size), () -> ComplexFft.turns(half / 2 + 1, size, k -> k));
        spectrum = new Complex(half + 1);
        exchanged = new Complex(/* real= */ spectrum.imaginary(), /* imaginary= */ spectrum.real());
    }

    /** Returns this size if there is a transform for it, and else the next power of two. */
    static int sizeFor(int samples) {
        int part = Integer.lowestOneBit(samples);
        return samples == part || samples == 3 * part ? samples : Integer.highestOneBit(2 * samples - 1);
    }

    /** Returns the bins from DC to the Nyquist frequency, which {@link #forward} sets and {@link #inverse} uses up. */
    public Complex spectrum() {
        return spectrum;
    }

    /** Sets the spectrum to that of the samples. */
    public void forward(float[] samples) {
        float[] real = spectrum.real();
        float[] imaginary = spectrum.imaginary();
        for (int n = 0; n < half; n++) {
            real[n] = samples[2 * n];
            imaginary[n] = samples[2 * n + 1];
        }
        fft.transform(spectrum);
        real[half] = real[0];
        imaginary[half] = imaginary[0];
        untangle(1);
    }

    /** Gives the spectrum's samples from an even index on, times half the size, to fill an array of even length. */
    public void inverse(int from, float[] samples) {
        untangle(-1);
        fft.transform(exchanged);
        float[] real = spectrum.real();
        float[] imaginary = spectrum.imaginary();
        for (int n = from / 2, at = 0; at < samples.length; n++, at += 2) {
            samples[at] = real[n];
            samples[at + 1] = imaginary[n];
        }
    }

    /** Goes between the spectrum of the pairs and that of the samples. A bin of either is made of two of the other. */
    private void untangle(float direction) {
        float[] real = spectrum.real();
        float[] imaginary = spectrum.imaginary();
        float[] cosines = turns.real();
        float[] sines = turns.imaginary();
        for (int low = 0; low < cosines.length; low++) {
            int high = half - low;
            float evenReal = 0.5f * (real[low] + real[high]);
            float evenImaginary = 0.5f * (imaginary[low] - imaginary[high]);
            float differenceReal = 0.5f * (real[low] - real[high]);
            float differenceImaginary = 0.5f * (imaginary[low] + imaginary[high]);
            float cosine = direction * cosines[low];
            float sine = sines[low];
            float oddReal = sine * differenceReal + cosine * differenceImaginary;
            float oddImaginary = sine * differenceImaginary - cosine * differenceReal;
            real[low] = evenReal + oddReal;
            imaginary[low] = evenImaginary + oddImaginary;
            real[high] = evenReal - oddReal;
            imaginary[high] = oddImaginary - evenImaginary;
        }
    }
}
