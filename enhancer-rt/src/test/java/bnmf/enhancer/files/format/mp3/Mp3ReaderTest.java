package bnmf.enhancer.files.format.mp3;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Mp3ReaderTest {
    private static final String REFERENCE = "mpg123 -q -e f32 -s in.mp3";
    private static final float ROUNDING = 1e-5f;

    @TempDir
    static Path folder;

    private static Studio studio;

    @BeforeAll
    static void makeMusic() throws IOException {
        studio = new Studio(folder, "lame", "mpg123");
        studio.run("ff " + Studio.MUSIC + " in.wav");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--resample 8", "--resample 11.025 -m m", "--resample 12", "--resample 16 -V2", "--resample 22.05",
                        "--resample 24 -V0",
                "--resample 32 -m m -p", "-b 320 -m s", "--resample 48 -V5", "-t -m f", "--freeformat -b 150",
                        "--freeformat -b 600"
            })
    void decodesWhatMpg123Decodes(String options) throws IOException {
        Sound.of(encode(options)).is(studio.floats(REFERENCE), ROUNDING);
    }

    /** No encoder at hand writes intensity stereo, so it is switched on in a file whose right channel is silent. */
    @Test
    void decodesIntensityStereo() throws IOException {
        studio.run(
                "ff -i in.wav -af 'pan=stereo|c0=c1|c1=0*c0' left.wav; lame --quiet -t -m s --resample 48 -b 128 left.wav in.mp3");
        byte[] mp3 = studio.bytes("in.mp3");
        for (int frame = 0; frame < mp3.length; frame += 384) {
            mp3[frame + 3] = 0x50;
        }
        Files.write(studio.file("in.mp3"), mp3);

        Sound.of(mp3).is(studio.floats("ff -i in.mp3 -f f32le -"), ROUNDING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-b 128", "-t"})
    void tagsAtTheEndCostNothing(String options) throws IOException {
        byte[] mp3 = encode(options);
        float[] expected = studio.floats(REFERENCE);
        byte[] lyrics = "LYRICSBEGININD0000210000021LYRICS200".getBytes(US_ASCII);

        for (byte[] tag : List.of(Studio.id3v1("title"), Studio.ape("Title", "title"), lyrics, new byte[500])) {
            Sound.of(Studio.join(mp3, tag)).is(expected, ROUNDING);
            Sound.of(Studio.join(mp3, tag, Studio.id3v1("title"))).is(expected, ROUNDING);
        }
    }

    @ParameterizedTest
    @CsvSource({"-t -b 128, 0", "-b 128, 0", "-V2, 0", "-V2, 2000"})
    void whatFollowsAHoleKeepsItsTime(String options, int removed) throws IOException {
        byte[] mp3 = encode(options);
        float[] whole = studio.floats(REFERENCE);
        Files.write(
                studio.file("hole.mp3"),
                Studio.join(
                        Arrays.copyOf(mp3, 4000), new byte[3000 - removed], Arrays.copyOfRange(mp3, 7000, mp3.length)));

        Sound sound = Sound.of(studio.file("hole.mp3"));

        assertThat(sound.samples()).hasSameSizeAs(whole);
        sound.endsAs(whole, 20_000, ROUNDING);
        assertThat(sound.damage().orElseThrow()).contains("damaged frames");
    }

    @Test
    void aHoleThatNothingMeasuresIsNotSaidToBeFilled() throws IOException {
        byte[] mp3 = encode("-t -b 128");

        Sound sound = Sound.of(Studio.join(Arrays.copyOf(mp3, 4000), Arrays.copyOfRange(mp3, 7000, mp3.length)));

        assertThat(sound.damage().orElseThrow()).contains("may come early").doesNotContain("silence");
    }

    @Test
    void aMonoStartLeavesTheRestInStereo() throws IOException {
        byte[] jingle = encode("-m m --resample 22.05");
        int jingleFrames = studio.floats(REFERENCE).length;
        byte[] programme = encode("-b 128");
        float[] expected = studio.floats(REFERENCE);
        Files.write(studio.file("both.mp3"), Studio.join(jingle, programme));

        Sound sound = Sound.of(studio.file("both.mp3"));

        assertThat(sound.samples()).hasSize(4 * jingleFrames + expected.length);
        sound.endsAs(expected, expected.length, ROUNDING);
        assertThat(sound.damage().orElseThrow()).contains("read as 44100 Hz, stereo");
    }

    @Test
    void mayStartInTheMiddleOfAFrame() throws IOException {
        byte[] mp3 = encode("-b 128");
        Files.write(studio.file("in.mp3"), Arrays.copyOfRange(mp3, 3000, mp3.length));

        Sound.of(studio.bytes("in.mp3")).is(studio.floats(REFERENCE), ROUNDING);
    }

    @Test
    void eachOfTwoJoinedFilesLosesItsPadding() throws IOException {
        byte[] mp3 = encode("--add-id3v2 --tt title");

        Sound.of(Studio.join(mp3, mp3)).is(studio.floats(REFERENCE + ";" + REFERENCE), ROUNDING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-b 128", "-t"})
    void aCutFileSaysSo(String options) throws IOException {
        assertThat(Sound.of(Arrays.copyOf(encode(options), 9000)).damage().orElseThrow())
                .contains("cut short");
    }

    private static byte[] encode(String options) throws IOException {
        studio.run("lame --quiet " + options + " in.wav in.mp3");
        return studio.bytes("in.mp3");
    }
}
