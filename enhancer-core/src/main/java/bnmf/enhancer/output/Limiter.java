package bnmf.enhancer.output;

import bnmf.enhancer.settings.Settings;

/**
 * Lets no sample pass the ceiling, with one gain for all channels. It adds no delay: it looks ahead only within the block
 * at hand, and comes down in a straight line that meets each peak. Until a peak comes, it changes no bit.
 */
public final class Limiter implements OutputStage {
    /** A slower attack would not fit a hop of 4 ms, and a quicker one clicks. */
    private static final double ATTACK_SECONDS = 0.0015;

    /** Longer than a period of the lowest voice, so that the gain does not follow the waveform. */
    private static final double HOLD_SECONDS = 0.025;

    private static final double RELEASE_DB_A_SECOND = 100;

    /** A peak within 0.2 dB of the ceiling renews the hold. */
    private static final float NEAR = 1.02f;

    /** From -80 dB the gain is back within a second. What is louder still is clipped. */
    private static final float LEAST_GAIN = 1e-4f;

    private static final float STEPS_OF_16_BITS = 32768;

    private final int attack;
    private final int hold;
    private final float release;

    /** The greatest gain that each sample of the block allows. */
    private final float[] allowed;

    private final Knob ceiling;
    private float gain = 1;
    private float leastGain = 1;
    private int holding;

    /** Creates a limiter for blocks of at most so many samples. */
    public Limiter(int sampleRate, int longestBlock) {
        attack = (int) (ATTACK_SECONDS * sampleRate);
        hold = (int) (HOLD_SECONDS * sampleRate);
        release = (float) Decibels.toAmplitude(RELEASE_DB_A_SECOND / sampleRate);
        allowed = new float[longestBlock];
        ceiling = new Knob(sampleRate, longestBlock);
    }

    /** Any thread may call it. */
    public void setCeiling(double dbfs) {
        ceiling.set(dbfs);
    }

    @Override
    public void adopt(Settings settings) {
        ceiling.fadeTo(settings.ceiling());
    }

    /** Returns the most by which the last block was lowered, in dB. */
    public double reductionDb() {
        return leastGain == 1 ? 0 : -Decibels.ofAmplitude(leastGain);
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        limit(hops, hops[0].length);
    }

    /** Limits so many samples of each channel in place. One that is not finite becomes zero. */
    public void limit(float[][] channels, int count) {
        // Rounded down to 16 bits, so that no later rounding takes a sample past it.
        float most = (float) Math.floor(STEPS_OF_16_BITS * Decibels.toAmplitude(ceiling.next())) / STEPS_OF_16_BITS;
        float leastAllowed = findAllowed(channels, count, most);
        leastGain = 1;
        if (leastAllowed >= 1 && gain == 1) {
            return;
        }
        for (int n = 0; n < count; n++) {
            float next = holding > 0 ? gain : Math.min(1, gain * release);
            gain = next > leastAllowed ? Math.min(next, towardPeaks(n, Math.min(count, n + attack))) : next;
            holding = allowed[n] < NEAR * gain ? hold : Math.max(0, holding - 1);
            leastGain = Math.min(leastGain, gain);
            for (float[] channel : channels) {
                channel[n] = Math.max(-most, Math.min(most, gain * channel[n]));
            }
        }
    }

    @Override
    public void reset() {
        ceiling.arrive();
        gain = 1;
        leastGain = 1;
        holding = 0;
    }

    /** Fills in what each sample allows, up to well over one, and returns the least of that. */
    private float findAllowed(float[][] channels, int count, float most) {
        float least = Float.MAX_VALUE;
        for (int n = 0; n < count; n++) {
            float peak = most / 2;
            for (float[] channel : channels) {
                channel[n] = Float.isFinite(channel[n]) ? channel[n] : 0;
                peak = Math.max(peak, Math.abs(channel[n]));
            }
            allowed[n] = Math.max(LEAST_GAIN, most / peak);
            least = Math.min(least, allowed[n]);
        }
        return least;
    }

    /** Returns the next gain on the steepest of the lines from the present one to what the coming samples allow. */
    private float towardPeaks(int from, int to) {
        float next = allowed[from];
        for (int n = from + 1; n < to; n++) {
            next = Math.min(next, gain + (allowed[n] - gain) / (n - from + 1));
        }
        return next;
    }
}
