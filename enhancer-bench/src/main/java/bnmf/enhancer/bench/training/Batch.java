package bnmf.enhancer.bench.training;

import static bnmf.enhancer.bench.training.data.Example.CHUNK;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.bench.training.loss.Loss;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.refine.format.RefinerFormat;
import java.util.Arrays;
import java.util.List;

/** Examples side by side, a chunk at a time, for one core. When one ends, the dataset's next takes its place. */
final class Batch {
    static final int SIZE = Kernels.WIDEST_VECTOR;

    /** One example in so many inherits the states of the last, as a stream does that has run for a long time. */
    private static final int WARM_STARTS = 6;

    /** The loss's parts in the last chunk, summed over the examples. */
    final double[] parts = new double[Loss.Part.values().length];

    private final List<Output> outputs;
    private final Tape tape;
    private final Backpropagation backpropagation;
    private final Loss loss;
    private final Dataset.Entry[] entries = new Dataset.Entry[SIZE];
    private final int[] chunks = new int[SIZE];
    private final double[] errors = new double[SIZE];
    private final double[] noises = new double[SIZE];

    /** By output and frame, the values of one example, which the loss turns into its slopes. */
    private final float[][][] own;

    /** The same slopes for all examples. */
    private final float[][][] slopes;

    private int started;

    Batch(Kernels kernels, Weights weights, Loss loss) {
        this.loss = loss;
        outputs = weights.architecture.outputs();
        own = new float[outputs.size()][][];
        slopes = new float[outputs.size()][][];
        for (int o = 0; o < own.length; o++) {
            own[o] = new float[CHUNK]
                    [weights.architecture.layers().get(outputs.get(o).layer()).size()];
            slopes[o] = new float[CHUNK][SIZE * own[o][0].length];
        }
        tape = new Tape(kernels, weights, SIZE, CHUNK);
        backpropagation = new Backpropagation(tape);
    }

    /** Starts new examples everywhere, from cold. */
    void fill(Dataset dataset) {
        started = 0;
        for (int n = 0; n < SIZE; n++) {
            entries[n] = dataset.next();
            chunks[n] = 0;
            tape.restart(n);
        }
    }

    /** Runs the network over the present chunks, and measures the loss. */
    void forward() {

        for (int t = 0; t < CHUNK; t++) {
            for (int n = 0; n < SIZE; n++) {
                entries[n].example.copy(chunks[n] * CHUNK + t, tape.values[t], n);
            }
            tape.forward(t);
        }
        Arrays.fill(parts, 0);
        for (int n = 0; n < SIZE; n++) {
            measure(n);
        }
    }

    /** Returns the gradient of the loss that was last measured, in an array that it reuses. */
    float[] backward() {
        backpropagation.run(slopes);
        return backpropagation.gradient;
    }

    /** Reports how the present chunks went, and moves on. Batches that share a dataset take turns. */
    void advance(Dataset dataset) {
        for (int n = 0; n < SIZE; n++) {
            entries[n].report(errors[n], noises[n]);
            if (++chunks[n] == entries[n].example.chunks()) {
                entries[n] = dataset.next();
                chunks[n] = 0;
                if (++started % WARM_STARTS != 0) {
                    tape.restart(n);
                }
            }
        }
    }

    private void measure(int n) {
        for (int o = 0; o < own.length; o++) {
            for (int t = 0; t < CHUNK; t++) {
                System.arraycopy(
                        tape.values[t][outputs.get(o).layer()], n * own[o][t].length, own[o][t], 0, own[o][t].length);
            }
        }
        Target[] targets = entries[n].example.targets(chunks[n]);
        double[] measured = loss.measure(own(RefinerFormat.GAINS), own(RefinerFormat.SPEECH), targets);

        Arrays.setAll(parts, part -> parts[part] + measured[part]);
        errors[n] = measured[Loss.Part.COMPRESSED.ordinal()];
        noises[n] = loss.unprocessed(targets);
        for (int o = 0; o < own.length; o++) {
            for (int t = 0; t < CHUNK; t++) {
                System.arraycopy(own[o][t], 0, slopes[o][t], n * own[o][t].length, own[o][t].length);
            }
        }
    }

    private float[][] own(String output) {
        return own[outputs.stream().map(Output::name).toList().indexOf(output)];
    }
}
