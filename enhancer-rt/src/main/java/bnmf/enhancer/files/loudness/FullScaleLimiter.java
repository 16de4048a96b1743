package bnmf.enhancer.files.loudness;

import bnmf.enhancer.pcm.PcmFormat;
import java.util.Arrays;

/**
 * Lowers a sound around each sample that lies past full scale, with one gain for all channels, and changes no other bit.
 * It runs on every file and pipe, so unlike {@link TruePeakLimiter} it is hardly more than a short delay while it rests.
 * The result does not depend on where blocks end.
 */
public final class FullScaleLimiter {
    /** What lies under this has only been rounded past full scale. */
    private static final float OVER = 1.00001f;

    /** Where a peak is brought: a little short of full scale, which meters would count as clipping. */
    private static final float PEAK = 0.99f;

    private static final double ATTACK_SECONDS = 0.0015;

    /** Longer than a period of the lowest voice, so that the gain does not follow the waveform. */
    private static final double HOLD_SECONDS = 0.02;

    private static final double RELEASE_DB_A_SECOND = 100;

    private final int channels;
    private final int attack;
    private final int hold;
    private final float release;

    // The frames that wait and then a block's, and the greatest gain that each allows.
    private float[] line;
    private float[] allowed;

    private float gain = 1;
    private int holding;
    private boolean hasWorked;

    public FullScaleLimiter(PcmFormat format) {
        channels = format.channels();
        attack = (int) (ATTACK_SECONDS * format.sampleRate());
        hold = (int) (HOLD_SECONDS * format.sampleRate());
        release = (float) StrictMath.pow(10, RELEASE_DB_A_SECOND / 20 / format.sampleRate());
        line = new float[attack * channels];
        allowed = new float[attack];
        Arrays.fill(allowed, 1);
    }

    /** Returns by how many frames the output is late. */
    public int delay() {
        return attack;
    }

    /** Says whether any sample has lain past full scale. */
    public boolean hasWorked() {
        return hasWorked;
    }

    /** Works in place on interleaved frames, which are finite. */
    public void process(float[] samples, int frames) {
        if (allowed.length < attack + frames) {
            allowed = Arrays.copyOf(allowed, attack + frames);
            line = Arrays.copyOf(line, allowed.length * channels);
        }
        System.arraycopy(samples, 0, line, attack * channels, frames * channels);
        Arrays.fill(allowed, attack, attack + frames, 1);
        boolean works = gain < 1;
        for (int frame = 0; frame < attack; frame++) {
            works |= allowed[frame] < 1;
        }
        for (int n = nextOver(samples, 0, frames * channels);
                n < frames * channels;
                n = nextOver(samples, n + 1, frames * channels)) {
            descendTo(attack + n / channels, PEAK / Math.abs(samples[n]));
            works = true;
            hasWorked = true;
        }
        System.arraycopy(line, 0, samples, 0, frames * channels);
        for (int frame = 0; works && frame < frames; frame++) {
            lower(samples, frame);
        }
        System.arraycopy(line, frames * channels, line, 0, attack * channels);
        System.arraycopy(allowed, frames, allowed, 0, attack);
    }

    private static int nextOver(float[] samples, int from, int to) {
        int n = from;
        while (n < to && Math.abs(samples[n]) <= OVER) {
            n++;
        }
        return n;
    }

    private void descendTo(int peakFrame, float least) {
        for (int before = 0; before < attack; before++) {
            allowed[peakFrame - before] = Math.min(allowed[peakFrame - before], least + (1 - least) * before / attack);
        }
    }

    private void lower(float[] samples, int frame) {
        holding = allowed[frame] < 1 && allowed[frame] <= gain ? hold : Math.max(0, holding - 1);
        gain = Math.min(allowed[frame], holding > 0 ? gain : gain * release);
        for (int n = frame * channels; n < (frame + 1) * channels; n++) {
            samples[n] *= gain;
        }
    }
}
