package bnmf.enhancer.batch;

import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/** The engine for streams of one format: one for all channels, or one for each. */
final class StreamDenoiser {
    private final BlockAdapter[] parts;
    private final int channels;
    private final int delay;
    private final float[] alone = new float[1024];

    StreamDenoiser(Kernels kernels, Settings settings, PcmFormat format, boolean separateChannels) {
        channels = format.channels();
        parts = new BlockAdapter[separateChannels ? channels : 1];
        int width = channels / parts.length;
        Arrays.setAll(
                parts,
                part -> new BlockAdapter(
                        new Engine(kernels, settings, format.sampleRate(), width, Runnable::run), width));
        delay = new FrameLayout(format.sampleRate(), settings.lowLatency()).delay();
    }

    /** Returns by how many frames the output is late. */
    int delay() {
        return delay;
    }

    /** Returns to a cold start. */
    void reset() {
        Arrays.stream(parts).forEach(BlockAdapter::reset);
    }

    /** Denoises interleaved frames in place. */
    void process(float[] samples, int frames) {
        if (parts.length == 1) {
            parts[0].process(samples, 0, samples, 0, frames);
            return;
        }
        for (int channel = 0; channel < channels; channel++) {
            for (int done = 0; done < frames; done += alone.length) {
                processAlone(parts[channel], samples, done * channels + channel, Math.min(alone.length, frames - done));
            }
        }
    }

    private void processAlone(BlockAdapter part, float[] samples, int first, int frames) {
        for (int n = 0; n < frames; n++) {
            alone[n] = samples[first + n * channels];
        }
        part.process(alone, 0, alone, 0, frames);
        for (int n = 0; n < frames; n++) {
            samples[first + n * channels] = alone[n];
        }
    }
}
