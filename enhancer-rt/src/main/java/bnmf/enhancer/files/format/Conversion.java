package bnmf.enhancer.files.format;

import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.rate.Resampler;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Gives a part of a stream the rate and the channels of the whole, with no delay. */
final class Conversion {
    private static final int PIECE = 1024;

    private final int channels;
    private final PcmFormat whole;
    private final double ratio;

    /** One for a mix of all channels, or one for each. */
    private final Resampler[] resamplers;

    private final float[] piece = new float[PIECE];
    private final float[][] converted;

    Conversion(int sampleRate, int channels, PcmFormat whole) {
        this.channels = channels;
        this.whole = whole;
        ratio = (double) whole.sampleRate() / sampleRate;
        boolean keepsChannels = channels == whole.channels() || (channels == 2 && whole.channels() > 2);
        resamplers = new Resampler[keepsChannels ? channels : 1];
        Arrays.setAll(resamplers, channel -> new Resampler(sampleRate, whole.sampleRate(), PIECE));
        Arrays.stream(resamplers).forEach(Resampler::skipDelay);
        converted = new float[resamplers.length][resamplers[0].maxOutput()];
    }

    /** Returns how many frames of the whole last as long as these of the part. */
    long framesFor(long frames) {
        return Math.round(frames * ratio);
    }

    /** Returns the interleaved samples that the frames {@code from} to {@code to} become. */
    float[] convert(float[] samples, int from, int to) {
        int pieces = Math.max(0, to - from) / PIECE + 1;
        FloatBuffer result = FloatBuffer.allocate(pieces * converted[0].length * whole.channels());
        for (int start = from; start < to; start += PIECE) {
            int count = Math.min(PIECE, to - start);
            int frames = 0;
            for (int channel = 0; channel < resamplers.length; channel++) {
                for (int n = 0; n < count; n++) {
                    piece[n] = sample(samples, (start + n) * channels, channel);
                }
                frames = resamplers[channel].process(piece, count, 1, converted[channel]);
            }
            interleave(frames, result);
        }
        return Arrays.copyOf(result.array(), result.position());
    }

    /** Ends the part, and returns what was still held of it. */
    float[] finish() {
        int held = resamplers[0].delay();
        return convert(new float[held * channels], 0, held);
    }

    private float sample(float[] samples, int frame, int channel) {
        if (resamplers.length == channels) {
            return samples[frame + channel];
        }
        float sum = 0;
        for (int each = 0; each < channels; each++) {
            sum += samples[frame + each];
        }
        return sum / channels;
    }

    /** A mix goes to the front pair. */
    private void interleave(int frames, FloatBuffer result) {
        int sounding = Math.max(2, resamplers.length);
        for (int n = 0; n < frames; n++) {
            for (int channel = 0; channel < whole.channels(); channel++) {
                result.put(channel < sounding ? converted[channel % resamplers.length][n] : 0);
            }
        }
    }
}
