package bnmf.enhancer.files.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.Sound;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CleaningTest {
    private static final int RATE = 16_000;
    private static final Settings PLAIN =
            Settings.builder().method(Method.ONLINE).build();

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private float[] input;

    /** It is longer than a block. */
    @BeforeEach
    void writeInput() throws IOException {
        float[] noisy = Signals.sum(Signals.voice(5 * RATE, RATE), Signals.noise(5 * RATE, 0.02, 1));
        new Recording(noisy, RATE).write(folder.resolve("in.wav"), Encoding.SIGNED_16);
        input = read("in.wav");
    }

    @Test
    void theOutputAndWhatWasRemovedAddUpToTheInput() throws IOException {
        float[] output = clean(PLAIN, "1-2");

        assertThat(Signals.sum(output, read("removed.flac"))).isEqualTo(input);
        assertThat(Levels.power(read("removed.flac"))).isGreaterThan(0.01 * 0.01);
    }

    @Test
    void aKeptStretchIsTheInputAndTheRestIsCleanedAsEver() throws IOException {
        float[] usual = clean(PLAIN);

        float[] output = clean(PLAIN, "0.5-1", "0.75-0:01.5", "4-", "60-70");

        assertThat(between(output, 0.5, 1.5)).isEqualTo(between(input, 0.5, 1.5));
        assertThat(between(output, 4, 5)).isEqualTo(between(input, 4, 5));
        assertThat(between(output, 1.53, 3.97)).isEqualTo(between(usual, 1.53, 3.97));
        assertThat(between(output, 1.505, 1.515))
                .isNotEqualTo(between(usual, 1.505, 1.515))
                .isNotEqualTo(between(input, 1.505, 1.515));
        assertThat(warnings).singleElement().asString().contains("nothing is kept from 60.0 s");
    }

    @ParameterizedTest
    @EnumSource(Latency.class)
    void gainAndLimiterGiveTheBitsThatTheLibraryGives(Latency latency) throws IOException {
        Settings loud = PLAIN.toBuilder().latency(latency).gain(24).ceiling(-3).build();
        float[] noisy = Arrays.copyOf(input, 70_001);
        new Recording(noisy, RATE).write(folder.resolve("in.wav"), Encoding.FLOAT_32);

        float[] output = clean(loud);

        // The library's limiter also hears what rings before the start and after the end.
        assertThat(between(output, 1, 4.3))
                .isEqualTo(between(Enhancer.create(loud, RATE, 1).enhance(noisy), 1, 4.3));
        assertThat(output).hasSameSizeAs(noisy);
    }

    @Test
    void gainTrebleAndLevelChangeNeitherAKeptStretchNorWhatWasRemoved() throws IOException {
        float[] plain = clean(PLAIN, "2-3");
        float[] removed = read("removed.flac");

        float[] output = clean(PLAIN.toBuilder().gain(6).treble(6).level(-6).build(), "2-3");

        assertThat(read("removed.flac")).isEqualTo(removed);
        assertThat(between(output, 2, 3)).isEqualTo(between(input, 2, 3));
        assertThat(Levels.power(between(output, 3.1, 5))).isGreaterThan(3 * Levels.power(between(plain, 3.1, 5)));
    }

    @Test
    void theCeilingHoldsInAKeptStretchAndItsFadesToo() throws IOException {
        float[] output = clean(PLAIN.toBuilder().gain(24).ceiling(-30).build(), "0.31-0.33", "1-2.2");

        Arrays.sort(output);
        assertThat((double) Math.max(-output[0], output[output.length - 1])).isBetween(0.031, Math.pow(10, -1.5));
    }

    @Test
    void aHotInputIsLimitedAndStillAddsUp() throws IOException {
        float[] speech = new DemoSample().clean();
        float scale = (float) (0.35 / Math.sqrt(Levels.power(speech)));
        new Recording(Signals.of(speech.length, n -> scale * speech[n]), RATE)
                .write(folder.resolve("in.wav"), Encoding.SIGNED_16);
        input = read("in.wav");
        float[] unlimited = Enhancer.create(PLAIN, RATE, 1).enhance(input);

        float[] output = clean(PLAIN);

        assertThat(IntStream.range(0, output.length).filter(n -> Math.abs(unlimited[n]) > 1.001))
                .hasSizeGreaterThan(100);
        assertThat(IntStream.range(0, output.length)
                        .filter(n -> Math.abs(unlimited[n]) > 1.001 && Math.abs(output[n]) > 0.991))
                .isEmpty();
        assertThat(Levels.siSdr(unlimited, output)).isGreaterThan(20);
        assertThat(Signals.sum(output, read("removed.flac"))).isEqualTo(input);
        assertThat(warnings).isEmpty();
    }

    @Test
    void whatWasRemovedIsLimitedToo() throws IOException {
        new Recording(Signals.noise(RATE, 2, 1), RATE).write(folder.resolve("in.wav"), Encoding.FLOAT_32);

        clean(PLAIN);

        float[] removed = read("removed.flac");
        assertThat(removed).hasSize(RATE).doesNotContain(-1f);
        assertThat(Levels.siSdr(read("in.wav"), removed)).isGreaterThan(6);
        assertThat(warnings).singleElement().asString().contains("do not add up");
    }

    @ParameterizedTest
    @CsvSource({"0-12.5, 0, 12.5", "1:30-1:02:03.25, 90, 3723.25", "90:00 -, 5400, Infinity"})
    void timesAreSecondsOrThoseOfAClock(String text, double from, double to) {
        assertThat(TimeRange.parse(text)).isEqualTo(new TimeRange(from, to));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "-5", "3-3", "9-2", "1:75-2:00", "1,5-3", "1-2-3"})
    void anythingElseIsNoRange(String text) {
        assertThatThrownBy(() -> TimeRange.parse(text)).hasMessageContaining("'" + text + "'");
    }

    private float[] clean(Settings settings, String... kept) throws IOException {
        Extras extras = new Extras(
                Stream.of(kept).map(TimeRange::parse).toList(), null, folder.resolve("removed.flac"), null, null);
        new Denoiser(
                        new Engines(seconds -> {}, settings, false),
                        new Choices(null, true, false, 0, 0, extras),
                        warnings::add)
                .run(folder.resolve("in.wav"), folder.resolve("out.wav"), share -> {});
        return read("out.wav");
    }

    private float[] read(String name) throws IOException {
        return Sound.of(folder.resolve(name)).samples();
    }

    private static float[] between(float[] samples, double from, double to) {
        return Arrays.copyOfRange(samples, (int) (from * RATE), (int) (to * RATE));
    }
}
