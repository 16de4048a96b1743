package bnmf.enhancer.stft;

import java.util.Arrays;

/** The newest frame of one channel, filled a sample at a time. It is also where unfit samples are stopped. */
public final class SlidingFrame {
    /** Leaves room for audio on the scale of 16-bit integers, and keeps every sum of squares finite. */
    private static final float LARGEST = 1e5f;

    /** 300 dB down. Squares of smaller values are subnormal, and slow. */
    private static final float SMALLEST = 1e-15f;

    private final float[] samples;
    private final int hop;
    private int filled;

    public SlidingFrame(FrameLayout layout) {
        samples = new float[layout.frameSize()];
        hop = layout.hop();
    }

    /** Returns how many more samples complete the next frame. */
    public int room() {
        return filled == hop ? hop : hop - filled;
    }

    /**
     * Takes in at most {@link #room} samples, {@code stride} apart. One that is not finite counts as zero.
     *
     * @return whether that completed a frame
     */
    public boolean add(float[] from, int offset, int stride, int count) {
        if (filled == hop) {
            System.arraycopy(samples, hop, samples, 0, samples.length - hop);
            filled = 0;
        }
        int start = samples.length - hop + filled;
        if (stride == 1) {
            System.arraycopy(from, offset, samples, start, count);
        } else {
            for (int n = 0; n < count; n++) {
                samples[start + n] = from[offset + n * stride];
            }
        }
        tame(start, start + count);
        filled += count;
        return filled == hop;
    }

    /** Returns the frame, oldest sample first. It is whole from a completing {@link #add} until the next call. */
    public float[] samples() {
        return samples;
    }

    /** Becomes silence. */
    public void reset() {
        Arrays.fill(samples, 0f);
        filled = 0;
    }

    /** The bits of a size rise with it, so two differences of integers tell whether it is in range. */
    private void tame(int from, int to) {
        for (int n = from; n < to; n++) {
            int size = Float.floatToRawIntBits(samples[n]) & Integer.MAX_VALUE;
            if (((size - Float.floatToRawIntBits(SMALLEST)) | (Float.floatToRawIntBits(LARGEST) - size)) < 0) {
                samples[n] = tamed(samples[n]);
            }
        }
    }

    private static float tamed(float sample) {
        return Float.isFinite(sample) && Math.abs(sample) > LARGEST ? Math.copySign(LARGEST, sample) : 0;
    }
}
