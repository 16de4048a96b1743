package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.training.data.Example;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;

/**
 * An endless, seeded stream of examples, which all cores mix ahead of their use. It comes in shards, and each pass shuffles
 * one new shard with the last few, so an example is drawn a fixed number of times. Neither the order nor the examples depend
 * on the number of cores.
 */
final class Dataset implements AutoCloseable {
    private final LongFunction<Example> examples;
    private final long seed;
    private final int shardSize;
    private final int draws;
    private final ExecutorService mixers =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    private final NavigableMap<Integer, List<CompletableFuture<Example>>> shards = new TreeMap<>();
    private final Deque<CompletableFuture<Example>> pass = new ArrayDeque<>();
    private int nextPass;

    Dataset(LongFunction<Example> examples, long seed, int shardSize, int draws) {
        this.examples = examples;
        this.seed = seed;
        this.shardSize = shardSize;
        this.draws = draws;
    }

    /** Goes on from the start of the pass of this number. */
    void seek(int number) {
        pass.clear();
        nextPass = number;
    }

    /** Returns the number of the first pass that has not begun. */
    int nextPass() {
        return nextPass;
    }

    Example next() {
        if (pass.isEmpty()) {
            shards.headMap(nextPass - draws + 1).clear();
            List<CompletableFuture<Example>> drawn = new ArrayList<>();
            for (int age = draws - 1; age >= 0; age--) {
                drawn.addAll(shard(nextPass - age));
            }
            Collections.shuffle(drawn, new Random(seedOf(nextPass)));
            pass.addAll(drawn);
            shard(++nextPass);
        }
        return pass.remove().join();
    }

    @Override
    public void close() {
        mixers.shutdownNow();
    }

    private List<CompletableFuture<Example>> shard(int number) {
        return shards.computeIfAbsent(
                number,
                absent -> new SplittableRandom(seedOf(number))
                        .longs(shardSize)
                        .mapToObj(scene -> CompletableFuture.supplyAsync(() -> examples.apply(scene), mixers))
                        .toList());
    }

    private long seedOf(int number) {
        return new SplittableRandom((seed << Integer.SIZE) + number).nextLong();
    }
}
