package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.naming.TypeNetwork;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Output;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Trains a network with no memory on the cross-entropy. Its first layer is its input, and its one output has log-odds. */
public final class Classification {
    private static final int BATCH = 6 * Tape.BLOCK;

    private Classification() {}

    /** An input, and the probability that each class should get. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Labelled(float[] input, float[] probabilities) {}

    /** Returns the weights after so many updates, over which the learning rate falls to nothing. */
    public static float[] train(Architecture network, Supplier<Labelled> examples, int updates, float rate, long seed) {
        Weights weights = new Weights(network, seed);
        Soap optimiser = new Soap(weights);
        Tape tape = new Tape(weights, BATCH);
        Backpropagation backpropagation = new Backpropagation(tape);
        Output output = network.outputs().get(0);
        float[][] slopes = new float[BATCH][network.layers().get(output.layer()).size()];
        for (int update = 0; update < updates; update++) {
            List<Labelled> batch = Stream.generate(examples).limit(BATCH).toList();
            for (int n = 0; n < BATCH; n++) {
                float[] input = batch.get(n).input();
                System.arraycopy(input, 0, tape.values.numbers, tape.values.at(0, n), input.length);
            }
            tape.forward(tape.newMemory(), List.of(output.name()));
            for (int n = 0; n < BATCH; n++) {
                System.arraycopy(
                        tape.values.numbers, tape.values.at(output.layer(), n), slopes[n], 0, slopes[n].length);
                TypeNetwork.softmax(slopes[n]);
                Waves.add(slopes[n], batch.get(n).probabilities(), 0, -1);
            }
            float[] gradient = new float[weights.values.length];
            backpropagation.run(Map.of(output.name(), slopes), gradient);
            optimiser.update(Waves.scale(gradient, 1.0 / BATCH), rate * (updates - update) / updates, update);
        }
        return weights.values;
    }
}
