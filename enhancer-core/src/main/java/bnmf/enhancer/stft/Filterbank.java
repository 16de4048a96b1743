package bnmf.enhancer.stft;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.kernel.Butterflies.Complex;
import bnmf.enhancer.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The STFT of all channels, seen on the models' grid whatever the rate. Magnitudes are those of the channels' summed
 * power, so opposite phases do not cancel, and all channels get the same gains, so a stereo image holds.
 */
public final class Filterbank {
    private final BinMap map;
    private final Stft[] transforms;
    private final float[][] real;
    private final float[][] imaginary;
    private final FullSpectrum magnitudes = new FullSpectrum();
    private final float[] layoutGains;

    /** Creates a filterbank whose analysis window is a Hann window to the given power. */
    public Filterbank(Kernels kernels, FrameLayout layout, int channels, double windowExponent) {
        map = BinMap.of(layout);
        transforms = new Stft[channels];
        Arrays.setAll(transforms, channel -> new Stft(kernels, layout, windowExponent));
        real = new float[channels][PADDED_BINS];
        imaginary = new float[channels][PADDED_BINS];
        layoutGains = new float[layout.bins()];
    }

    public BinMap map() {
        return map;
    }

    public int channels() {
        return transforms.length;
    }

    /** Transforms each channel's next frame. */
    public void analyse(float[][] frames) {
        Arrays.fill(magnitudes.bins(), 0f);
        Arrays.fill(magnitudes.top(), 0f);
        for (int channel = 0; channel < transforms.length; channel++) {
            map.toModel(transforms[channel].transform(frames[channel]), real[channel], imaginary[channel]);
            addPower(real[channel], imaginary[channel], magnitudes.bins());
            map.addTopPower(transforms[channel], magnitudes.top());
        }
        takeRoots(magnitudes.bins());
        takeRoots(magnitudes.top());
    }

    /** Returns the last frame's magnitudes, which are zero where the input has no band. The caller must not change them. */
    public FullSpectrum magnitudes() {
        return magnitudes;
    }

    /** Returns the real parts of one channel's last frame, on the models' bins. The caller must not change them. */
    public float[] real(int channel) {
        return real[channel];
    }

    /** Returns the imaginary parts that go with {@link #real}. */
    public float[] imaginary(int channel) {
        return imaginary[channel];
    }

    /** Returns every array that {@link #analyse} fills. Another filterbank that is given their values can go on from there. */
    public List<float[]> analysis() {
        List<float[]> arrays = new ArrayList<>(List.of(magnitudes.bins(), magnitudes.top()));
        for (int channel = 0; channel < transforms.length; channel++) {
            Complex spectrum = transforms[channel].spectrum();
            arrays.addAll(List.of(spectrum.real(), spectrum.imaginary(), real[channel], imaginary[channel]));
        }
        return arrays;
    }

    /** Applies gains to the last frame, and gives each channel's hop that is now complete. */
    public void synthesise(FullSpectrum gains, float[][] hops) {
        map.fromModel(gains, layoutGains);
        for (int channel = 0; channel < transforms.length; channel++) {
            transforms[channel].synthesise(layoutGains, hops[channel]);
        }
    }

    /** Forgets the frames so far. */
    public void reset() {
        for (Stft transform : transforms) {
            transform.reset();
        }
    }

    private static void addPower(float[] real, float[] imaginary, float[] power) {
        for (int k = 0; k < PADDED_BINS; k++) {
            power[k] += real[k] * real[k] + imaginary[k] * imaginary[k];
        }
    }

    private static void takeRoots(float[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = (float) Math.sqrt(values[k]);
        }
    }
}
