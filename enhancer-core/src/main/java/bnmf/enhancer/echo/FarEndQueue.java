package bnmf.enhancer.echo;

import java.util.Arrays;

/**
 * Carries the far end from the thread that plays it to the thread that hears it. One thread writes and one reads, and neither
 * waits. What does not fit is dropped, and what has not come is silence.
 */
public final class FarEndQueue {
    private static final int LEAST_LENGTH = 8192;
    private static final float LARGEST = 1e5f;
    private static final float SMALLEST = 1e-9f;

    private final float[] ring;
    private volatile long written;
    private volatile long read;

    /** Creates a queue that holds at least a quarter of a second. */
    FarEndQueue(int sampleRate) {
        ring = new float[Math.max(LEAST_LENGTH, sampleRate / 4)];
    }

    /** Takes in so many samples of each of some interleaved channels, which it mixes down. One that is not finite counts as zero. */
    public void write(float[] samples, int offset, int length, int channels) {
        long at = written;
        int fitting = (int) Math.min(length, ring.length - (at - read));
        float share = 1f / channels;
        int place = (int) (at % ring.length);
        for (int n = 0; n < fitting; n++) {
            float sum = samples[offset + n * channels];
            for (int channel = 1; channel < channels; channel++) {
                sum += samples[offset + n * channels + channel];
            }
            float size = Math.abs(sum);
            ring[place] = size >= SMALLEST && size <= LARGEST ? share * sum : 0;
            place = place + 1 < ring.length ? place + 1 : 0;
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
        int start = (int) (at % ring.length);
        int untilEnd = Math.min(count, ring.length - start);
        System.arraycopy(ring, start, to, offset, untilEnd);
        System.arraycopy(ring, 0, to, offset + untilEnd, count - untilEnd);
        read = at + count;
    }

    /** Drops all that waits. Only the reader may call it. */
    public void clear() {
        read = written;
    }
}
