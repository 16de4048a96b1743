package bnmf.enhancer.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The stored refiner of version 4 has gains of a half, and a filter that turns every bin under 4 kHz by a quarter. So it makes
 * half a cosine of a sine.
 */
class FilterTest {
    private static byte[] file;
    private static RefinerModel quarterTurn;

    @BeforeAll
    static void read() throws IOException {
        file = new GZIPInputStream(FilterTest.class.getResourceAsStream("quarter-turn-version-4.bnmf.gz"))
                .readAllBytes();
        quarterTurn = ModelFile.readRefiner(new ByteArrayInputStream(file));
    }

    static Stream<Arguments> layouts() {
        return Stream.of(8000, 11_025, 16_000, 44_100, 48_000)
                .flatMap(rate -> Stream.of(Arguments.of(rate, Latency.HIGH), Arguments.of(rate, Latency.NORMAL)));
    }

    @Test
    void theStoredFileOpensWhole() {
        assertThat(quarterTurn.version()).isEqualTo(4);
        assertThat(ModelFile.toBytes(quarterTurn)).isEqualTo(file);
        assertThat(Settings.builder().refinerModel(quarterTurn).build().maxAttenuation())
                .isGreaterThanOrEqualTo(60);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void itIsAppliedAtEveryRateAndALimitMixesTheInputIn(int rate, Latency latency) {
        for (double hertz : new double[] {210, 1234, 3333}) {
            for (double limitDb : new double[] {100, 6}) {
                double kept = Math.pow(10, -limitDb / 20);
                float[] output = enhancer(quarterTurn, latency, limitDb, rate, 1)
                        .enhance(Signals.tone(rate / 4, hertz, rate, 0.1));
                float[] wanted = Signals.of(output.length, n -> {
                    double angle = 2 * Math.PI * hertz * n / rate;
                    return 0.1 * (kept * Math.sin(angle) + (1 - kept) * 0.5 * Math.cos(angle));
                });

                assertThat(Signals.snr(middle(wanted), middle(output)))
                        .as("%s Hz, %s dB", hertz, limitDb)
                        .isGreaterThan(30);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void withNoAttenuationTheInputComesBack(int rate, Latency latency) {
        Enhancer enhancer = enhancer(wild(1), latency, 0, rate, 1);
        float[] input = Signals.noise(rate / 4, 0.1, rate);

        assertThat(enhancer.enhance(input)).containsExactly(input, within(1e-6f));
        assertThat(1000.0 * enhancer.delay() / rate).isCloseTo(latency.millis(), within(0.2));
    }

    @ParameterizedTest
    @EnumSource(names = {"HIGH", "NORMAL"})
    void noFilterMakesTheSoundLouderAndAllChannelsGetTheSame(Latency latency) {
        for (int seed = 0; seed < 5; seed++) {
            float[] mono = Signals.sum(Signals.voice(16_000, 16_000), Signals.noise(16_000, 0.003, seed));
            float[] stereo = Signals.of(2 * mono.length, n -> mono[n / 2] * (n % 2 == 0 ? 1 : -0.5));

            float[] output = enhancer(wild(seed), latency, 100, 16_000, 2).enhance(stereo);

            float[] left = Signals.of(mono.length, n -> output[2 * n]);
            assertThat(Signals.level(left, 0, left.length) - Signals.level(mono, 0, mono.length))
                    .isBetween(-15.0, 1.1);
            assertThat(Signals.of(mono.length, n -> -2 * output[2 * n + 1])).containsExactly(left, within(1e-6f));
        }
    }

    @Test
    void withoutASecondStageTheHighLatencySoundsAsTheNormalOne() {
        float[] input = Signals.sum(Signals.voice(16_000, 16_000), Signals.noise(16_000, 0.01, 1));
        List<float[]> outputs = Stream.of(Latency.HIGH, Latency.NORMAL)
                .map(latency -> Enhancer.create(
                                Settings.builder()
                                        .refine(false)
                                        .latency(latency)
                                        .build(),
                                16_000,
                                1)
                        .enhance(input))
                .toList();

        assertThat(outputs.get(0)).isEqualTo(outputs.get(1));
    }

    /** The same network with large, random weights. */
    private static RefinerModel wild(long seed) {
        Architecture architecture =
                RefinerFormat.networkOf(quarterTurn.weights()).architecture();
        return new RefinerModel(StoredNetwork.rounded(architecture, Signals.noise(architecture.weights(), 5, seed))
                .toValues());
    }

    private static Enhancer enhancer(RefinerModel model, Latency latency, double limitDb, int rate, int channels) {
        Settings settings = Settings.builder()
                .refinerModel(model)
                .latency(latency)
                .maxAttenuation(limitDb)
                .build();
        return Enhancer.create(settings, rate, channels);
    }

    private static float[] middle(float[] signal) {
        return Arrays.copyOfRange(signal, signal.length / 4, 3 * signal.length / 4);
    }
}
