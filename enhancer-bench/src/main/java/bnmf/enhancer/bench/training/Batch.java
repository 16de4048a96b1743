package bnmf.enhancer.bench.training;

import static bnmf.enhancer.bench.training.data.Example.CHUNK;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.bench.training.loss.Loss;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Architecture.Input;
import java.util.Arrays;

/** Examples side by side, a chunk at a time, for one core. When one ends, the dataset's next takes its place. */
final class Batch {
    static final int SIZE = Kernels.WIDEST_VECTOR;

    /** One example in so many inherits the states of the last, as a stream does that has run for a long time. */
    private static final int WARM_STARTS = 6;

    /** The loss's parts in the last chunk, summed over the examples. */
    final double[] parts = new double[Loss.Part.values().length];

    private final Architecture architecture;
    private final Tape tape;
    private final Backpropagation backpropagation;
    private final Loss loss;
    private final Dataset.Entry[] entries = new Dataset.Entry[SIZE];
    private final int[] chunks = new int[SIZE];
    private final double[] errors = new double[SIZE];
    private final double[] noises = new double[SIZE];
    private final float[][] logOddsSlopes = new float[CHUNK][SIZE * COUNT];
    private final float[][] speechSlopes = new float[CHUNK][SIZE];
    private final float[][] logOdds = new float[CHUNK][COUNT];
    private final float[] speech = new float[CHUNK];
    private int started;

    Batch(Kernels kernels, Weights weights, Loss loss) {
        this.loss = loss;
        architecture = weights.architecture;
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
        Input[] inputs = Input.values();
        for (int t = 0; t < CHUNK; t++) {
            for (int n = 0; n < SIZE; n++) {
                for (Input input : inputs) {
                    entries[n].example.copy(
                            chunks[n] * CHUNK + t, input, tape.values[t][input.ordinal()], n * input.size());
                }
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
        backpropagation.run(logOddsSlopes, speechSlopes);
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
        for (int t = 0; t < CHUNK; t++) {
            System.arraycopy(tape.values[t][architecture.logOdds()], n * COUNT, logOdds[t], 0, COUNT);
            speech[t] = tape.values[t][architecture.speech()][n];
        }
        Target[] targets = entries[n].example.targets(chunks[n]);
        double[] own = loss.measure(logOdds, speech, targets);
        Arrays.setAll(parts, part -> parts[part] + own[part]);
        errors[n] = own[Loss.Part.COMPRESSED.ordinal()];
        noises[n] = loss.unprocessed(targets);
        for (int t = 0; t < CHUNK; t++) {
            System.arraycopy(logOdds[t], 0, logOddsSlopes[t], n * COUNT, COUNT);
            speechSlopes[t][n] = speech[t];
        }
    }
}
