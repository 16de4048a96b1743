package bnmf.enhancer.files.batch;

/** A stretch of a stream on its way from the decoder through the engine to the encoder. */
final class Block {
    /** Interleaved: the input, and after the engine its output. */
    final float[] samples;

    /** The input, as late as the engine's output is. */
    final float[] original;

    /** For each frame of the engine's output, the probability that it is speech. */
    final float[] speech;

    int frames;

    /** The share of the input that has been read with it. */
    double progress;

    Block(int frames, int channels) {
        samples = new float[frames * channels];
        original = new float[frames * channels];
        speech = new float[frames];
    }

    /** Drops its first frames. */
    void skip(int count, int channels) {
        frames -= count;
        System.arraycopy(samples, count * channels, samples, 0, frames * channels);
        System.arraycopy(original, count * channels, original, 0, frames * channels);
        System.arraycopy(speech, count, speech, 0, frames);
    }
}
