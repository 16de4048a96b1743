package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.bench.training.data.Example;
import bnmf.enhancer.pcm.Levels;
import java.util.Arrays;

/** One core's share of an update: a chunk each of several examples. When one ends, the dataset's next takes its place. */
final class Batch {
    static final int SIZE = 8;

    /** One example in so many inherits the memory of the last, as a stream does that has run for a long time. */
    private static final int WARM_STARTS = 6;

    /**
     * A chunk's gradient counts up to this multiple of the batch's median. Without a limit, one chunk in a hundred, where the
     * network is in doubt whether a sound is a voice, makes three quarters of the gradient's variance.
     */
    private static final double LARGEST_GRADIENT = 2.5;

    /** The loss's parts in the last chunks, summed over the examples. */
    final double[] parts;

    private final ChunkLoss loss;
    private final Backpropagation backpropagation;
    private final Example[] examples = new Example[SIZE];
    private final int[] chunks = new int[SIZE];
    private final float[][][] memories = new float[SIZE][][];
    private final float[][] gradients;
    private int started;

    Batch(ChunkLoss loss) {
        this.loss = loss;
        parts = ChunkLoss.noParts();
        backpropagation = new Backpropagation(loss.tape);
        gradients = new float[SIZE][backpropagation.gradient.length];
    }

    /** Starts new examples everywhere, from cold. */
    void fill(Dataset dataset) {
        started = 0;
        for (int n = 0; n < SIZE; n++) {
            examples[n] = dataset.next();
            chunks[n] = 0;
            memories[n] = loss.tape.newMemory();
        }
    }

    /** Measures the loss of the present chunks, and returns its gradient in an array that it reuses. */
    float[] learn() {
        Arrays.fill(parts, 0);
        float[] gradient = backpropagation.gradient;
        double[] sizes = new double[SIZE];
        for (int n = 0; n < SIZE; n++) {
            Arrays.fill(gradient, 0f);
            backpropagation.run(loss.measure(examples[n], chunks[n], memories[n], parts));
            System.arraycopy(gradient, 0, gradients[n], 0, gradient.length);
            sizes[n] = Math.sqrt(Levels.power(gradient)) + Float.MIN_NORMAL;
        }
        double most = LARGEST_GRADIENT * Arrays.stream(sizes).sorted().toArray()[SIZE / 2];
        Arrays.fill(gradient, 0f);
        for (int n = 0; n < SIZE; n++) {
            Waves.add(gradient, gradients[n], 0, Math.min(1, most / sizes[n]));
        }
        return gradient;
    }

    /** Moves on to the next chunks. Batches that share a dataset take turns. */
    void advance(Dataset dataset) {
        for (int n = 0; n < SIZE; n++) {
            if (++chunks[n] == examples[n].chunks()) {
                examples[n] = dataset.next();
                chunks[n] = 0;
                if (++started % WARM_STARTS != 0) {
                    memories[n] = loss.tape.newMemory();
                }
            }
        }
    }
}
