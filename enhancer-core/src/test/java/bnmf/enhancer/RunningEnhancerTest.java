package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import bnmf.enhancer.option.Range;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program does with enhancers while they run. */
class RunningEnhancerTest {
    private static final int RATE = 16_000;

    @ParameterizedTest
    @CsvSource({
        "AUTO, true, false",
        "AUTO, true, true",
        "AUTO, false, false",
        "ONLINE, false, true",
        "HMM, false, false"
    })
    void theSpeechProbabilityBelongsToTheBlockJustReturned(Method method, boolean refine, boolean lowLatency) {
        Settings settings = Settings.builder()
                .method(method)
                .refine(refine)
                .latency(lowLatency ? Latency.LOW : Latency.NORMAL)
                .build();
        Enhancer enhancer = Enhancer.create(settings, RATE, 1);
        float[] voice = Signals.voice(12 * RATE, RATE);
        float[] clean = Signals.of(voice.length, n -> n / RATE % 2 == 1 ? voice[n] : 0);
        float[] noisy = Signals.sum(clean, Signals.noise(clean.length, 0.004, 1));
        int[][] counts = new int[2][2];
        for (int at = 0; at < noisy.length; at += 160) {
            enhancer.process(noisy, at, noisy, at, 160);
            int from = at - enhancer.delay();
            // The first two bursts of this buzzing voice may be taken for a machine.
            boolean speech = from > 4 * RATE && Signals.level(clean, from, from + 160) > -40;
            if (speech || (from > RATE && Signals.level(clean, from - 2400, from + 160) < -200)) {
                counts[speech ? 1 : 0][enhancer.speechProbability() > 0.5 ? 1 : 0]++;
            }
        }

        assertThat(counts[1][1]).as("speech found").isGreaterThan(3 * counts[1][0] + 50);
        assertThat(counts[0][0]).as("pauses found").isGreaterThan(9 * counts[0][1] + 50);
    }

    @Test
    void digitalSilenceHasNoSpeech() {
        Enhancer enhancer = Enhancer.create(Settings.defaults(), RATE, 1);
        enhancer.process(Signals.voice(RATE, RATE));
        float before = enhancer.speechProbability();
        enhancer.process(new float[RATE / 10]);
        enhancer.process(new float[RATE / 10]);

        assertThat(before).isGreaterThan(0.5f);
        assertThat(enhancer.speechProbability()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewAttenuationGlidesInAndKeepsWhatWasLearned(boolean lowLatency) {
        Settings.Builder settings =
                Settings.builder().method(Method.ONLINE).latency(lowLatency ? Latency.LOW : Latency.NORMAL);
        Enhancer always = Enhancer.create(settings.maxAttenuation(20).build(), RATE, 1);
        Enhancer changed = Enhancer.create(settings.maxAttenuation(0).build(), RATE, 1);
        float[] expected = Signals.sum(Signals.tone(4 * RATE, 100, RATE, 0.3), Signals.noise(4 * RATE, 1e-5, 1));
        float[] output = expected.clone();
        always.process(expected);
        changed.process(output, 0, output, 0, 3 * RATE);
        CompletableFuture.runAsync(() -> changed.setMaxAttenuation(20)).join();
        changed.process(output, 3 * RATE, output, 3 * RATE, RATE);
        float[] bends = Signals.of(
                2 * RATE, n -> output[n + 2 * RATE] - 2 * output[n + 2 * RATE - 1] + output[n + 2 * RATE - 2]);
        int settled = 3 * RATE + RATE / 8;

        assertThat(Arrays.copyOfRange(output, settled, 4 * RATE))
                .isEqualTo(Arrays.copyOfRange(expected, settled, 4 * RATE));
        assertThat(Signals.level(output, 2 * RATE, 3 * RATE) - Signals.level(output, settled, 4 * RATE))
                .isGreaterThan(12);
        // A click would bend the wave more sharply than the tone itself does.
        assertThat(IntStream.range(0, bends.length)
                        .mapToDouble(n -> Math.abs(bends[n]))
                        .max()
                        .orElseThrow())
                .isLessThan(1.5 * 0.3 * Math.pow(2 * Math.PI * 100 / RATE, 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 100.5, Double.NaN})
    void anUnfitAttenuationIsNamed(double decibels) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Enhancer.create(Settings.defaults(), RATE, 1).setMaxAttenuation(decibels))
                .withMessageContaining(Range.plain(decibels));
    }

    @Test
    void streamsThatShareTheirModelsGiveTheBitsOfEachAlone() {
        List<float[]> inputs = IntStream.range(0, 6)
                .mapToObj(n -> Signals.sum(Signals.voice(44_100, 44_100), Signals.noise(44_100, 0.01, n)))
                .toList();
        List<float[]> alone = inputs.stream()
                .map(input -> Enhancer.create(Settings.defaults(), 44_100, 1).enhance(input))
                .toList();
        List<Enhancer> enhancers = inputs.stream()
                .map(input -> Enhancer.create(Settings.defaults(), 44_100, 1))
                .toList();

        assertThat(IntStream.range(0, 6)
                        .parallel()
                        .mapToObj(n -> enhancers.get(n).enhance(inputs.get(n)))
                        .toList())
                .containsExactlyElementsOf(alone);
    }
}
