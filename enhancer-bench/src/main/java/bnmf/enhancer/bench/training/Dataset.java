package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.training.data.Example;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Freshly mixed examples, drawn in passes. Making one costs about half as much as learning from it, so each is drawn
 * several times. After the first pass, the better the network has done on an example, the more often it is left out.
 */
final class Dataset {
    /** Keeps examples that had little noise in the first place from seeming the hardest. */
    private static final double LEAST_NOISE = 2.5;

    private final List<Entry> entries;
    private final Deque<Entry> pass = new ArrayDeque<>();
    private final Random random;

    /** An example, and how the network has fared with it. */
    static final class Entry {
        final Example example;
        private double error;
        private double noise;

        private Entry(Example example) {
            this.example = example;
        }

        /** Takes note of one chunk's error, with the network and without. */
        void report(double processed, double unprocessed) {
            error += processed;
            noise += unprocessed + LEAST_NOISE;
        }

        private double difficulty() {
            return noise == 0 ? Double.POSITIVE_INFINITY : error / noise;
        }
    }

    /** Mixes so many examples, on all cores. The same seed gives the same ones. */
    Dataset(LongFunction<Example> examples, long seed, int size) {
        random = new Random(seed);
        long first = random.nextLong();
        entries = IntStream.range(0, size)
                .parallel()
                .mapToObj(n -> new Entry(examples.apply(first + n)))
                .collect(Collectors.toList());
        rewind();
    }

    /** Starts a pass over all examples, in their first order. */
    void rewind() {
        pass.clear();
        pass.addAll(entries);
    }

    Entry next() {
        if (pass.isEmpty()) {
            List<Entry> ranked = entries.stream()
                    .sorted(Comparator.comparingDouble(Entry::difficulty).reversed())
                    .toList();
            List<Entry> chosen = IntStream.range(0, ranked.size())
                    .filter(rank -> random.nextDouble() >= 0.4 * rank / ranked.size())
                    .mapToObj(ranked::get)
                    .collect(Collectors.toList());
            Collections.shuffle(chosen, random);
            pass.addAll(chosen);
        }
        return pass.remove();
    }
}
