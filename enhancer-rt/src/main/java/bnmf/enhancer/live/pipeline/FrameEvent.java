package bnmf.enhancer.live.pipeline;

/** A slot of the ring: one whole frame, so that a frame that is dropped does not spoil the next. */
final class FrameEvent {
    /** Each channel, in the shape that the engine takes. */
    final float[][] samples;

    /** When its last sample was captured. */
    long dueNanos;

    long publishedNanos;

    /** How long after that a frame may come with nothing amiss, because the microphone delivers in ticks. */
    double tickSeconds;

    /** How long before that the sound was in the air, as far as the microphone tells. */
    double latencySeconds;

    FrameEvent(int channels, int frameSize) {
        samples = new float[channels][frameSize];
    }
}
