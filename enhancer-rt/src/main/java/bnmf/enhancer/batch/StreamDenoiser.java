package bnmf.enhancer.batch;

import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.file.AudioReader;
import bnmf.enhancer.file.AudioWriter;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** Denoises streams of one format from a reader to a writer, a block at a time, with the delay taken out. */
final class StreamDenoiser {
    private static final int BLOCK_FRAMES = 4096;

    private final BlockAdapter[] parts;
    private final int channels;
    private final int delay;
    private final float[] block;
    private final float[] channelBlock = new float[BLOCK_FRAMES];
    private int toSkip;

    StreamDenoiser(Kernels kernels, Settings settings, PcmFormat format, boolean separateChannels) {
        channels = format.channels();
        parts = new BlockAdapter[separateChannels ? channels : 1];
        int width = channels / parts.length;
        Arrays.setAll(
                parts,
                part -> new BlockAdapter(
                        new Engine(kernels, settings, format.sampleRate(), width, Runnable::run), width));
        delay = new FrameLayout(format.sampleRate(), settings.lowLatency()).delay();
        block = new float[BLOCK_FRAMES * channels];
    }

    /** Copies all of a stream from a cold start, and tells {@code progress} the frames read so far. */
    void copy(AudioReader reader, Object source, AudioWriter writer, LongConsumer progress) throws IOException {
        Arrays.stream(parts).forEach(BlockAdapter::reset);
        toSkip = delay;
        long total = 0;
        for (int frames = read(reader, source); frames > 0; frames = read(reader, source)) {
            pass(frames, writer);
            total += frames;
            progress.accept(total);
        }
        for (int left = delay; left > 0; left -= BLOCK_FRAMES) {
            Arrays.fill(block, 0f);
            pass(Math.min(left, BLOCK_FRAMES), writer);
        }
        writer.finish();
    }

    /** Names the input in its errors, so that every other error is the output's. */
    private int read(AudioReader reader, Object source) {
        try {
            return reader.read(block);
        } catch (IOException e) {
            throw UserError.about(source, e);
        }
    }

    private void pass(int frames, AudioWriter writer) throws IOException {
        if (parts.length == 1) {
            parts[0].process(block, 0, block, 0, frames);
        } else {
            for (int channel = 0; channel < channels; channel++) {
                passChannel(channel, frames);
            }
        }
        int skipped = Math.min(toSkip, frames);
        toSkip -= skipped;
        writer.write(block, skipped * channels, frames - skipped);
    }

    private void passChannel(int channel, int frames) {
        for (int n = 0; n < frames; n++) {
            channelBlock[n] = block[n * channels + channel];
        }
        parts[channel].process(channelBlock, 0, channelBlock, 0, frames);
        for (int n = 0; n < frames; n++) {
            block[n * channels + channel] = channelBlock[n];
        }
    }
}
