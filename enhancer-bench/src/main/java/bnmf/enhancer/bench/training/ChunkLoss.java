package bnmf.enhancer.bench.training;

import static bnmf.enhancer.bench.training.data.Example.CHUNK;

import bnmf.enhancer.bench.training.data.Chunk;
import bnmf.enhancer.bench.training.data.Example;
import bnmf.enhancer.bench.training.loss.Loss;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.refine.format.RefinerFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the network over a chunk of an example, and measures the loss. An instance is for one thread. */
final class ChunkLoss {
    final Tape tape;

    private final Loss loss;

    /** By output and frame, the values of one chunk, which the loss turns into their slopes. */
    private final Map<String, float[][]> results = new LinkedHashMap<>();

    ChunkLoss(Weights weights, Loss loss) {
        this.loss = loss;
        tape = new Tape(weights, CHUNK);
        for (Output output : weights.architecture.outputs()) {
            results.put(
                    output.name(),
                    new float[CHUNK][tape.layers.get(output.layer()).size()]);
        }
    }

    /** Returns a zero for each part of the loss. */
    static double[] noParts() {
        return new double[Loss.Part.values().length];
    }

    /** Moves the sequence's memory on, adds to each part of the loss, and returns its slopes by output and frame. */
    Map<String, float[][]> measure(Example example, int chunk, float[][] memory, double[] parts) {
        Chunk truth = example.truth(chunk);
        Map<String, float[][]> used = new LinkedHashMap<>(results);
        used.keySet().retainAll(RefinerFormat.outputsFor(truth.layout()));
        if (used.containsKey(RefinerFormat.LATE_GAINS)) {
            used.remove(RefinerFormat.GAINS);
        }
        float[] values = tape.values.numbers;
        example.copyInputs(chunk, values, layer -> tape.values.at(layer, 0));
        tape.forward(memory, List.copyOf(used.keySet()));
        used.forEach((name, frames) -> {
            int layer = tape.weights.architecture.output(name).orElseThrow().layer();
            for (int t = 0; t < CHUNK; t++) {
                System.arraycopy(values, tape.values.at(layer, t), frames[t], 0, frames[t].length);
            }
        });
        loss.measure(used, truth, parts);
        return used;
    }
}
