package bnmf.enhancer.files.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import bnmf.enhancer.files.batch.Choices;
import bnmf.enhancer.files.batch.Extras;
import bnmf.enhancer.files.loudness.Loudness;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalisedOutputTest {
    @TempDir
    static Path folder;

    private static Studio studio;

    @BeforeAll
    static void makeInputs() throws IOException {
        studio = new Studio(folder);
        studio.run("ff " + Studio.MUSIC + " -af volume=-20dB quiet.wav");
    }

    /** At -8 LUFS the limiter has much to do. LAME lowers what it encodes by about half a dB. */
    @ParameterizedTest
    @CsvSource({"wav, -30", "flac, -8", "mp3, -16", "opus, -10"})
    void ffmpegsMeterFindsTheTarget(String format, double lufs) throws IOException {
        assertThat(studio.pass("quiet.wav", "out." + format, at(lufs, 0))).isEmpty();

        Loudness read = measure("out." + format, 0);
        assertThat(read.lufs()).isCloseTo(lufs, within(0.3));
        assertThat(read.truePeak()).isLessThanOrEqualTo(-1);
        assertThat(folder).isDirectoryNotContaining("glob:**.part");
    }

    @Test
    void soundThatNeedsNoLimitingIsOnlyScaled() throws IOException {
        studio.pass("quiet.wav", "scaled.wav", at(-25, 0));

        float[] expected = Sound.of(studio.file("quiet.wav")).samples();
        double gain = Math.pow(10, (-25 - measure("quiet.wav", 0).lufs()) / 20);
        for (int n = 0; n < expected.length; n++) {
            expected[n] *= (float) gain;
        }
        Sound.of(studio.file("scaled.wav")).is(expected, 0.005f);
    }

    @Test
    void eachTrackOfAVideoGetsItsOwnGain() throws IOException {
        studio.run("ff -f lavfi -i color=s=16x16:d=1 -i quiet.wav -map 0 -map 1 -map 1 -filter:a:1 volume=9dB"
                + " -c:v mpeg4 -c:a flac two.mkv");

        studio.pass("two.mkv", "both.mkv", at(-20, 0));
        List<String> warnings = studio.pass("two.mkv", "second.mkv", at(-20, 2));

        assertThat(List.of(measure("both.mkv", 0), measure("both.mkv", 1), measure("second.mkv", 1)))
                .allSatisfy(read -> assertThat(read.lufs()).isCloseTo(-20, within(0.3)));
        assertThat(warnings).singleElement().asString().contains("track 1 is copied as it is");
    }

    @ParameterizedTest
    @CsvSource({"0, too quiet", "'not(mod(n\\,8000))', cannot reach -5.0 LUFS"})
    void whatCannotBeThatLoudGetsAWarning(String signal, String warning) throws IOException {
        studio.run("ff -f lavfi -i 'aevalsrc=" + signal + ":s=16000:d=1' thin.wav");

        assertThat(studio.pass("thin.wav", "thin.flac", at(-5, 0)))
                .singleElement()
                .asString()
                .contains(warning);
    }

    private static Choices at(double lufs, int track) {
        return new Choices(
                null, true, false, 0, track, new Extras(List.of(), new Loudness(lufs, -1), null, null, null));
    }

    private static Loudness measure(String name, int sound) throws IOException {
        String log = studio.run(
                        "ffmpeg -nostdin -i " + name + " -map 0:a:" + sound + " -af ebur128=peak=true -f null -")
                .errors();
        return new Loudness(
                Double.parseDouble(log.replaceFirst("(?s).*I: +(\\S+) LUFS.*", "$1")),
                Double.parseDouble(log.replaceFirst("(?s).*Peak: +(\\S+) dBFS.*", "$1")));
    }
}
