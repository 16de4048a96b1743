package bnmf.enhancer.files.batch;

/** A stretch of a stream on its way from the decoder through the engine to the encoder. */
final class Block {
    /** Interleaved. */
    final float[] samples;

    int frames;

    /** The share of the input that has been read with it. */
    double progress;

    Block(int frames, int channels) {
        samples = new float[frames * channels];
    }
}
