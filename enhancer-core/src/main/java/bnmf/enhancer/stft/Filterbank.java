package bnmf.enhancer.stft;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The STFT of all channels, seen on the models' grid whatever the rate. Magnitudes are those of the channels' summed
 * power, so opposite phases do not cancel, and all channels get the same gains, so a stereo image holds.
 */
public final class Filterbank {
    private final BinMap map;
    private final Stft[] transforms;
    private final Complex[] spectra;
    private final @Nullable ChannelWeights weights;
    private final FullSpectrum magnitudes = new FullSpectrum();

    /** Creates a filterbank whose analysis window is a Hann window to the given power. */
    public Filterbank(FrameLayout layout, int channels, double windowExponent) {
        map = BinMap.of(layout);
        transforms = new Stft[channels];
        Arrays.setAll(transforms, channel -> new Stft(layout, windowExponent));
        spectra = new Complex[channels];
        Arrays.setAll(spectra, channel -> new Complex(PADDED_BINS));
        weights = channels > 1 ? new ChannelWeights(layout, channels) : null;
    }

    public BinMap map() {
        return map;
    }

    public int channels() {
        return transforms.length;
    }

    /** Transforms each channel's next frame. */
    public void analyse(float[][] frames) {
        for (int channel = 0; channel < transforms.length; channel++) {
            map.toModel(transforms[channel].transform(frames[channel]), spectra[channel]);
        }
        if (weights != null) {
            weights.weigh(spectra);
        }
        Arrays.fill(magnitudes.bins(), 0f);
        Arrays.fill(magnitudes.top(), 0f);
        for (int channel = 0; channel < transforms.length; channel++) {
            float weight = weights == null ? 1 : weights.of(channel);
            spectra[channel].addPowerTo(magnitudes.bins());
            map.addTopPower(transforms[channel], weight * weight, magnitudes.top());
        }
        takeRoots(magnitudes.bins());
        takeRoots(magnitudes.top());
    }

    /** Returns the last frame's magnitudes, which are zero where the input has no band. The caller must not change them. */
    public FullSpectrum magnitudes() {
        return magnitudes;
    }

    /** Returns a channel's last frame on the models' bins, times its {@link ChannelWeights}. The caller must not change it. */
    public Complex spectrum(int channel) {
        return spectra[channel];
    }

    /** Returns the transform that holds a channel's last frame as it came, for its synthesis. */
    public Stft transform(int channel) {
        return transforms[channel];
    }

    /** Lowers the last frame for the stages that read it. Synthesis still gets it as it came. */
    public void attenuate(FullSpectrum gains) {
        magnitudes.multiply(gains);
        for (Complex spectrum : spectra) {
            spectrum.scale(gains.bins());
        }
    }

    /** Forgets the frames so far. */
    public void reset() {
        for (Stft transform : transforms) {
            transform.reset();
        }
        if (weights != null) {
            weights.reset();
        }
    }

    private static void takeRoots(float[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = (float) Math.sqrt(values[k]);
        }
    }
}
