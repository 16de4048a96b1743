package bnmf.enhancer.files.loudness;

/**
 * Finds how far a waveform swings between its samples (ITU-R BS.1770, annex 2). It oversamples eight times, and so reads
 * at most 0.15 dB low.
 */
final class TruePeak {
    /** By how many frames its answer is late. */
    static final int DELAY = 16;

    private static final int TAPS = 2 * DELAY;
    private static final int PHASES = 8;

    /** Under 0.4 of the sample rate, a crest is at most this many times the greater of the samples beside it. */
    private static final float MOST_OVERSHOOT = 3.3f;

    /** A Hann-windowed sinc for each place between two samples. */
    private static final float[][] INTERPOLATORS = new float[PHASES - 1][TAPS];

    static {
        for (int phase = 1; phase < PHASES; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double angle = Math.PI * (tap - DELAY + 1 - (double) phase / PHASES);
                double window = (1 + StrictMath.cos(angle / DELAY)) / 2;
                INTERPOLATORS[phase - 1][tap] = (float) (window * StrictMath.sin(angle) / angle);
            }
        }
    }

    /** Each channel's last samples, twice over, so that they can be read in one run from {@link #oldest}. */
    private final float[][] histories;

    private int oldest;

    TruePeak(int channels) {
        histories = new float[channels][2 * TAPS];
    }

    /**
     * Takes the frame at an index, and returns the peak of all channels from the frame {@link #DELAY} before it to the next.
     *
     * @param floor a peak that is no higher than this may be read too low, which saves nearly all the work
     */
    float next(float[] samples, int frame, float floor) {
        int newest = oldest;
        oldest = (oldest + 1) % TAPS;
        float peak = 0;
        for (int channel = 0; channel < histories.length; channel++) {
            float[] history = histories[channel];
            history[newest] = samples[frame + channel];
            history[newest + TAPS] = samples[frame + channel];
            float beside = Math.max(Math.abs(history[oldest + DELAY - 1]), Math.abs(history[oldest + DELAY]));
            peak = Math.max(peak, MOST_OVERSHOOT * beside > floor ? Math.max(beside, between(history)) : beside);
        }
        return peak;
    }

    private float between(float[] history) {
        float peak = 0;
        for (float[] interpolator : INTERPOLATORS) {
            float value = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                value += interpolator[tap] * history[oldest + tap];
            }
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }
}
