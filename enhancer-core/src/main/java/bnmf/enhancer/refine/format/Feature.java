package bnmf.enhancer.refine.format;

import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.network.Description;
import bnmf.enhancer.network.NamedFeature;
import bnmf.enhancer.stft.Subbands;

/**
 * What a refiner can be told of a frame. A file names those that it wants, so what a name means never changes. All are
 * ratios, so none depends on the level. Most have a value for each band.
 */
public enum Feature implements NamedFeature {
    /** The magnitude over the running level of all bands under 4 kHz. */
    LOUDNESS(COUNT),
    /** The magnitude over the BNMF-HMM's noise. */
    SNR(COUNT),
    /** The magnitude over that of the last step. */
    CHANGE(COUNT),
    /** The log-odds of the BNMF-HMM's gain. */
    BNMF_ODDS(COUNT),
    /** How much of the energy lies in the middle of the window, by the group delay. */
    FOCUS(COUNT),
    /** How much of it lies late. */
    LATENESS(COUNT),
    /** The magnitude over that of the neighbouring bands. */
    HEIGHT(COUNT),
    /** The harmonics of the likeliest voice. */
    COMB(COUNT),
    /** The cosine of the change in the phase's advance from step to step. */
    GLIDE_COSINE(COUNT),
    GLIDE_SINE(COUNT),
    /** The cosine of the phase's advance beyond that of the bin's own frequency. */
    DETUNING_COSINE(COUNT),
    DETUNING_SINE(COUNT),
    /** The magnitude over the band's own mean of the last second or so. */
    OVER_MEAN(COUNT),
    /** The magnitude over what the band held 50 to 150 ms ago, which a room still echoes. */
    OVER_PAST(COUNT),
    /** With low latency, a one for each band above 8 kHz that stands far over its steady noise. */
    CLEAR_TOP(COUNT),
    /** The mean of {@link #SNR} in each of 24 wide bands. */
    WIDE_SNR(24),
    WIDE_CHANGE(24),
    /** With low latency, a one for the hop's place among its four. */
    HOP_PLACE(4),
    /** One with either low latency, whose window is another. */
    LOW_LATENCY(1),
    /** One with the lowest, whose gains apply to the newest samples. */
    LOWEST_LATENCY(1),
    /**
     * Zeros while all voices are wanted. Else a one, how well the near talker's level is known, and three levels over that
     * one: of the frame, of the speech that the BNMF-HMM finds in it, and of that speech's last syllable.
     */
    NEAR_TALKER(5),
    /**
     * For each bin under 4 kHz, the cosine and sine of its phase against that of three neighbours: itself one step and two steps
     * ago, and the bin above.
     */
    PHASES(6 * Subbands.SINGLE);

    private final int size;

    Feature(int size) {
        this.size = size;
    }

    /** Returns the feature that a description means by a word, or objects with an {@link IllegalArgumentException}. */
    public static Feature named(String word) {
        return Description.constant(values(), word, "feature");
    }

    @Override
    public int size() {
        return size;
    }
}
