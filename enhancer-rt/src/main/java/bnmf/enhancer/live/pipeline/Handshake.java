package bnmf.enhancer.live.pipeline;

import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLong;

/** What the threads of one opening of the devices tell each other. Each field has one writer, but for the flags. */
final class Handshake {
    /** Counts hops that came while the speaker was seen to play. The watchdog expects it to move. */
    final AtomicLong progress = new AtomicLong();

    /** Set by the supervisor: how late a hop may be and still be played in time. */
    volatile double jitterBufferSeconds;

    /** Set by whichever thread finds that a device is gone. */
    volatile boolean lost;

    /** Set by the supervisor. The audio threads then touch nothing that outlives this opening. */
    volatile boolean closed;

    /** True while the processing thread may be inside the engine. */
    volatile boolean processing;

    /** Both audio threads and the supervisor meet here twice: when the threads exist, and when they may begin. */
    final Phaser start = new Phaser(3);

    /** Holds an audio thread until the supervisor lets it go, and says whether there is still work for it. */
    boolean awaitStart() {
        start.arriveAndAwaitAdvance();
        start.arriveAndAwaitAdvance();
        return !closed;
    }
}
