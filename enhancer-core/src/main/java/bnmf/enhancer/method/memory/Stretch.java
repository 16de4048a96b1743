package bnmf.enhancer.method.memory;

import bnmf.enhancer.method.level.BandLevels;
import bnmf.enhancer.stft.Spectra;

/**
 * The stretch of time for which the floor has held still, and whether that floor is a noise worth remembering. Two
 * other things hold a floor up. Running speech does, but its frames seldom come down to it. A held vowel does, but it
 * has a pitch and ends with the breath.
 */
final class Stretch {
    /** The floor is looked at every half second. */
    private static final int FRAMES_PER_LOOK = 32;

    static final float SECONDS_PER_LOOK = (float) FRAMES_PER_LOOK * Spectra.HOP / Spectra.SAMPLE_RATE;

    /** The floor of a steady noise under speech wanders by less than 2 dB. */
    private static final float GREATEST_WANDER = 0.25f;

    /** With the 1.5 s that the floor takes to rise, a noise has then lasted over 2 s. */
    private static final int LEAST_LOOKS = 2;

    /** 20 s, which is longer than a breath. */
    private static final int LEAST_VOICED_LOOKS = 40;

    /** A talker over a machine gives it a pitch now and then; a held vowel has one at most looks. */
    private static final float VOICED_SHARE = 0.4f;

    /** The least share of bands and frames in which the floor is all that is heard. */
    private static final float LEAST_GAP_SHARE = 0.3f;

    /** The mean follows about the last 8 s. */
    private static final int MEAN_LOOKS = 16;

    private final BandLevels bands;
    private final Voicing voicing = new Voicing(FRAMES_PER_LOOK);
    private final KnownNoise mean = new KnownNoise();
    private int frames;
    private float gaps;
    private int looks;
    private float gapShare;
    private float voicedShare;

    Stretch(BandLevels bands) {
        this.bands = bands;
    }

    /** Returns the mean floor of the stretch. */
    KnownNoise mean() {
        return mean;
    }

    /**
     * Takes in the next frame, its floor, and the share of its bands that show that alone. Returns true, at most twice a
     * second, while {@link #mean} is worth remembering.
     */
    boolean add(float[] magnitudes, float[] floor, float[] floorOutline, float frameGapShare) {
        voicing.add(magnitudes, floor);
        gaps += frameGapShare;
        if (++frames < FRAMES_PER_LOOK) {
            return false;
        }
        boolean holds = looks > 0 && bands.distance(floorOutline, mean.outline, 0) < GREATEST_WANDER;
        looks = holds ? Math.min(looks + 1, LEAST_VOICED_LOOKS) : 1;
        float share = 1f / Math.min(looks, MEAN_LOOKS);
        if (holds) {
            mean.blend(floor, share, 1, bands);
        } else {
            mean.set(floor, bands);
            gapShare = 0;
            voicedShare = 0;
        }
        gapShare += share * (gaps / frames - gapShare);
        voicedShare += share * ((voicing.isVoiced() ? 1 : 0) - voicedShare);
        frames = 0;
        gaps = 0;
        return gapShare > LEAST_GAP_SHARE && looks >= (voicedShare > VOICED_SHARE ? LEAST_VOICED_LOOKS : LEAST_LOOKS);
    }

    void reset() {
        voicing.reset();
        looks = 0;
        frames = 0;
        gaps = 0;
    }
}
