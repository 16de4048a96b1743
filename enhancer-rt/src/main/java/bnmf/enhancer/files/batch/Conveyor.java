package bnmf.enhancer.files.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;

/**
 * Passes a few reusable parcels round a ring of stages, each on a thread of its own. Every stage sees every parcel, in
 * order, so the result is that of running the stages in turn. The parcels bound the memory and how far a stage gets ahead.
 */
final class Conveyor<T> {
    /** Fills a parcel, and says whether it had anything to put in. */
    interface Source<T> {
        boolean fill(T parcel) throws IOException;
    }

    /** Works on a parcel that the stages before it are done with. */
    interface Stage<T> {
        void take(T parcel) throws IOException;
    }

    private final Source<T> source;
    private final List<Stage<T>> stages;

    Conveyor(Source<T> source, List<Stage<T>> stages) {
        this.source = source;
        this.stages = stages;
    }

    /** Runs to the source's end on the caller's thread. */
    void runInTurn(T parcel) throws IOException {
        while (source.fill(parcel)) {
            for (Stage<T> stage : stages) {
                stage.take(parcel);
            }
        }
    }

    /** Runs to the source's end, or to a failure, and returns when all threads have ended. */
    void runSideBySide(List<T> parcels) throws IOException {
        // The belt before each stage, and last the one back to the source. An empty place on it marks the end.
        List<BlockingQueue<Optional<T>>> belts = new ArrayList<>();
        for (int n = 0; n <= stages.size(); n++) {
            belts.add(new ArrayBlockingQueue<>(parcels.size() + 1));
        }
        BlockingQueue<Optional<T>> back = belts.get(stages.size());
        parcels.forEach(parcel -> back.add(Optional.of(parcel)));
        Deque<CompletableFuture<?>> workers = new ArrayDeque<>();
        workers.push(start(source, back, belts.get(0)));
        for (int n = 0; n < stages.size(); n++) {
            Stage<T> stage = stages.get(n);
            workers.push(start(
                    parcel -> {
                        stage.take(parcel);
                        return true;
                    },
                    belts.get(n),
                    belts.get(n + 1)));
        }
        workers.forEach(worker -> worker.exceptionally(failure -> null).join());
        try {
            // Of several failures, that of the last stage is about the earliest parcel.
            workers.forEach(AllCores::await);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** However a worker ends, it tells the next, and so the end goes round the ring. */
    private CompletableFuture<?> start(Source<T> work, BlockingQueue<Optional<T>> from, BlockingQueue<Optional<T>> to) {
        Runnable worker = () -> {
            try {
                for (Optional<T> parcel = from.take();
                        parcel.isPresent() && work.fill(parcel.get());
                        parcel = from.take()) {
                    to.add(parcel);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                throw new IllegalStateException("nothing may interrupt a conveyor", e);
            } finally {
                to.add(Optional.empty());
            }
        };
        return CompletableFuture.runAsync(worker, task -> new Thread(task, "conveyor").start());
    }
}
