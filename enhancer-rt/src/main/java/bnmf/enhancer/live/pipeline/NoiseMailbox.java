package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.engine.LearnedNoise;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** Passes the learned noise from the processing thread to any other. The writer skips its turn rather than wait. */
final class NoiseMailbox {
    private final AtomicBoolean inUse = new AtomicBoolean();
    private final LearnedNoise noise = new LearnedNoise();
    private volatile boolean current;

    void post(Engine engine) {
        if (inUse.compareAndSet(false, true)) {
            try {
                noise.copyFrom(engine);
                current = engine.model().learnedNoise() != null;
            } finally {
                inUse.set(false);
            }
        }
    }

    /** Says whether the last post had a learned noise. If not, the one that is here is from before. */
    boolean isCurrent() {
        return current;
    }

    /** Returns the noise last posted, if any has been learned. */
    Optional<SourceModel> collect(String name) {
        return open(posted -> posted.toModel(name));
    }

    /** Returns the room last posted. */
    Room collectRoom() {
        return open(LearnedNoise::toRoom);
    }

    /** Before the first post, puts in the room of an earlier run. */
    void stock(Room room) {
        noise.copyFrom(room);
    }

    private <T> T open(Function<LearnedNoise, T> reader) {
        while (!inUse.compareAndSet(false, true)) {
            LockSupport.parkNanos(100_000);
        }
        try {
            return reader.apply(noise);
        } finally {
            inUse.set(false);
        }
    }
}
