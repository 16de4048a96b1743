package bnmf.enhancer.bench.training;

import static bnmf.enhancer.refine.format.RefinerFormat.FILTER;
import static bnmf.enhancer.refine.format.RefinerFormat.GAINS;
import static bnmf.enhancer.refine.format.RefinerFormat.LATE_FILTER;
import static bnmf.enhancer.refine.format.RefinerFormat.LATE_GAINS;
import static bnmf.enhancer.refine.format.RefinerFormat.SPEECH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.bench.training.data.Chunk;
import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.bench.training.loss.Loss;
import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.Network;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every gradient is derived by hand, so each is held against a difference quotient. */
class GradientTest {
    private static final Kernels KERNELS = Kernels.plain();
    private static final int FRAMES = 2 * Tape.BLOCK;

    private static final List<String> ALL_OUTPUTS = List.of(GAINS, SPEECH, FILTER, LATE_GAINS, LATE_FILTER);

    private final Dice dice = new Dice(1);

    @ParameterizedTest
    @EnumSource(Loss.Part.class)
    void eachPartOfTheLossHasTheSlopeThatItClaims(Loss.Part part) {
        checkSlope(part, Latency.LOW, List.of(GAINS, SPEECH));
        checkSlope(part, Latency.NORMAL, List.of(GAINS, SPEECH));
        checkSlope(part, Latency.NORMAL, List.of(GAINS, SPEECH, FILTER));
        checkSlope(part, Latency.HIGH, List.of(LATE_GAINS, SPEECH, LATE_FILTER));
    }

    private void checkSlope(Loss.Part part, Latency latency, List<String> names) {
        int frames = 48;
        Map<Loss.Part, Float> weights = new EnumMap<>(Loss.Part.class);
        Stream.of(Loss.Part.values()).forEach(other -> weights.put(other, other == part ? 2f : 0f));
        Loss loss = new Loss(KERNELS, frames, weights);
        Chunk truth = new Chunk(targets(Chunk.HISTORY), targets(frames), new FrameLayout(16_000, latency.millis()));
        Map<String, float[][]> outputs = tables(names, frames);
        Stream.of(outputs.get(SPEECH)).forEach(KERNELS::logistic);
        Stream.of(FILTER, LATE_FILTER)
                .filter(names::contains)
                .flatMap(name -> Stream.of(outputs.get(name)))
                .forEach(table -> Waves.scale(table, 0.3));
        Map<String, float[][]> slopes = moved(outputs, SPEECH, outputs.get(SPEECH), 0);
        loss.measure(slopes, truth, ChunkLoss.noParts());

        assertThat(names).anyMatch(name -> dot(slopes.get(name), slopes.get(name)) > 0);
        for (String name : names) {
            double size = Math.sqrt(dot(slopes.get(name), slopes.get(name)));
            float[][] direction = table(frames, RefinerFormat.sizeOf(name));
            double measured = quotient(0.0001, step -> {
                double[] parts = ChunkLoss.noParts();
                loss.measure(moved(outputs, name, direction, step), truth, parts);
                return parts[part.ordinal()];
            });

            assertThat(dot(slopes.get(name), direction)).as(name).isCloseTo(measured, within(0.05 * size + 1e-9));
        }
    }

    @Test
    void backpropagationGivesEachBlocksSlope() {
        Weights weights = new Weights(new Blueprint(16, 2, 32, 1, 16, FeatureSet.REFINER).build(), 1);
        // At the start the head is small, and would leave the slopes of deep layers under the rounding error.
        Waves.add(weights.values, dice.white(weights.values.length), 0, 0.1);
        weights.blocks.forEach(weights::changed);
        Tape tape = tapeOf(weights);
        Map<String, float[][]> slopes = tables(ALL_OUTPUTS, FRAMES);
        float[] gradient = new float[weights.values.length];
        run(tape);
        new Backpropagation(tape).run(slopes, gradient);
        float[] start = weights.values.clone();

        for (Weights.Block block : weights.blocks) {
            float[] own = Arrays.copyOfRange(gradient, block.at(), block.at() + block.size());
            double size = Math.sqrt(dot(own, own));
            double measured = quotient(0.003, step -> {
                System.arraycopy(start, 0, weights.values, 0, start.length);
                Waves.add(weights.values, own, block.at(), step / size);
                weights.blocks.forEach(weights::changed);
                run(tape);
                return ALL_OUTPUTS.stream()
                        .mapToDouble(name -> dot(layer(tape, place(weights.architecture, name)), slopes.get(name)))
                        .sum();
            });

            assertThat(measured / size).as("%s", block).isCloseTo(1, within(0.05));
        }
    }

    @ParameterizedTest
    @EnumSource(Latency.class)
    void theProductRunsTheNetworkThatWasTrained(Latency latency) {
        Weights weights = new Weights(new Blueprint(32, 1, 64, 2, 16, FeatureSet.REFINER).build(), 2);
        for (int n = 0; n < weights.values.length; n++) {
            weights.values[n] = Bfloat16.widen(Bfloat16.narrow(weights.values[n] + 0.02f * (float) dice.gaussian()));
        }
        weights.blocks.forEach(weights::changed);
        Tape tape = tapeOf(weights);
        run(tape);
        List<String> outputs = RefinerFormat.outputsFor(new FrameLayout(16_000, latency.millis()));
        Network network = new Network(KERNELS, weights.rounded().only(outputs));
        Architecture architecture = network.architecture();
        List<String> names = architecture.layers().stream().map(Layer::name).toList();
        float[][] state = network.newState();

        for (int t = 0; t < FRAMES; t++) {
            for (int input : inputs(tape)) {
                float[] values = layer(tape, input)[t];
                int place = names.indexOf(tape.layers.get(input).name());
                if (place >= 0) {
                    System.arraycopy(values, 0, state[place], 0, values.length);
                }
            }
            network.run(state, 0);

            for (String name : outputs) {
                float[] trained = layer(tape, place(weights.architecture, name))[t];
                // The product rounds each layer's inputs to 16 bits, and these log-odds reach 10.
                assertThat(Arrays.copyOf(state[place(architecture, name)], trained.length))
                        .containsExactly(trained, within(name.equals(SPEECH) ? 1e-4f : 1e-3f));
            }
        }
    }

    @Test
    void aSequenceGoesOnFromItsMemoryAsIfItWereOneChunk() {
        Weights weights = new Weights(new Blueprint(16, 1, 32, 1, 16, FeatureSet.REFINER).build(), 3);
        Waves.add(weights.values, dice.white(weights.values.length), 0, 0.02);
        weights.blocks.forEach(weights::changed);
        Tape whole = tapeOf(weights);
        run(whole);
        Tape half = new Tape(weights, Tape.BLOCK);
        float[][] memory = half.newMemory();

        for (int from = 0; from < FRAMES; from += Tape.BLOCK) {
            for (int input : inputs(whole)) {
                int count = Tape.BLOCK * whole.layers.get(input).size();
                System.arraycopy(
                        whole.values.numbers,
                        whole.values.at(input, from),
                        half.values.numbers,
                        half.values.at(input, 0),
                        count);
            }
            half.forward(memory, ALL_OUTPUTS);
        }

        for (String name : ALL_OUTPUTS) {
            int output = place(weights.architecture, name);
            assertThat(layer(half, output)).isDeepEqualTo(Arrays.copyOfRange(layer(whole, output), Tape.BLOCK, FRAMES));
        }
    }

    private Tape tapeOf(Weights weights) {
        Tape tape = new Tape(weights, FRAMES);
        for (int input : inputs(tape)) {
            Waves.add(
                    tape.values.numbers,
                    dice.white(FRAMES * tape.layers.get(input).size()),
                    tape.values.at(input, 0),
                    1);
        }
        return tape;
    }

    private static int[] inputs(Tape tape) {
        return IntStream.range(0, tape.layers.size())
                .filter(index -> tape.layers.get(index).isInput())
                .toArray();
    }

    private static int place(Architecture architecture, String output) {
        return architecture.output(output).orElseThrow().layer();
    }

    private static void run(Tape tape) {
        tape.forward(tape.newMemory(), ALL_OUTPUTS);
    }

    private Target[] targets(int frames) {
        return Stream.generate(this::target).limit(frames).toArray(Target[]::new);
    }

    private Map<String, float[][]> tables(List<String> outputs, int frames) {
        Map<String, float[][]> tables = new LinkedHashMap<>();
        outputs.forEach(name -> tables.put(name, table(frames, RefinerFormat.sizeOf(name))));
        return tables;
    }

    /** Speech whose level varies over frames and bins, in steady noise. */
    private Target target() {
        Complex wanted = new Complex(dice.white(769), dice.white(769));
        Complex noisy = new Complex(dice.white(769), dice.white(769));
        double level = dice.gain(-30, 0);
        for (int k = 0; k < 769; k++) {
            wanted.real()[k] *= (float) (level * dice.gain(-20, 0));
            wanted.imaginary()[k] *= (float) (level * dice.gain(-20, 0));
        }
        Waves.add(Waves.scale(noisy.real(), 0.05), wanted.real(), 0, 1);
        Waves.add(Waves.scale(noisy.imaginary(), 0.05), wanted.imaginary(), 0, 1);
        return Target.of(noisy, wanted);
    }

    private float[][] table(int rows, int columns) {
        return Stream.generate(() -> dice.white(columns)).limit(rows).toArray(float[][]::new);
    }

    private static float[][] layer(Tape tape, int index) {
        return IntStream.range(0, tape.frames)
                .mapToObj(t ->
                        Arrays.copyOfRange(tape.values.numbers, tape.values.at(index, t), tape.values.at(index, t + 1)))
                .toArray(float[][]::new);
    }

    /** Returns a copy of the outputs, in which one has moved. */
    private static Map<String, float[][]> moved(
            Map<String, float[][]> from, String moving, float[][] direction, double step) {
        Map<String, float[][]> result = new LinkedHashMap<>();
        from.forEach((name, frames) ->
                result.put(name, Stream.of(frames).map(float[]::clone).toArray(float[][]::new)));
        for (int t = 0; t < direction.length; t++) {
            Waves.add(result.get(moving)[t], direction[t], 0, step);
        }
        return result;
    }

    private static double quotient(double step, DoubleUnaryOperator function) {
        return (function.applyAsDouble(step) - function.applyAsDouble(-step)) / (2 * step);
    }

    private static double dot(float[][] left, float[][] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(t -> dot(left[t], right[t]))
                .sum();
    }

    private static double dot(float[] left, float[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(j -> (double) left[j] * right[j])
                .sum();
    }
}
