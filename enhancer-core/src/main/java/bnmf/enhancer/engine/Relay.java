package bnmf.enhancer.engine;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.settings.Settings;
import java.nio.Buffer;
import java.nio.FloatBuffer;

/**
 * An engine cut in two, with the same output bits. The BNMF-HMM never hears back from the refiner, so it can run whole
 * blocks ahead, on another core, and leave what it found in a buffer. Each half is for one thread at a time, and both take
 * the same blocks in the same order.
 */
public final class Relay {
    private final Engine ahead;
    private final BlockAdapter aheadBlocks;
    private final BlockAdapter behindBlocks;
    private FloatBuffer written = FloatBuffer.allocate(0);
    private FloatBuffer read = written;

    public Relay(Kernels kernels, Settings settings, int sampleRate, int channels) {
        ahead = new Engine(kernels, settings, sampleRate, channels, Runnable::run);
        Engine behind = new Engine(kernels, settings, sampleRate, channels, Runnable::run);
        aheadBlocks = new BlockAdapter(ahead, channels, (frames, hops) -> {
            ahead.analyse(frames);
            ahead.estimate(frames[0]);
            ahead.handOver(written);
        });
        behindBlocks = new BlockAdapter(behind, channels, (frames, hops) -> {
            behind.takeOver(read);
            behind.refine();
            behind.synthesise(hops);
        });
    }

    /** Returns by how many samples of each channel the output lags the input. */
    public int delay() {
        return ahead.layout().delay();
    }

    /** Returns the size of buffer that so many samples of each channel need. */
    public int bufferSize(int length) {
        return (length / ahead.layout().hop() + 1) * ahead.handoverSize();
    }

    /** The first half: turns an interleaved block into estimates, and leaves silence in its place. */
    public void estimate(float[] block, int length, FloatBuffer estimates) {
        written = estimates;
        ((Buffer) written).rewind();
        aheadBlocks.process(block, 0, block, 0, length);
    }

    /** The second half: fills that block with the output. */
    public void finish(float[] block, int length, FloatBuffer estimates) {
        read = estimates;
        ((Buffer) read).rewind();
        behindBlocks.process(block, 0, block, 0, length);
    }

    /** Returns both halves to a cold start, while neither runs. */
    public void reset() {
        aheadBlocks.reset();
        behindBlocks.reset();
    }
}
