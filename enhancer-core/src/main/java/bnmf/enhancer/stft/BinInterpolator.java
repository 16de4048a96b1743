package bnmf.enhancer.stft;

/**
 * Gives a frame's spectrum at the models' bins, where those fall between the bins of its FFT. The frame is shorter
 * than the FFT, so its spectrum is oversampled and a short windowed sinc interpolates it almost exactly. Interpolating
 * magnitudes instead would blur the harmonics, and taking the nearest bin would shift them.
 */
final class BinInterpolator {
    private static final int TAPS = 8;

    private final float ratio;
    private final int[] firstBins;
    private final float[] real;
    private final float[] imaginary;

    /** Prepares for so many of the models' bins, which lie {@code ratio} FFT bins apart. */
    BinInterpolator(FrameLayout layout, int modelBins, double ratio) {
        this.ratio = (float) ratio;
        firstBins = new int[modelBins];
        real = new float[modelBins * TAPS];
        imaginary = new float[modelBins * TAPS];
        for (int k = 0; k < modelBins; k++) {
            firstBins[k] = (int) (k * ratio) - TAPS / 2 + 1;
            for (int tap = 0; tap < TAPS; tap++) {
                double angle = Math.PI * (k * ratio - firstBins[k] - tap);
                double weight = (angle == 0 ? 1 : StrictMath.sin(angle) / angle) * StrictMath.cos(angle / TAPS);
                // The frame is not centred on time zero.
                double phase = -angle * layout.frameSize() / layout.fftSize();
                real[k * TAPS + tap] = (float) (weight * StrictMath.cos(phase));
                imaginary[k * TAPS + tap] = (float) (weight * StrictMath.sin(phase));
            }
        }
    }

    /** Interpolates a spectrum, which is mirrored past either end. */
    void interpolate(Complex spectrum, float[] outReal, float[] outImaginary) {
        int nyquist = spectrum.real().length - 1;
        for (int k = 0; k < firstBins.length; k++) {
            float sumReal = 0;
            float sumImaginary = 0;
            boolean inside = firstBins[k] >= 0 && firstBins[k] + TAPS <= nyquist;
            for (int tap = 0; tap < TAPS; tap++) {
                int bin = firstBins[k] + tap;
                int mirrored = inside ? bin : nyquist - Math.abs(nyquist - Math.abs(bin));
                float a = spectrum.real()[mirrored];
                float b = bin == mirrored ? spectrum.imaginary()[bin] : -spectrum.imaginary()[mirrored];
                sumReal += a * real[k * TAPS + tap] - b * imaginary[k * TAPS + tap];
                sumImaginary += a * imaginary[k * TAPS + tap] + b * real[k * TAPS + tap];
            }
            outReal[k] = sumReal;
            outImaginary[k] = sumImaginary;
        }
    }

    /**
     * Adds to a spectrum the sound that has these values at the first of the models' bins. That is the transpose of the
     * interpolation. The bin at 0 Hz holds no speech, and is left out.
     */
    void addBack(Complex model, Complex spectrum) {
        int nyquist = spectrum.real().length - 1;
        for (int k = 1; k < Math.min(model.real().length, firstBins.length); k++) {
            float a = ratio * model.real()[k];
            float b = ratio * model.imaginary()[k];
            for (int tap = 0; tap < TAPS; tap++) {
                int bin = firstBins[k] + tap;
                int mirrored = nyquist - Math.abs(nyquist - Math.abs(bin));
                float realPart = a * real[k * TAPS + tap] + b * imaginary[k * TAPS + tap];
                float imaginaryPart = b * real[k * TAPS + tap] - a * imaginary[k * TAPS + tap];
                // Those two bins are their own mirror images.
                spectrum.real()[mirrored] += mirrored == 0 || mirrored == nyquist ? 2 * realPart : realPart;
                spectrum.imaginary()[mirrored] += bin == mirrored ? imaginaryPart : -imaginaryPart;
            }
        }
    }
}
