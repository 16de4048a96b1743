package bnmf.enhancer.pipeline;

import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.engine.LearnedNoise;
import bnmf.enhancer.model.SourceModel;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Passes the learned noise from the processing thread to any other. The writer skips its turn rather than wait. */
final class NoiseMailbox {
    private final AtomicBoolean inUse = new AtomicBoolean();
    private final LearnedNoise noise = new LearnedNoise();

    void post(Engine engine) {
        if (inUse.compareAndSet(false, true)) {
            try {
                noise.copyFrom(engine);
            } finally {
                inUse.set(false);
            }
        }
    }

    /** Returns the noise last posted, if any has been learned. */
    Optional<SourceModel> collect(String name) {
        while (!inUse.compareAndSet(false, true)) {
            LockSupport.parkNanos(100_000);
        }
        try {
            return noise.toModel(name);
        } finally {
            inUse.set(false);
        }
    }
}
