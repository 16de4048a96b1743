package bnmf.enhancer.bench.training;

import static bnmf.enhancer.bench.training.data.Example.CHUNK;

import bnmf.enhancer.bench.training.data.Chunk;
import bnmf.enhancer.bench.training.loss.Loss;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.refine.format.RefinerFormat;
import java.util.Arrays;
import java.util.List;

/** One core's share of a step: a chunk each of several examples. When one ends, the dataset's next takes its place. */
final class Batch {
    static final int SIZE = 16;

    /** One example in so many inherits the memory of the last, as a stream does that has run for a long time. */
    private static final int WARM_STARTS = 6;

    /** The loss's parts in the last chunks, summed over the examples. */
    final double[] parts = new double[Loss.Part.values().length];

    private final List<Output> outputs;
    private final Tape tape;
    private final Backpropagation backpropagation;
    private final Loss loss;
    private final Dataset.Entry[] entries = new Dataset.Entry[SIZE];
    private final int[] chunks = new int[SIZE];
    private final float[][][] memories = new float[SIZE][][];
    private final double[] errors = new double[SIZE];
    private final double[] noises = new double[SIZE];

    /** By output and frame, the values of one chunk, which the loss turns into their slopes. */
    private final float[][][] results;

    private int started;

    Batch(Weights weights, Loss loss) {
        this.loss = loss;
        outputs = weights.architecture.outputs();
        tape = new Tape(weights, CHUNK);
        backpropagation = new Backpropagation(tape);
        results = outputs.stream()
                .map(output -> new float[CHUNK][tape.layers.get(output.layer()).size()])
                .toArray(float[][][]::new);
    }

    /** Starts new examples everywhere, from cold. */
    void fill(Dataset dataset) {
        started = 0;
        for (int n = 0; n < SIZE; n++) {
            entries[n] = dataset.next();
            chunks[n] = 0;
            memories[n] = tape.newMemory();
        }
    }

    /** Measures the loss of the present chunks. */
    void measure() {
        Arrays.fill(parts, 0);
        for (int n = 0; n < SIZE; n++) {
            measure(n);
        }
    }

    /** The same, and returns its gradient, in an array that it reuses. */
    float[] learn() {
        Arrays.fill(parts, 0);
        Arrays.fill(backpropagation.gradient, 0f);
        for (int n = 0; n < SIZE; n++) {
            measure(n);
            backpropagation.run(results);
        }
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
                    memories[n] = tape.newMemory();
                }
            }
        }
    }

    private void measure(int n) {
        float[] values = tape.values.numbers;
        entries[n].example.copyInputs(chunks[n], values, layer -> tape.values.at(layer, 0));
        tape.forward(memories[n]);
        for (int o = 0; o < results.length; o++) {
            for (int t = 0; t < CHUNK; t++) {
                System.arraycopy(
                        values, tape.values.at(outputs.get(o).layer(), t), results[o][t], 0, results[o][t].length);
            }
        }
        Chunk truth = entries[n].example.truth(chunks[n]);
        double[] measured = loss.measure(result(RefinerFormat.GAINS), result(RefinerFormat.SPEECH), truth);
        Arrays.setAll(parts, part -> parts[part] + measured[part]);
        errors[n] = measured[Loss.Part.COMPRESSED.ordinal()];
        noises[n] = loss.unprocessed(truth);
    }

    private float[][] result(String output) {
        return results[outputs.stream().map(Output::name).toList().indexOf(output)];
    }
}
