package bnmf.enhancer.echo;

import java.util.Arrays;

/**
 * Carries the far end from the thread that plays it to the thread that hears it. One thread writes and one reads, and neither
 * waits. What does not fit is dropped, and what has not come is silence.
 */
public final class FarEndQueue {
    private static final float LARGEST = 1e5f;
    private static final float SMALLEST = 1e-9f;

    private final float[] ring;
    private volatile long written;
    private volatile long read;

    /** Creates a queue that holds at least a third of a second. */
    FarEndQueue(int sampleRate) {
        ring = new float[2 * Integer.highestOneBit(sampleRate / 3)];
    }

    /** Takes in so many samples of each of some interleaved channels, which it mixes down. One that is not finite counts as zero. */
    public void write(float[] samples, int offset, int length, int channels) {
        long at = written;
        int fitting = (int) Math.min(length, ring.length - (at - read));
        for (int n = 0; n < fitting; n++) {
            float sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                sum += samples[offset + n * channels + channel];
            }
            float size = Math.abs(sum);
            ring[(int) (at + n) & (ring.length - 1)] = size >= SMALLEST && size <= LARGEST ? sum / channels : 0;
        }
        written = at + fitting;
    }

    /** Returns how many samples wait to be read. */
    int backlog() {
        return (int) (written - read);
    }

    /** Gives so many samples. If fewer wait, it gives silence and leaves them. */
    void read(float[] to, int offset, int count) {
        long at = read;
        if (written - at < count) {
            Arrays.fill(to, offset, offset + count, 0f);
            return;
        }
        for (int n = 0; n < count; n++) {
            to[offset + n] = ring[(int) (at + n) & (ring.length - 1)];
        }
        read = at + count;
    }

    /** Drops all that waits. Only the reader may call it. */
    public void clear() {
        read = written;
    }
}
