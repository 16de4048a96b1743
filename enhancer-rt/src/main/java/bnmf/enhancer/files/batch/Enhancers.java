package bnmf.enhancer.files.batch;

import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/** Denoises streams of one format, one after the other, with an engine for all channels or one for each. */
final class Enhancers {
    private final Engine[] engines;
    private final BlockAdapter[] parts;
    private final int channels;
    private final int hop;
    private final float[] alone;
    private int framesInHop;

    Enhancers(Settings settings, PcmFormat format, boolean separateChannels) {
        channels = format.channels();
        hop = new FrameLayout(format.sampleRate(), settings.latency().millis()).hop();
        alone = new float[hop];
        engines = new Engine[separateChannels ? channels : 1];
        parts = new BlockAdapter[engines.length];
        int width = channels / engines.length;
        Arrays.setAll(
                engines, part -> new Engine(Kernels.fastest(), settings, format.sampleRate(), width, Runnable::run));
        Arrays.setAll(parts, part -> new BlockAdapter(engines[part], width));
    }

    /** Returns by how many frames the output is late. */
    int delay() {
        return engines[0].delay();
    }

    /** Returns to a cold start. */
    void reset() {
        Arrays.stream(parts).forEach(BlockAdapter::reset);
        Arrays.stream(engines).forEach(Engine::dropFarEnd);
        framesInHop = 0;
    }

    /** Works in place, a hop at a time, so that the probability of speech does not depend on where blocks end. */
    void process(Block block) {
        for (int done = 0; done < block.frames; ) {
            int count = Math.min(block.frames - done, hop - framesInHop);
            for (Engine engine : engines) {
                if (engine.echo().isPresent()) {
                    engine.echo().get().canceller().farEnd().write(block.played, done, count, 1);
                }
            }
            Arrays.fill(block.speech, done, done + count, process(block.samples, done * channels, count));
            framesInHop = (framesInHop + count) % hop;
            done += count;
        }
    }

    /** Returns the probability of speech in the likeliest channel. */
    private float process(float[] samples, int first, int frames) {
        if (parts.length == 1) {
            return parts[0].process(samples, first, samples, first, frames);
        }
        float speech = 0;
        for (int channel = 0; channel < channels; channel++) {
            speech = Math.max(speech, processAlone(parts[channel], samples, first + channel, frames));
        }
        return speech;
    }

    private float processAlone(BlockAdapter part, float[] samples, int first, int frames) {
        for (int n = 0; n < frames; n++) {
            alone[n] = samples[first + n * channels];
        }
        float speech = part.process(alone, 0, alone, 0, frames);
        for (int n = 0; n < frames; n++) {
            samples[first + n * channels] = alone[n];
        }
        return speech;
    }
}
