package bnmf.enhancer.live.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import com.lmax.disruptor.WaitStrategy;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Parks a ring's one consumer until the next event, or until a deadline that the consumer sets. The Disruptor's own
 * strategies have a fixed timeout or none, and those that block make the publisher take a lock.
 */
public final class DeadlineWait implements WaitStrategy {
    private final LongSupplier nanosLeft;
    private volatile @Nullable Thread consumer;

    /** Creates a strategy that asks, on the consumer's thread, how long it may wait. */
    public DeadlineWait(LongSupplier nanosLeft) {
        this.nanosLeft = nanosLeft;
    }

    @Override
    public long waitFor(long sequence, Sequence cursor, Sequence dependent, SequenceBarrier barrier)
            throws AlertException, TimeoutException {
        consumer = Thread.currentThread();
        while (dependent.get() < sequence) {
            barrier.checkAlert();
            long left = nanosLeft.getAsLong();
            if (left <= 0) {
                throw TimeoutException.INSTANCE;
            }
            LockSupport.parkNanos(left);
        }
        return dependent.get();
    }

    @Override
    public void signalAllWhenBlocking() {
        LockSupport.unpark(consumer);
    }
}
