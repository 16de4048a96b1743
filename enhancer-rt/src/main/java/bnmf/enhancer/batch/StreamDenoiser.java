package bnmf.enhancer.batch;

import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.file.AudioReader;
import bnmf.enhancer.format.AudioWriter;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.picture.Comparison;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

    /** Copies all of a stream from a cold start, and runs {@code progress} after each block. */
    void copy(AudioReader reader, Object source, AudioWriter writer, @Nullable Comparison drawn, Runnable progress)
            throws IOException {
        Arrays.stream(parts).forEach(BlockAdapter::reset);
        toSkip = delay;
        for (int frames = read(reader, source); frames > 0; frames = read(reader, source)) {
            if (drawn != null) {
                drawn.before().add(block, 0, frames);
            }
            pass(frames, writer, drawn);
            progress.run();
        }
        for (int left = delay; left > 0; left -= BLOCK_FRAMES) {
            Arrays.fill(block, 0f);
            pass(Math.min(left, BLOCK_FRAMES), writer, drawn);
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

    private void pass(int frames, AudioWriter writer, @Nullable Comparison drawn) throws IOException {
        if (parts.length == 1) {
            parts[0].process(block, 0, block, 0, frames);
        } else {
            for (int channel = 0; channel < channels; channel++) {
                passChannel(channel, frames);
            }
        }
        int skipped = Math.min(toSkip, frames);
        toSkip -= skipped;
        if (drawn != null) {
            drawn.after().add(block, skipped * channels, frames - skipped);
        }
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
