package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.meter.FaultCount;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The noise learner's thread. Handing it a task neither allocates nor locks, unlike the JDK's executors. */
public final class LearnerWorker implements Executor, AutoCloseable {
    /** An engine has at most one task under way, and at most two engines run while one fades into the other. */
    private static final int SLOTS = 4;

    private final AtomicReferenceArray<@Nullable Runnable> tasks = new AtomicReferenceArray<>(SLOTS);
    private final FaultCount faults;
    private final Thread thread = new Thread(this::work, "noise-learner");
    private volatile boolean closed;

    public LearnerWorker(FaultCount faults) {
        this.faults = faults;
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void execute(Runnable task) {
        for (int slot = 0; slot < SLOTS; slot++) {
            if (tasks.compareAndSet(slot, null, task)) {
                LockSupport.unpark(thread);
                return;
            }
        }
        run(task);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }

    private void work() {
        while (!closed) {
            for (int slot = 0; slot < SLOTS; slot++) {
                Runnable task = tasks.getAndSet(slot, null);
                if (task != null) {
                    run(task);
                }
            }
            LockSupport.park(this);
        }
    }

    private void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException fault) {
            faults.record(fault);
        }
    }
}
