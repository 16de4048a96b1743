package bnmf.enhancer.bench.training;

import static bnmf.enhancer.stft.Subbands.COUNT;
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
import bnmf.enhancer.network.Network;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.stft.Complex;
import java.util.Arrays;
import java.util.EnumMap;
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

    private final Dice dice = new Dice(1);

    @ParameterizedTest
    @EnumSource(Loss.Part.class)
    void eachPartOfTheLossHasTheSlopeThatItClaims(Loss.Part part) {
        checkSlope(part, false);
        checkSlope(part, true);
    }

    private void checkSlope(Loss.Part part, boolean overlaps) {
        int frames = 48;
        Map<Loss.Part, Float> weights = new EnumMap<>(Loss.Part.class);
        Stream.of(Loss.Part.values()).forEach(other -> weights.put(other, other == part ? 2f : 0f));
        Loss loss = new Loss(KERNELS, frames, weights);
        Chunk targets = new Chunk(Stream.generate(this::target).limit(frames).toArray(Target[]::new), overlaps);
        float[][] logOdds = table(frames, COUNT);
        float[][] speech = table(frames, 1);
        Stream.of(speech).forEach(KERNELS::logistic);
        float[][] slopes = moved(logOdds, logOdds, 0);
        float[][] speechSlopes = moved(speech, speech, 0);
        loss.measure(slopes, speechSlopes, targets);

        for (int trial = 0; trial < 3; trial++) {
            float[][] direction = table(frames, COUNT);
            float[][] speechDirection = moved(new float[frames][1], table(frames, 1), 0.1);
            double measured = quotient(
                    0.002,
                    step -> loss.measure(
                                    moved(logOdds, direction, step), moved(speech, speechDirection, step), targets)[
                            part.ordinal()]);
            double size = Math.sqrt(dot(slopes, slopes) + dot(speechSlopes, speechSlopes) / 100);

            assertThat(size).isPositive();
            assertThat(dot(slopes, direction) + dot(speechSlopes, speechDirection))
                    .isCloseTo(measured, within(0.03 * size));
        }
    }

    @Test
    void backpropagationGivesEachBlocksSlope() {
        Weights weights = new Weights(new Blueprint(16, 2, 32, 1, Senses.REFINER).build(), 1);
        // At the start the head is small, and would leave the slopes of deep layers under the rounding error.
        Waves.add(weights.values, dice.white(weights.values.length), 0, 0.1);
        weights.blocks.forEach(weights::changed);
        Tape tape = tapeOf(weights);
        float[][] logOddsSlopes = table(FRAMES, COUNT);
        float[][] speechSlopes = table(FRAMES, 1);
        Backpropagation backpropagation = new Backpropagation(tape);
        run(tape);
        backpropagation.run(new float[][][] {speechSlopes, logOddsSlopes});
        float[] start = weights.values.clone();

        for (Weights.Block block : weights.blocks) {
            float[] own = Arrays.copyOfRange(backpropagation.gradient, block.at(), block.at() + block.size());
            double size = Math.sqrt(dot(own, own));
            double measured = quotient(0.003, step -> {
                System.arraycopy(start, 0, weights.values, 0, start.length);
                Waves.add(weights.values, own, block.at(), step / size);
                weights.blocks.forEach(weights::changed);
                run(tape);
                return dot(layer(tape, place(weights.architecture, RefinerFormat.GAINS)), logOddsSlopes)
                        + dot(layer(tape, place(weights.architecture, RefinerFormat.SPEECH)), speechSlopes);
            });

            assertThat(measured / size).as("%s", block).isCloseTo(1, within(0.05));
        }
    }

    @Test
    void theProductRunsTheNetworkThatWasTrained() {
        Weights weights = new Weights(new Blueprint(32, 1, 64, 2, Senses.REFINER).build(), 2);
        for (int n = 0; n < weights.values.length; n++) {
            weights.values[n] = Bfloat16.widen(Bfloat16.narrow(weights.values[n] + 0.02f * (float) dice.gaussian()));
        }
        weights.blocks.forEach(weights::changed);
        Tape tape = tapeOf(weights);
        run(tape);
        Network network = new Network(KERNELS, weights.rounded());
        Architecture architecture = network.architecture();
        float[][] state = network.newState();

        for (int t = 0; t < FRAMES; t++) {
            for (int input : inputs(tape)) {
                float[] values = layer(tape, input)[t];
                System.arraycopy(values, 0, state[input], 0, values.length);
            }
            network.run(state, 0);

            // The product rounds each layer's inputs to 16 bits, and these log-odds reach 10.
            int gains = place(architecture, RefinerFormat.GAINS);
            int speech = place(architecture, RefinerFormat.SPEECH);
            assertThat(state[gains]).containsExactly(layer(tape, gains)[t], within(1e-3f));
            assertThat(state[speech][0]).isCloseTo(layer(tape, speech)[t][0], within(1e-4f));
        }
    }

    @Test
    void aSequenceGoesOnFromItsMemoryAsIfItWereOneChunk() {
        Weights weights = new Weights(new Blueprint(16, 1, 32, 1, Senses.REFINER).build(), 3);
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
            half.forward(memory);
        }

        int gains = place(weights.architecture, RefinerFormat.GAINS);
        assertThat(layer(half, gains)).isDeepEqualTo(Arrays.copyOfRange(layer(whole, gains), Tape.BLOCK, FRAMES));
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
        tape.forward(tape.newMemory());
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

    private static float[][] moved(float[][] from, float[][] direction, double step) {
        float[][] result = new float[from.length][];
        Arrays.setAll(result, t -> Waves.add(from[t].clone(), direction[t], 0, step));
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
