package bnmf.enhancer.live.pipeline;

import java.util.Arrays;

/**
 * Hides gaps and cuts in the output, as a telephone hides a lost packet: the last pitch period is repeated and dies away,
 * and when the signal is back it is faded in over that. Everything that is played goes through here. The channels share
 * one period, so that a voice stays where it was.
 */
final class Concealer {
    private static final double SHORTEST_PERIOD_SECONDS = 0.0025;
    private static final double LONGEST_PERIOD_SECONDS = 0.015;
    private static final double MATCHED_SECONDS = 0.008;

    /** Pitch lives under 4 kHz, so the search for it can skip samples. */
    private static final int SEARCH_RATE = 8000;

    /** A period that is held for much longer sounds like a buzzer. */
    private static final double DECAY_SECONDS = 0.04;

    private static final double CROSSFADE_SECONDS = 0.004;

    private final int sampleRate;
    private final float[][] history;
    private final float[][] period;
    private int periodLength = 1;
    private int phase;
    private float level;
    private float share = 1;
    private boolean interrupted = true;

    /** Creates a concealer that starts in a silent gap. */
    Concealer(int sampleRate, int channels) {
        this.sampleRate = sampleRate;
        history = new float[channels][samples(LONGEST_PERIOD_SECONDS + MATCHED_SECONDS) + 1];
        period = new float[channels][samples(LONGEST_PERIOD_SECONDS)];
    }

    /** Notes that what comes next does not continue what came last. */
    void interrupt() {
        if (!interrupted) {
            interrupted = true;
            takePeriod();
            level = 1;
            share = 1;
        }
    }

    /** Notes that the speaker has already fallen silent, so that there is nothing to continue. */
    void silence() {
        interrupted = true;
        level = 0;
        share = 1;
        for (float[] channel : history) {
            Arrays.fill(channel, 0f);
        }
    }

    /** Makes up so many samples of each channel. */
    void fill(float[][] samples, int count) {
        interrupt();
        for (int n = 0; n < count; n++) {
            advance();
            for (int channel = 0; channel < samples.length; channel++) {
                samples[channel][n] = level * period[channel][phase];
            }
        }
        remember(samples, count);
    }

    /** Lets the signal through. After an interruption, it changes the first samples. */
    void pass(float[][] samples, int count) {
        interrupted = false;
        float fade = 1f / samples(CROSSFADE_SECONDS);
        for (int n = 0; n < count && share > 0; n++) {
            advance();
            for (int channel = 0; channel < samples.length; channel++) {
                samples[channel][n] += share * (level * period[channel][phase] - samples[channel][n]);
            }
            share -= fade;
        }
        remember(samples, count);
    }

    private void advance() {
        level = Math.max(0, level - (float) (1 / (DECAY_SECONDS * sampleRate)));
        phase = phase + 1 < periodLength ? phase + 1 : 0;
    }

    /** Copies the last period, tilted so that its start joins its own end, and so the last sample played. */
    private void takePeriod() {
        periodLength = bestLag();
        for (int channel = 0; channel < history.length; channel++) {
            float[] past = history[channel];
            int start = past.length - periodLength;
            float mismatch = past[past.length - 1] - past[start - 1];
            for (int n = 0; n < periodLength; n++) {
                period[channel][n] = past[start + n] + mismatch * (periodLength - 1 - n) / periodLength;
            }
        }
        phase = periodLength - 1;
    }

    /** Returns the lag at which the newest samples are most like earlier ones. */
    private int bestLag() {
        int stride = Math.max(1, sampleRate / SEARCH_RATE);
        int best = period[0].length;
        double bestScore = 0;
        for (int lag = samples(SHORTEST_PERIOD_SECONDS); lag <= period[0].length; lag += stride) {
            double score = likeness(lag, stride);
            if (score > bestScore) {
                bestScore = score;
                best = lag;
            }
        }
        return best;
    }

    private double likeness(int lag, int stride) {
        double cross = 0;
        double energy = Float.MIN_NORMAL;
        for (float[] past : history) {
            for (int n = past.length - 1; n > period[0].length; n -= stride) {
                cross += past[n] * past[n - lag];
                energy += past[n - lag] * past[n - lag];
            }
        }
        return cross / Math.sqrt(energy);
    }

    private void remember(float[][] samples, int count) {
        for (int channel = 0; channel < history.length; channel++) {
            float[] past = history[channel];
            int fresh = Math.min(count, past.length);
            System.arraycopy(past, fresh, past, 0, past.length - fresh);
            System.arraycopy(samples[channel], count - fresh, past, past.length - fresh, fresh);
        }
    }

    private int samples(double seconds) {
        return (int) (seconds * sampleRate);
    }
}
