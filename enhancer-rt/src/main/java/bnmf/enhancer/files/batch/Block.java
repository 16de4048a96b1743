package bnmf.enhancer.files.batch;

import java.nio.FloatBuffer;

/** A stretch of a stream on its way from the decoder through the engine to the encoder. */
final class Block {
    /** Interleaved. */
    final float[] samples;

    int frames;

    /** What the first stage of a {@link SplitEngine} leaves for the second. */
    FloatBuffer estimates = FloatBuffer.allocate(0);

    /** The share of the input that has been read with it. */
    double progress;

    Block(int frames, int channels) {
        samples = new float[frames * channels];
    }
}
