package bnmf.enhancer.live.device;

import java.util.concurrent.locks.LockSupport;

/** Time, as the audio threads see it. Simulations and the demo supply their own. */
public interface Clock {
    /** The machine's monotonic clock. */
    Clock SYSTEM = new Clock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public void sleep(long nanos) {
            LockSupport.parkNanos(nanos);
        }
    };

    long nanos();

    /** Lets about this much time pass. */
    void sleep(long nanos);
}
