package bnmf.enhancer.live.meter;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The faults of one part. Its thread only counts them; another thread reports. */
public final class FaultCount {
    private final AtomicLong count = new AtomicLong();
    private final AtomicReference<@Nullable RuntimeException> first = new AtomicReference<>();

    public void record(RuntimeException fault) {
        first.compareAndSet(null, fault);
        count.incrementAndGet();
    }

    public long count() {
        return count.get();
    }

    public Optional<RuntimeException> first() {
        return Optional.ofNullable(first.get());
    }
}
