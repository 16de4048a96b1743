package bnmf.enhancer.cli;

import bnmf.enhancer.files.batch.Inflow;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Makes a signal end the input of a recording instead of the program, so that its outputs are finished. */
final class Interruption {
    private static final Map<String, Integer> NUMBERS = Map.of("HUP", 1, "INT", 2, "TERM", 15);

    /** A recorder that got the same Ctrl-C writes its last block and closes the pipe within this time. */
    private static final long GRACE_MILLIS = 500;

    /** A terminal that closes, {@code timeout} and a nervous finger all send a second signal within this time. */
    private static final long SAME_WISH_NANOS = 2_000_000_000;

    /** A reader of the output that has stalled must not keep the program from ending. */
    private static final long PIPE_PATIENCE_SECONDS = 5;

    private final boolean writesToPipe;
    private int status;
    private long firstNanos;

    Interruption(boolean writesToPipe) {
        this.writesToPipe = writesToPipe;
    }

    void guard(Inflow input) {
        NUMBERS.forEach((name, number) -> SignalHandlers.on(name, () -> {
            if (!endsInput(input, 128 + number)) {
                System.exit(128 + number);
            }
        }));
    }

    /** Returns 0, or a shell's status for the signal: a script must not take a part of its input for all of it. */
    synchronized int status() {
        return status;
    }

    /** Says whether that is all there is to do. A user who insists gets an end at once, and the recording as it stands. */
    private synchronized boolean endsInput(Inflow input, int exitStatus) {
        if (status != 0) {
            return System.nanoTime() - firstNanos < SAME_WISH_NANOS;
        }
        status = exitStatus;
        firstNanos = System.nanoTime();
        if (!input.hasStarted()) {
            return false;
        }
        CompletableFuture.delayedExecutor(GRACE_MILLIS, TimeUnit.MILLISECONDS).execute(input::end);
        if (writesToPipe) {
            CompletableFuture.delayedExecutor(PIPE_PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .execute(() -> System.exit(exitStatus));
        }
        return true;
    }
}
