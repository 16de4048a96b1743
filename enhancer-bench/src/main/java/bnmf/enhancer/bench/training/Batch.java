package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.bench.training.data.Example;
import bnmf.enhancer.pcm.Levels;
import java.util.Arrays;
import java.util.function.Supplier;

/** A quarter of an update: a chunk each of several examples. When one ends, the dataset's next takes its place. */
final class Batch {
    static final int SIZE = 8;

    /** One example in so many inherits the memory of the last, as a stream does that has run for a long time. */
    private static final int WARM_STARTS = 6;

    /**
     * A chunk's gradient counts up to this multiple of the batch's median. Without a limit, one chunk in a hundred, where the
     * network is in doubt whether a sound is a voice, makes three quarters of the gradient's variance.
     */
    private static final double LARGEST_GRADIENT = 2.5;

    private final Example[] examples = new Example[SIZE];
    private final int[] chunks = new int[SIZE];
    private final float[][][] memories = new float[SIZE][][];
    private final float[][] gradients;
    private final double[] sizes = new double[SIZE];
    private final double[] losses = new double[SIZE];
    private final float[] sum;
    private final Supplier<float[][]> coldMemory;
    private int started;

    /** What one thread needs to learn from a chunk. */
    record Learner(ChunkLoss loss, Backpropagation backpropagation) {
        Learner(ChunkLoss loss) {
            this(loss, new Backpropagation(loss.tape));
        }
    }

    /** Creates a batch for networks like that of a tape. */
    Batch(Tape tape) {
        coldMemory = tape::newMemory;
        sum = new float[tape.weights.values.length];
        gradients = new float[SIZE][sum.length];
    }

    /** Starts new examples everywhere, from cold. */
    void fill(Dataset dataset) {
        started = 0;
        for (int n = 0; n < SIZE; n++) {
            examples[n] = dataset.next();
            chunks[n] = 0;
            memories[n] = coldMemory.get();
        }
    }

    /** Finds the loss of one of the present chunks, and its gradient. Threads may do different chunks at once. */
    void learn(int n, Learner learner) {
        double[] parts = ChunkLoss.noParts();
        Arrays.fill(gradients[n], 0f);
        learner.backpropagation().run(learner.loss().measure(examples[n], chunks[n], memories[n], parts), gradients[n]);
        sizes[n] = Math.sqrt(Levels.power(gradients[n])) + Float.MIN_NORMAL;
        losses[n] = Arrays.stream(parts).sum();
    }

    /** Returns the sum of the chunks' gradients, in an array that it reuses. */
    float[] gradient() {
        double most = LARGEST_GRADIENT * Arrays.stream(sizes).sorted().toArray()[SIZE / 2];
        Arrays.fill(sum, 0f);
        for (int n = 0; n < SIZE; n++) {
            Waves.add(sum, gradients[n], 0, Math.min(1, most / sizes[n]));
        }
        return sum;
    }

    /** Returns the sum of the chunks' losses. */
    double loss() {
        return Arrays.stream(losses).sum();
    }

    /** Moves on to the next chunks. Batches that share a dataset take turns. */
    void advance(Dataset dataset) {
        for (int n = 0; n < SIZE; n++) {
            if (++chunks[n] == examples[n].chunks()) {
                examples[n] = dataset.next();
                chunks[n] = 0;
                if (++started % WARM_STARTS != 0) {
                    memories[n] = coldMemory.get();
                }
            }
        }
    }
}
