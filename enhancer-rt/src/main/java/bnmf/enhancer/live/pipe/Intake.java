package bnmf.enhancer.live.pipe;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Downmix;
import bnmf.enhancer.pcm.PcmFormat;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** The sound of one writer of a pipe, and how punctually it comes. The pipe's thread adds to it, and a microphone takes from it. */
final class Intake {
    static final int BLOCK = 1024;

    /** In place of a lateness: nothing has come. */
    static final long NOTHING = Long.MIN_VALUE;

    /** A writer who gets this far ahead has no clock, and is held up. */
    private static final int SECONDS_HELD = 10;

    final PcmFormat format;
    final Downmix downmix;
    final SampleQueue queue;
    final double sampleNanos;

    volatile boolean ended;

    private final AtomicLong lateness = new AtomicLong(NOTHING);
    private final AtomicBoolean heldUp = new AtomicBoolean();
    private final float[] left = new float[BLOCK];
    private final float[] right = new float[BLOCK];

    Intake(PcmFormat format, DeviceChoice choice) {
        this.format = format;
        downmix = new Downmix(format, choice);
        queue = new SampleQueue(downmix.channels(), SECONDS_HELD * format.sampleRate());
        sampleNanos = 1e9 / format.sampleRate();
    }

    /** Adds at most a block of interleaved frames, once there is room for them. */
    void add(float[] frames, int count, Clock clock) {
        downmix.take(frames, left, right, 0, count);
        while (queue.room() < count) {
            heldUp.set(true);
            queue.awaitRoom(count);
        }
        lateness.accumulateAndGet(clock.nanos() - (long) (queue.written() * sampleNanos), Math::max);
        queue.write(left, right, count);
    }

    /** Returns the latest that a block has come since the last call: its time, less that of its first sample in the stream. */
    long takeLateness() {
        return lateness.getAndSet(NOTHING);
    }

    /** Says whether the writer has had to wait since the last call. */
    boolean takeHeldUp() {
        return heldUp.getAndSet(false);
    }

    /** Says whether the writer has gone, and all its sound has been taken. */
    boolean isSpent() {
        return ended && queue.size() == 0;
    }
}
