package bnmf.enhancer.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import bnmf.enhancer.Signals;
import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelsTest {
    private static final Kernels PLAIN = Kernels.plain();
    private static final Kernels VECTOR = new VectorKernels();

    @Test
    void theVectorTwinIsChosenWhereTheModuleIsPresent() {
        assertThat(Kernels.fastest()).isInstanceOf(VectorKernels.class);
    }

    @Property(tries = 60, seed = "1")
    void productsAreEqualInBothTwinsAndRight(
            @ForAll @IntRange(min = 1, max = 70) int height,
            @ForAll @IntRange(min = 1, max = 400) int width,
            @ForAll long seed) {
        float[][] rows = new float[height][];
        Arrays.setAll(rows, i -> Signals.noise(Kernels.padded(width), 1, seed + i));
        float[] weights = Signals.noise(height, 1, ~seed);
        float[] exact = Signals.of(
                rows[0].length,
                k -> IntStream.range(0, height)
                        .mapToDouble(i -> (double) rows[i][k] * weights[i])
                        .sum());

        float[] byRow = inBoth(exact.length, (kernels, out) -> {
            Matrix.Mutable matrix = kernels.matrix(height, out.length);
            IntStream.range(0, height).forEach(i -> matrix.setRow(i, rows[i]));
            matrix.combine(weights, out);
        });
        float[] byColumn = inBoth(exact.length, (kernels, out) -> {
            Matrix.Mutable matrix = kernels.matrix(height, out.length);
            IntStream.range(0, out.length).forEach(k -> matrix.setColumn(k, Signals.of(height, i -> rows[i][k])));
            matrix.combine(weights, out);
        });

        assertThat(byRow).containsExactly(exact, within(1e-4f)).isEqualTo(byColumn);
    }

    @Property(tries = 80, seed = "3")
    void linearMapsAreEqualInBothTwinsAndRight(
            @ForAll @IntRange(max = 3) int rowTiles,
            @ForAll @IntRange(min = 1, max = 70) int inputs,
            @ForAll @IntRange(max = 12) int vectors,
            @ForAll @IntRange(max = 9) int from,
            @ForAll long seed) {
        int rows = Math.max(1, 4 * rowTiles);
        int outputs = Math.max(1, vectors * Kernels.WIDEST_VECTOR);
        float[] wide = Signals.noise(from + inputs * outputs, 1, seed);
        short[] values = new short[wide.length];
        IntStream.range(0, wide.length).forEach(n -> values[n] = Bfloat16.narrow(wide[n]));
        float[] table = Signals.noise(rows * inputs, 1, ~seed);
        float[] unrounded = table.clone();
        Linear.shorten(table);
        float[] start = Signals.noise(rows * outputs, 1, seed + 1);
        float[] exact = Signals.of(
                start.length,
                k -> start[k]
                        + IntStream.range(0, inputs)
                                .mapToDouble(i -> (double) Bfloat16.widen(values[from + i * outputs + k % outputs])
                                        * table[k / outputs * inputs + i])
                                .sum());

        assertThat(inBoth(start.length, (kernels, out) -> {
                    kernels.linear(values, from, rows, inputs, outputs)
                            .addProduct(table, start, out, new float[outputs]);
                }))
                .containsExactly(exact, within(1e-4f));
        for (int n = 0; n < table.length; n++) {
            assertThat(Float.floatToRawIntBits(table[n]) & 0xFF).isZero();
            assertThat(table[n]).isCloseTo(unrounded[n], within(256 * Math.ulp(unrounded[n])));
        }
    }

    @Property(tries = 30, seed = "2")
    void functionsAreEqualInBothTwinsAndAsExactAsStated(@ForAll long seed) {
        Random random = new Random(seed);
        float[] x = Signals.of(64, k -> 150 * (random.nextDouble() - 0.5));
        float[] positive = Signals.of(64, k -> Math.exp(x[k]));
        float[] shapes = Signals.of(64, k -> 0.04 * Math.pow(1e9, random.nextDouble()));

        float[] logs = inBoth(64, (kernels, out) -> kernels.log(positive, out));
        float[] exps = inBoth(64, (kernels, out) -> kernels.exp(x, out));
        float[] means = inBoth(64, (kernels, out) -> kernels.expDigamma(shapes, out));
        float[] limited = inBoth(64, (kernels, out) -> {
            System.arraycopy(x, 0, out, 0, 64);
            kernels.limit(out, 20);
        });
        float[] odds = inBoth(64, (kernels, out) -> {
            System.arraycopy(x, 0, out, 0, 64);
            kernels.logistic(out);
        });
        float[] table = inBoth(64, (kernels, out) -> kernels.addToRows(Arrays.copyOf(shapes, 16), x, out));
        for (int k = 0; k < 64; k++) {
            assertThat((double) odds[k]).isCloseTo(1 / (1 + Math.exp(-x[k])), withinPercentage(2e-3));
            assertThat(table[k]).isEqualTo(x[k] + shapes[k % 16]);
            assertThat((double) logs[k]).isCloseTo(Math.log(positive[k]), within(1e-6 + 2 * Math.ulp(x[k])));
            assertThat((double) exps[k]).isCloseTo(Math.exp(x[k]), withinPercentage(1e-3));
            assertThat((double) means[k]).isCloseTo(Math.exp(Gamma.digamma(shapes[k])), withinPercentage(1e-2));
            assertThat(limited[k]).isEqualTo(Math.abs(x[k]) > 20 ? Math.copySign(20, x[k]) : x[k]);
        }
    }

    @Property(tries = 30, seed = "4")
    void convolutionsAreEqualInBothTwinsAndRight(
            @ForAll @IntRange(min = 1, max = 8) int vectors, @ForAll @IntRange(min = 1, max = 90) int taps) {
        int length = vectors * Kernels.WIDEST_VECTOR;
        float[] signal = Signals.noise(taps + length, 1, taps);
        float[] response = Signals.noise(taps, 1, vectors);
        float[] exact = Signals.of(
                length,
                n -> IntStream.range(0, taps)
                        .mapToDouble(j -> (double) response[j] * signal[taps + n - j])
                        .sum());

        assertThat(inBoth(length, (kernels, out) -> kernels.convolve(signal, taps, response, out)))
                .containsExactly(exact, within(1e-4f));
    }

    @ParameterizedTest
    @EnumSource(Latency.class)
    void theWholeEngineGivesTheSameBitsOnBothTwins(Latency latency) {
        float[] noisy = Signals.sum(Signals.voice(32_000, 16_000), Signals.noise(32_000, 0.02, 1));

        float[] output = inBoth(
                noisy.length,
                (kernels, out) -> new BlockAdapter(
                                new Engine(
                                        kernels,
                                        Settings.builder().latency(latency).build(),
                                        16_000,
                                        1,
                                        Runnable::run),
                                1)
                        .process(noisy, 0, out, 0, out.length));

        assertThat(Signals.level(output, 0, output.length)).isBetween(-40.0, Signals.level(noisy, 0, noisy.length));
    }

    private static float[] inBoth(int length, BiConsumer<Kernels, float[]> work) {
        float[] plain = new float[length];
        float[] vector = new float[length];
        work.accept(PLAIN, plain);
        work.accept(VECTOR, vector);
        assertThat(vector).isEqualTo(plain);
        return plain;
    }
}
