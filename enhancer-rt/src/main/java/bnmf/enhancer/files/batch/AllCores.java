package bnmf.enhancer.files.batch;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** Spreads independent pieces of work over the cores, starting them in order. */
public final class AllCores {
    /** At first a core is left to the compiler: until it is done, more workers only run more of the slow code. */
    private static final CompletableFuture<Boolean> COMPILED =
            new CompletableFuture<Boolean>().completeOnTimeout(true, 1, TimeUnit.SECONDS);

    private AllCores() {}

    /** Does the work for each item. */
    public static <T> void forEach(List<T> items, Consumer<T> work) {
        map(items, item -> {
            work.accept(item);
            return item;
        });
    }

    /** Returns each item's result, in order. The first unchecked exception is thrown as it is. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        int cores = Runtime.getRuntime().availableProcessors();
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(Math.max(1, cores - 1), cores, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
        CompletableFuture<Void> widening = COMPILED.thenRun(() -> pool.setCorePoolSize(cores));
        try {
            List<CompletableFuture<R>> results = items.stream()
                    .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), pool))
                    .toList();
            return results.stream().map(AllCores::await).toList();
        } finally {
            widening.cancel(false);
            pool.shutdownNow();
        }
    }

    /** Waits for a result. An unchecked exception or an error is thrown as it is. */
    public static <R> R await(CompletableFuture<R> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
