package bnmf.enhancer.live.device;

/** An open sink of samples. */
public interface Speaker extends AudioStream {
    /** Queues mono, and says whether the device is still there. What a stuck device has no room for is lost. */
    boolean write(float[] samples, int count);

    /** Queues as many samples for each side. A mono speaker plays their mean, and may leave that in {@code left}. */
    default boolean write(float[] left, float[] right, int count) {
        for (int n = 0; n < count; n++) {
            left[n] = (left[n] + right[n]) / 2;
        }
        return write(left, count);
    }

    /** Returns when the device will have taken all that was written. A time in the past means that it has run dry. */
    long dryNanos();

    /** Returns a count that rises for as long as the device is seen to play. */
    long played();

    /** Says whether it plays at a pace of its own. One that does not, as a pipe, is given each hop as that comes. */
    default boolean hasClock() {
        return true;
    }

    /** Returns how much audio its buffer holds. */
    default double capacitySeconds() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns how long it is until {@link #look} should be called. */
    default long nanosUntilLook() {
        return Long.MAX_VALUE;
    }

    /** Reads the device's position between writes. Those may all fall at the same point of its cycle. */
    default void look() {}
}
