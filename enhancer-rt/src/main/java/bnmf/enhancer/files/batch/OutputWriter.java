package bnmf.enhancer.files.batch;

import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes a cleaned sound through tone, leveller, gain and limiter, where those are on. They run here and not in the engine,
 * because what was removed is taken before them, and all channels share them even when they have engines of their own. A
 * kept stretch passes only a limiter.
 */
final class OutputWriter {
    private final AudioWriter writer;
    private final KeptRanges kept;
    private final boolean isPlain;
    private final int channels;
    private final int hop;
    private final Bus cleaned;
    private final Bus original;
    private int framesInHop;
    private float speech;

    /** The frames that have passed the stages and wait to be written. */
    private int ready;

    private long written;

    OutputWriter(AudioWriter writer, Settings settings, PcmFormat format, KeptRanges kept) {
        this.writer = writer;
        this.kept = kept;
        isPlain = !settings.limits();
        channels = format.channels();
        cleaned = new Bus(settings, format);
        original = new Bus(
                Settings.builder()
                        .latency(settings.latency())
                        .ceiling(settings.ceiling())
                        .build(),
                format);
        hop = cleaned.chain.hop();
    }

    /** Writes the block, but for the start of a hop that it does not end. */
    void write(Block block) throws IOException {
        if (isPlain) {
            writer.write(block.samples, 0, block.frames);
            return;
        }
        for (int done = 0; done < block.frames; ) {
            int count = Math.min(block.frames - done, hop - framesInHop);
            cleaned.add(block.samples, done, count);
            original.add(block.original, done, count);
            speech = block.speech[done];
            framesInHop += count;
            done += count;
            if (framesInHop == hop) {
                endHop();
            }
        }
        writeReady();
    }

    void finish() throws IOException {
        if (framesInHop > 0) {
            endHop();
            writeReady();
        }
        writer.finish();
    }

    private void endHop() {
        cleaned.process();
        original.process();
        ready += framesInHop;
        framesInHop = 0;
    }

    /** Both sounds are under the ceiling, and so is any fade from one to the other. */
    private void writeReady() throws IOException {
        kept.restore(original.output, cleaned.output, written, ready);
        writer.write(cleaned.output, 0, ready);
        written += ready;
        ready = 0;
    }

    /** One sound's stages, with the hop that goes into them and the interleaved frames that have come out. */
    private final class Bus {
        final OutputChain chain;
        private final float[][] hops;
        float[] output = new float[0];

        Bus(Settings settings, PcmFormat format) {
            chain = new OutputChain(settings, format.sampleRate(), format.channels());
            hops = new float[format.channels()][chain.hop()];
        }

        void add(float[] samples, int first, int count) {
            for (int channel = 0; channel < channels; channel++) {
                for (int n = 0; n < count; n++) {
                    hops[channel][framesInHop + n] = samples[(first + n) * channels + channel];
                }
            }
        }

        void process() {
            for (float[] channel : hops) {
                Arrays.fill(channel, framesInHop, hop, 0f);
            }
            chain.process(hops, speech);
            int needed = (ready + hop) * channels;
            output = output.length < needed ? Arrays.copyOf(output, 2 * needed) : output;
            for (int channel = 0; channel < channels; channel++) {
                for (int n = 0; n < framesInHop; n++) {
                    output[(ready + n) * channels + channel] = hops[channel][n];
                }
            }
        }
    }
}
