package bnmf.enhancer.files.batch;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.FarEnd;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import java.util.List;

/** Denoises streams of one format, one after the other, with an enhancer for all channels or one for each. */
final class Enhancers {
    private final Enhancer[] parts;
    private final List<FarEnd> farEnds;
    private final int channels;
    private final int hop;
    private final float[] alone;
    private int framesInHop;

    Enhancers(Settings settings, PcmFormat format, boolean separateChannels) {
        channels = format.channels();
        hop = new FrameLayout(format.sampleRate(), settings.latency().millis()).hop();
        alone = new float[hop];
        parts = new Enhancer[separateChannels ? channels : 1];
        Arrays.setAll(parts, part -> Enhancer.create(settings, format.sampleRate(), channels / parts.length));
        farEnds = settings.cancelsEcho()
                ? Arrays.stream(parts).map(part -> part.farEnd(1)).toList()
                : List.of();
    }

    /** Returns by how many frames the output is late. */
    int delay() {
        return parts[0].delay();
    }

    /** Returns to a cold start. */
    void reset() {
        Arrays.stream(parts).forEach(Enhancer::reset);
        framesInHop = 0;
    }

    /** Works in place, a hop at a time, so that the probability of speech does not depend on where blocks end. */
    void process(Block block) {
        for (int done = 0; done < block.frames; ) {
            int count = Math.min(block.frames - done, hop - framesInHop);
            for (int part = 0; part < farEnds.size(); part++) {
                farEnds.get(part).play(block.played, done, count);
            }
            Arrays.fill(block.speech, done, done + count, process(block.samples, done * channels, count));
            framesInHop = (framesInHop + count) % hop;
            done += count;
        }
    }

    /** Returns the probability of speech in the likeliest channel. */
    private float process(float[] samples, int first, int frames) {
        if (parts.length == 1) {
            parts[0].process(samples, first, samples, first, frames * channels);
            return parts[0].speechProbability();
        }
        float speech = 0;
        for (int channel = 0; channel < channels; channel++) {
            processAlone(parts[channel], samples, first + channel, frames);
            speech = Math.max(speech, parts[channel].speechProbability());
        }
        return speech;
    }

    private void processAlone(Enhancer part, float[] samples, int first, int frames) {
        for (int n = 0; n < frames; n++) {
            alone[n] = samples[first + n * channels];
        }
        part.process(alone, 0, alone, 0, frames);
        for (int n = 0; n < frames; n++) {
            samples[first + n * channels] = alone[n];
        }
    }
}
