package bnmf.enhancer.files.batch;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;

/** Denoises streams of one format, one after the other, with an enhancer for all channels or one for each. */
final class Enhancers {
    private final Enhancer[] parts;
    private final int channels;
    private final float[] alone = new float[1024];

    Enhancers(Settings settings, PcmFormat format, boolean separateChannels) {
        channels = format.channels();
        parts = new Enhancer[separateChannels ? channels : 1];
        Arrays.setAll(parts, part -> Enhancer.create(settings, format.sampleRate(), channels / parts.length));
    }

    /** Returns by how many frames the output is late. */
    int delay() {
        return parts[0].delay();
    }

    /** Returns to a cold start. */
    void reset() {
        Arrays.stream(parts).forEach(Enhancer::flush);
    }

    /** Works in place. */
    void process(float[] samples, int frames) {
        if (parts.length == 1) {
            parts[0].process(samples, 0, samples, 0, frames * channels);
            return;
        }
        for (int channel = 0; channel < channels; channel++) {
            for (int done = 0; done < frames; done += alone.length) {
                processAlone(parts[channel], samples, done * channels + channel, Math.min(alone.length, frames - done));
            }
        }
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
