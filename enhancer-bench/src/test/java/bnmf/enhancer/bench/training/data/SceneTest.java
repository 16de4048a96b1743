package bnmf.enhancer.bench.training.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SceneTest {
    private static final int RATE = 16_000;
    private static final int SPEAKERS = 40;

    @TempDir
    static Path folder;

    private static Corpus.Split corpus;

    /** Each speaker has a file in each of two folders, and a length that tells who it is. */
    @BeforeAll
    static void record() throws IOException {
        for (String name : List.of("one", "two", "noise", "cache")) {
            Files.createDirectory(folder.resolve(name));
        }
        for (int speaker = 0; speaker < SPEAKERS; speaker++) {
            int length = 2 * RATE + 256 * speaker;
            float[] voice = Signals.sum(Signals.voice(length, RATE), Signals.noise(length, 1e-5, speaker));
            for (String source : List.of("one", "two")) {
                new Recording(voice, RATE)
                        .write(folder.resolve(source).resolve(speaker + "-" + source + ".wav"), Encoding.FLOAT_32);
            }
            new Recording(Signals.noise(RATE / 2, 0.1, speaker), RATE)
                    .write(folder.resolve("noise").resolve(speaker + ".wav"), Encoding.FLOAT_32);
        }
        corpus = Corpus.read(
                new Corpus.Sources(
                        List.of(folder.resolve("one")),
                        List.of(folder.resolve("two")),
                        List.of(),
                        List.of(folder.resolve("noise")),
                        List.of(),
                        List.of()),
                folder.resolve("cache"),
                0.6);
    }

    @Test
    void noSpeakerIsBothTrainedOnAndHeldOut() {
        assertThat(speakers(corpus.heldOut())).isNotEmpty().doesNotContainAnyElementsOf(speakers(corpus.training()));
        assertThat(speakers(corpus.heldOut()).size()
                        + speakers(corpus.training()).size())
                .isEqualTo(SPEAKERS);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void scenesRepeatAndNoneHasDigitalSilenceOrAnUnboundedLevel(Kind kind) {
        for (int seed = 0; seed < 25; seed++) {
            Scene scene = Scene.mix(corpus.training(), new Dice(seed), 290, kind);
            int frame = scene.rate() * 32 / 1000;

            for (int at = 0; at + frame <= scene.heard().length; at += frame) {
                assertThat(Signals.level(scene.heard(), at, at + frame))
                        .as("seed %d", seed)
                        .isBetween(-160.0, 45.0);
            }
            assertThat(Signals.level(scene.wanted(), 0, scene.wanted().length))
                    .as("seed %d", seed)
                    .isLessThan(12);
        }
        assertThat(Scene.mix(corpus.training(), new Dice(1), 100, kind).noisy())
                .isEqualTo(Scene.mix(corpus.training(), new Dice(1), 100, kind).noisy());
    }

    @Test
    void theTargetIsTheDirectSoundAndTheRoomsFirst50Milliseconds() {
        for (int seed = 0; seed < 20; seed++) {
            float[] click = new float[RATE];
            click[0] = 1;
            double directDb = seed - 8;
            Acoustics.Heard heard = new Acoustics(corpus.training(), new Dice(seed), RATE).hear(click, directDb);
            double direct = heard.whole()[0] * heard.whole()[0];

            assertThat(10 * Math.log10(direct / (RATE * Levels.power(heard.whole()) - direct)))
                    .isCloseTo(directDb, within(0.1));
            assertThat(Arrays.copyOf(heard.early(), 320))
                    .containsExactly(Arrays.copyOf(heard.whole(), 320), within(1e-5f));
            assertThat(Signals.level(heard.early(), 1040, RATE)).isLessThan(-120);
            assertThat(Signals.level(heard.whole(), 1040, 2000)).isGreaterThan(-100);
        }
    }

    private static Set<Integer> speakers(Corpus half) {
        Dice dice = new Dice(1);
        return Stream.generate(() -> half.voices.draw(dice))
                .limit(30)
                .flatMap(List::stream)
                .map(Clip::length)
                .collect(Collectors.toSet());
    }
}
