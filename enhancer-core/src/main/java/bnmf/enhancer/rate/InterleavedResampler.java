package bnmf.enhancer.rate;

import java.util.Arrays;

/** A {@link Resampler} for each of some interleaved channels. A sample that is not finite counts as zero. It allocates nothing. */
public final class InterleavedResampler {
    private final Resampler[] resamplers;
    private final float[] channelIn;
    private final float[] channelOut;
    private final float[] output;

    /** Creates one that takes at most so many frames at a time. */
    public InterleavedResampler(double fromRate, double toRate, int channels, int mostFrames) {
        resamplers = new Resampler[channels];
        Arrays.setAll(resamplers, channel -> new Resampler(fromRate, toRate, mostFrames));
        channelIn = new float[mostFrames];
        channelOut = new float[resamplers[0].maxOutput()];
        output = new float[channels * channelOut.length];
    }

    /** Converts so many frames as {@link Resampler#process} does, and returns how many {@link #output} then holds. */
    public int process(float[] input, int offset, int frames, double stretch) {
        int channels = resamplers.length;
        int produced = 0;
        for (int channel = 0; channel < channels; channel++) {
            for (int n = 0; n < frames; n++) {
                float sample = input[offset + n * channels + channel];
                channelIn[n] = Float.isFinite(sample) ? sample : 0;
            }
            produced = resamplers[channel].process(channelIn, frames, stretch, channelOut);
            for (int n = 0; n < produced; n++) {
                output[n * channels + channel] = channelOut[n];
            }
        }
        return produced;
    }

    public float[] output() {
        return output;
    }

    /** Before the first block, leaves out the output that would only be the delay. */
    public void skipDelay() {
        for (Resampler resampler : resamplers) {
            resampler.skipDelay();
        }
    }

    /** Becomes silence. */
    public void reset() {
        for (Resampler resampler : resamplers) {
            resampler.reset();
        }
    }
}
