package bnmf.enhancer.live.pipe;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Left and right samples on their way from one thread to another. It has a fixed size, takes no lock and allocates nothing. */
final class SampleQueue {
    private static final long LONGEST_WAIT_NANOS = 100_000_000;

    private final float[][] rings;
    private volatile long written;
    private volatile long taken;
    private volatile @Nullable Thread writer;
    private volatile @Nullable Thread reader;

    SampleQueue(int channels, int capacity) {
        rings = new float[channels][capacity];
    }

    long written() {
        return written;
    }

    long taken() {
        return taken;
    }

    int size() {
        return (int) (written - taken);
    }

    int room() {
        return rings[0].length - size();
    }

    /** Adds so many samples, for which there must be room. A mono queue takes the left ones. */
    void write(float[] left, float[] right, int count) {
        long start = written;
        for (int channel = 0; channel < rings.length; channel++) {
            float[] ring = rings[channel];
            int at = (int) (start % ring.length);
            int first = Math.min(count, ring.length - at);
            System.arraycopy(channel == 0 ? left : right, 0, ring, at, first);
            System.arraycopy(channel == 0 ? left : right, first, ring, 0, count - first);
        }
        written = start + count;
        LockSupport.unpark(reader);
    }

    /** Takes at most so many samples, and returns how many. */
    int read(float[] left, float[] right, int offset, int most) {
        int count = Math.min(most, size());
        for (int side = 0; side < 2; side++) {
            float[] ring = rings[Math.min(side, rings.length - 1)];
            int at = (int) (taken % ring.length);
            int first = Math.min(count, ring.length - at);
            System.arraycopy(ring, at, side == 0 ? left : right, offset, first);
            System.arraycopy(ring, 0, side == 0 ? left : right, offset + first, count - first);
        }
        skip(count);
        return count;
    }

    /** Drops at most so many samples. Only the reader may. */
    void skip(int most) {
        long start = taken;
        taken = start + Math.min(most, size());
        LockSupport.unpark(writer);
    }

    /** Waits a little while unless there is room for so many samples, and says whether there is. */
    boolean awaitRoom(int count) {
        writer = Thread.currentThread();
        if (room() < count) {
            LockSupport.parkNanos(LONGEST_WAIT_NANOS);
        }
        writer = null;
        return room() >= count;
    }

    /** Waits a little while unless there are samples, and says whether there are. */
    boolean awaitSamples() {
        reader = Thread.currentThread();
        if (size() == 0) {
            LockSupport.parkNanos(LONGEST_WAIT_NANOS);
        }
        reader = null;
        return size() > 0;
    }
}
