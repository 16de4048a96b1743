package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.method.train.Trainer;
import bnmf.enhancer.method.train.TrainingSet;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnhancerTest {
    private static final int RATE = 16_000;
    private static final float[] VOICE = Signals.voice(3 * RATE, RATE);
    private static final float[] NOISY = Signals.sum(VOICE, Signals.noise(VOICE.length, 0.02, 1));

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodImprovesAVoiceInNoise(Method method) {
        TrainingSet hiss = new TrainingSet(300, 1);
        hiss.add(Signals.noise(3 * RATE, 1, 2));
        List<SourceModel> models = method == Method.ONLINE || method == Method.AUTO
                ? List.of()
                : List.of(new Trainer(4, 10, 1).train(Kind.NOISE, "hiss", hiss, bound -> {}));
        Settings settings =
                Settings.builder().method(method).noiseModels(models).build();

        assertThat(Signals.snr(VOICE, Enhancer.create(settings, RATE, 1).enhance(NOISY)))
                .isGreaterThan(Signals.snr(VOICE, NOISY) + 4);
    }

    @Property(tries = 12, seed = "1")
    void anySplitIntoBlocksGivesTheSameOutput(@ForAll long seed, @ForAll boolean lowLatency) {
        Settings settings = Settings.builder()
                .latency(lowLatency ? Latency.LOW : Latency.NORMAL)
                .build();
        float[] whole = Arrays.copyOf(NOISY, RATE);
        float[] split = whole.clone();
        Enhancer.create(settings, RATE, 1).process(whole);
        Enhancer enhancer = Enhancer.create(settings, RATE, 1);
        Random random = new Random(seed);
        for (int from = 0, count; from < split.length; from += count) {
            count = Math.min(split.length - from, random.nextInt(random.nextBoolean() ? 5 : 900));
            enhancer.process(split, from, split, from, count);
        }

        assertThat(split).isEqualTo(whole);
    }

    @ParameterizedTest
    @CsvSource({"16000, false, 32", "16000, true, 8", "44100, false, 32", "44100, true, 8", "48000, true, 8"})
    void laterInputNeverChangesOutputEarlierThanTheDelay(int rate, boolean lowLatency, int millis) {
        Enhancer enhancer = Enhancer.create(
                Settings.builder()
                        .latency(lowLatency ? Latency.LOW : Latency.NORMAL)
                        .build(),
                rate,
                1);
        float[] input = Signals.sum(Signals.voice(rate, rate), Signals.noise(rate, 0.02, 1));
        float[] before = enhancer.enhance(input);

        assertThat(enhancer.delay()).isBetween(millis * rate / 1020, millis * rate / 1000);
        for (int cut : new int[] {rate / 2, rate / 2 + 63, rate / 2 + 191}) {
            float[] changed = Signals.of(rate, n -> n < cut ? input[n] : 0.5);
            assertThat(Arrays.mismatch(before, enhancer.enhance(changed))).isBetween(cut - enhancer.delay(), cut);
        }
    }

    @Property(tries = 25, seed = "2")
    void withNoAttenuationTheInputComesBackUnshifted(
            @ForAll @IntRange(min = 8_000, max = 192_000) int rate,
            @ForAll @IntRange(min = 1, max = 3) int channels,
            @ForAll boolean lowLatency) {
        Settings settings = Settings.builder()
                .latency(lowLatency ? Latency.LOW : Latency.NORMAL)
                .maxAttenuation(0)
                .build();
        float[] noise = Signals.noise(rate / 8 * channels, 0.1, rate);

        assertThat(Signals.snr(noise, Enhancer.create(settings, rate, channels).enhance(noise)))
                .isGreaterThan(90);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 255, 257, 51_761})
    void outputHasTheLengthOfTheInput(int length) {
        assertThat(Enhancer.create(Settings.defaults(), RATE, 1).enhance(Signals.noise(length, 0.1, 1)))
                .hasSize(length);
    }

    @Test
    void flushingGivesTheRestAndAColdStart() {
        Enhancer enhancer = Enhancer.create(Settings.defaults(), RATE, 1);
        float[] whole = enhancer.enhance(NOISY);
        enhancer.process(NOISY.clone());

        assertThat(enhancer.flush())
                .isEqualTo(Arrays.copyOfRange(whole, whole.length - enhancer.delay(), whole.length));
        assertThat(enhancer.enhance(NOISY)).isEqualTo(whole);
    }

    @Test
    void channelsShareTheirGainsEvenInOppositePhase() {
        float[] stereo = Signals.of(2 * NOISY.length, n -> NOISY[n / 2] * (n % 2 == 0 ? 1 : -0.5));
        float[] output = Enhancer.create(Settings.defaults(), RATE, 2).enhance(stereo);
        float[] left = Signals.of(NOISY.length, n -> output[2 * n]);

        assertThat(Signals.of(NOISY.length, n -> -2 * output[2 * n + 1])).containsExactly(left, within(1e-6f));
        assertThat(Signals.snr(VOICE, left)).isGreaterThan(Signals.snr(VOICE, NOISY) + 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {8_000, 22_050, 48_000})
    void otherRatesAreCleanedToo(int rate) {
        float[] voice = Signals.voice(3 * rate, rate);
        float[] noisy = Signals.sum(voice, Signals.noise(voice.length, 0.02, 1));

        assertThat(Signals.snr(
                        voice, Enhancer.create(Settings.defaults(), rate, 1).enhance(noisy)))
                .isGreaterThan(Signals.snr(voice, noisy) + 4);
    }

    @Test
    void onlyTodaysRefinerGoesToSilenceByDefault() {
        List<Settings.Builder> builders = List.of(
                Settings.builder(),
                Settings.builder().refine(false),
                Settings.builder().method(Method.ONLINE),
                Settings.builder().refinerModel(new RefinerModel(new short[280_320])),
                Settings.builder().refine(false).maxAttenuation(36));

        assertThat(builders.stream().map(builder -> builder.build().maxAttenuation()))
                .containsExactly(100f, 24f, 24f, 24f, 36f);
    }

    @Test
    void aLearnerThatNeverAnswersHoldsNothingUp() {
        float[] output = Enhancer.create(
                        Settings.builder().method(Method.ONLINE).build(), RATE, 1, task -> {})
                .enhance(NOISY);

        assertThat(Signals.snr(VOICE, output)).isGreaterThan(Signals.snr(VOICE, NOISY) + 4);
    }

    @Test
    void theClassifierFollowsAChangeOfNoise() {
        float[] hiss = Signals.noise(4 * RATE, 0.02, 3);
        float[] hum = Signals.sum(Signals.tone(4 * RATE, 300, RATE, 0.05), Signals.noise(4 * RATE, 0.001, 4));
        Map<String, float[]> noises = new TreeMap<>(Map.of("hiss", hiss, "hum", hum));
        List<SourceModel> models = new ArrayList<>();
        noises.forEach((name, noise) -> {
            TrainingSet set = new TrainingSet(100, 1);
            set.add(noise);
            models.add(new Trainer(3, 10, 1).train(Kind.NOISE, name, set, bound -> {}));
        });
        Enhancer enhancer = Enhancer.create(
                Settings.builder().method(Method.HMM).noiseModels(models).build(), RATE, 1);

        noises.forEach((name, noise) -> {
            enhancer.enhance(Signals.sum(Signals.voice(noise.length, RATE), noise));
            assertThat(enhancer.noiseProbabilities()[enhancer.noiseTypes().indexOf(name)])
                    .isGreaterThan(0.8f);
        });
    }

    @Test
    void learningGoesOnAfterTheExecutorRejectsATask() {
        AtomicInteger tasks = new AtomicInteger();
        Enhancer.create(Settings.defaults(), RATE, 1, task -> {
                    if (tasks.incrementAndGet() == 1) {
                        throw new RejectedExecutionException();
                    }
                    task.run();
                })
                .enhance(NOISY);

        assertThat(tasks).hasValueGreaterThan(5);
    }

    @Test
    void unfitArgumentsAreNamed() {
        assertThatThrownBy(() -> Enhancer.create(Settings.defaults(), 7_999, 1)).hasMessageContaining("7999");
        assertThatThrownBy(() -> Enhancer.create(Settings.defaults(), RATE, 65)).hasMessageContaining("65");
        assertThatThrownBy(() -> Enhancer.create(Settings.defaults(), RATE, 2).process(new float[3]))
                .hasMessageContaining("2 channels");
        assertThatThrownBy(() -> Settings.builder().maxAttenuation(Double.NaN)).hasMessageContaining("max_attenuation");
        assertThatThrownBy(() -> Settings.builder().method(Method.SUPERVISED).build())
                .hasMessageContaining("exactly one noise model");
    }
}
