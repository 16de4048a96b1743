package bnmf.enhancer.files.loudness;

import bnmf.enhancer.pcm.PcmFormat;
import java.util.Arrays;

/**
 * Amplifies a sound, and keeps its true peak under a ceiling with one gain for all channels. A file can be looked ahead in,
 * so the gain is down before a peak comes: the least that any frame ahead allows, averaged over as many frames.
 */
public final class TruePeakLimiter {
    private static final double LOOK_AHEAD_SECONDS = 0.005;

    /** Longer than a period of the lowest voice, and shorter than a syllable. */
    private static final double RELEASE_SECONDS = 0.05;

    private final int channels;
    private final float gain;

    /** As a level of the input. */
    private final float ceiling;

    private final double release;
    private final TruePeak truePeak;

    // Rings: of the gains that the frames ahead allow, of the envelope, and of the samples.
    private final float[] allowed;
    private final double[] envelopes;
    private final float[] waiting;

    private int allowedAt;
    private int leastAt;
    private int envelopeAt;
    private int waitingAt;
    private double envelope = 1;
    private double envelopeSum;

    /** Takes the gain in dB and the ceiling in dBTP. */
    public TruePeakLimiter(PcmFormat format, double gainDb, double ceilingDb) {
        channels = format.channels();
        gain = (float) StrictMath.pow(10, gainDb / 20);
        ceiling = (float) StrictMath.pow(10, (ceilingDb - gainDb) / 20);
        release = 1 / (RELEASE_SECONDS * format.sampleRate());
        truePeak = new TruePeak(channels);
        int lookAhead = (int) (LOOK_AHEAD_SECONDS * format.sampleRate());
        // A peak lies between two frames, and both must be down for it.
        allowed = new float[lookAhead + 1];
        envelopes = new double[lookAhead];
        waiting = new float[(TruePeak.DELAY + lookAhead - 1) * channels];
        Arrays.fill(allowed, 1);
        Arrays.fill(envelopes, 1);
        envelopeSum = lookAhead;
    }

    /** Returns by how many frames the output is late. */
    public int delay() {
        return waiting.length / channels;
    }

    /** Works in place on interleaved frames. */
    public void process(float[] samples, int frames) {
        for (int frame = 0; frame < frames * channels; frame += channels) {
            float peak = truePeak.next(samples, frame, ceiling);
            float factor = gain * smooth(leastAhead(peak > ceiling ? ceiling / peak : 1));
            for (int channel = 0; channel < channels; channel++) {
                float due = waiting[waitingAt + channel];
                waiting[waitingAt + channel] = samples[frame + channel];
                samples[frame + channel] = factor * due;
            }
            waitingAt = (waitingAt + channels) % waiting.length;
        }
    }

    private float leastAhead(float newest) {
        allowedAt = (allowedAt + 1) % allowed.length;
        allowed[allowedAt] = newest;
        if (leastAt == allowedAt) {
            for (int n = 0; n < allowed.length; n++) {
                leastAt = allowed[n] < allowed[leastAt] ? n : leastAt;
            }
        } else if (newest <= allowed[leastAt]) {
            leastAt = allowedAt;
        }
        return allowed[leastAt];
    }

    private float smooth(float least) {
        envelope = Math.min(least, envelope + release * (1 - envelope));
        envelopeAt = (envelopeAt + 1) % envelopes.length;
        envelopeSum += envelope - envelopes[envelopeAt];
        envelopes[envelopeAt] = envelope;
        return (float) (envelopeSum / envelopes.length);
    }
}
