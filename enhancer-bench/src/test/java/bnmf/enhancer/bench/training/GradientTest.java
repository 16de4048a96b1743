package bnmf.enhancer.bench.training;

import static bnmf.enhancer.stft.Subbands.COUNT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Waves;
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
    private static final int FRAMES = 3;

    private final Dice dice = new Dice(1);

    @ParameterizedTest
    @EnumSource(Loss.Part.class)
    void eachPartOfTheLossHasTheSlopeThatItClaims(Loss.Part part) {
        int frames = 48;
        Map<Loss.Part, Float> weights = new EnumMap<>(Loss.Part.class);
        Stream.of(Loss.Part.values()).forEach(other -> weights.put(other, other == part ? 2f : 0f));
        Loss loss = new Loss(KERNELS, frames, weights);
        Target[] targets = Stream.generate(this::target).limit(frames).toArray(Target[]::new);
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
        float[][] logOddsSlopes = table(FRAMES, Batch.SIZE * COUNT);
        float[][] speechSlopes = table(FRAMES, Batch.SIZE);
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
        Tape tape = tapeOf(weights);
        run(tape);
        Network network = new Network(KERNELS, weights.rounded());
        Architecture architecture = network.architecture();
        float[][] state = network.newState();

        for (float[][] frame : tape.values) {
            for (int input : inputs(tape)) {
                int size = tape.layers.get(input).size();
                System.arraycopy(frame[input], size, state[input], 0, size);
            }
            network.run(state, 0);

            // The product rounds each layer's inputs to 16 bits, and these log-odds reach 10.
            assertThat(state[place(architecture, RefinerFormat.GAINS)])
                    .containsExactly(
                            Arrays.copyOfRange(frame[place(architecture, RefinerFormat.GAINS)], COUNT, 2 * COUNT),
                            within(5e-4f));
            assertThat(state[place(architecture, RefinerFormat.SPEECH)][0])
                    .isCloseTo(frame[place(architecture, RefinerFormat.SPEECH)][1], within(1e-5f));
        }
    }

    private Tape tapeOf(Weights weights) {
        Tape tape = new Tape(KERNELS, weights, Batch.SIZE, FRAMES);
        for (float[][] frame : tape.values) {
            for (int input : inputs(tape)) {
                frame[input] = dice.white(frame[input].length);
            }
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
        for (int sequence = 0; sequence < Batch.SIZE; sequence++) {
            tape.restart(sequence);
        }
        for (int t = 0; t < FRAMES; t++) {
            tape.forward(t);
        }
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
        return Stream.of(tape.values).map(frame -> frame[index]).toArray(float[][]::new);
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
