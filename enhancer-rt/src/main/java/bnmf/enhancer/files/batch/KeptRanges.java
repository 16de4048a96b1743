package bnmf.enhancer.files.batch;

import bnmf.enhancer.pcm.PcmFormat;
import java.util.List;

/** Puts the original back in some stretches of a sound. The fades lie outside them, so each is the original to the bit. */
final class KeptRanges {
    /** Too long to click, and too short to let a syllable's noise through. */
    private static final double FADE_SECONDS = 0.02;

    private final List<TimeRange> ranges;
    private final int sampleRate;
    private final int channels;

    KeptRanges(List<TimeRange> ranges, PcmFormat format) {
        this.ranges = ranges;
        sampleRate = format.sampleRate();
        channels = format.channels();
    }

    /** Changes {@code cleaned} in place. Both start at frame {@code start} of the sound. */
    void restore(float[] original, float[] cleaned, long start, int frames) {
        double from = (double) start / sampleRate - FADE_SECONDS;
        double to = (double) (start + frames) / sampleRate + FADE_SECONDS;
        List<TimeRange> near = ranges.stream()
                .filter(range -> range.from() < to && range.to() > from)
                .toList();
        for (int frame = 0; frame < frames && !near.isEmpty(); frame++) {
            float share = share(near, (double) (start + frame) / sampleRate);
            for (int n = frame * channels; n < (frame + 1) * channels; n++) {
                cleaned[n] = share * original[n] + (1 - share) * cleaned[n];
            }
        }
    }

    /** The two sounds are in phase, so their shares add up to one. */
    private static float share(List<TimeRange> ranges, double seconds) {
        double outside = FADE_SECONDS;
        for (TimeRange range : ranges) {
            outside = Math.min(outside, Math.max(range.from() - seconds, seconds - range.to()));
        }
        return (float) (1 - Math.max(0, outside) / FADE_SECONDS);
    }
}
