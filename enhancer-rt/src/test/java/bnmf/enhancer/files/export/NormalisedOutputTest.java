package bnmf.enhancer.files.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.files.batch.Choices;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.files.batch.Engines;
import bnmf.enhancer.files.batch.Extras;
import bnmf.enhancer.files.batch.TimeRange;
import bnmf.enhancer.files.loudness.Loudness;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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

    @Test
    void whatIsLeftOfANoiseIsNotRaisedUnlessItIsKept() throws IOException {
        new Recording(Signals.noise(48_000, 0.1, 1), 16_000).write(studio.file("hiss.wav"), Encoding.FLOAT_32);
        Settings mild = Settings.builder().maxAttenuation(20).build();
        clean(mild, "hiss.wav", "plain.wav", Extras.NONE);

        List<String> warnings = clean(mild, "hiss.wav", "left.wav", at(-16, 0).extras());
        clean(mild, "hiss.wav", "lowered.wav", at(-55, 0).extras());
        clean(
                mild,
                "hiss.wav",
                "kept.wav",
                new Extras(List.of(TimeRange.parse("1-")), new Loudness(-16, -1), null, null, null));

        assertThat(warnings).singleElement().asString().contains("no speech was found");
        Sound.of(studio.file("left.wav")).is(Sound.of(studio.file("plain.wav")).samples(), 1e-6f);
        assertThat(measure("lowered.wav", 0).lufs()).isCloseTo(-55, within(0.3));
        assertThat(measure("kept.wav", 0).lufs()).isCloseTo(-16, within(0.3));
    }

    @Test
    void speechIsRaisedAndWhatWasRemovedGetsTheSameGain() throws IOException {
        float[] noisy = new DemoSample().noisy();
        float[] quiet = Signals.of(noisy.length, n -> noisy[n] / 16);
        new Recording(quiet, 16_000).write(studio.file("talk.wav"), Encoding.SIGNED_24);
        Extras extras = new Extras(List.of(), new Loudness(-28, -1), studio.file("removed.flac"), null, null);

        assertThat(clean(Settings.defaults(), "talk.wav", "loud.wav", extras)).isEmpty();

        float[] sum = Signals.sum(
                Sound.of(studio.file("loud.wav")).samples(),
                Sound.of(studio.file("removed.flac")).samples());
        assertThat(measure("loud.wav", 0).lufs()).isCloseTo(-28, within(0.3));
        assertThat(Levels.power(sum)).isGreaterThan(10 * Levels.power(quiet));
        assertThat(Levels.siSdr(quiet, sum)).isGreaterThan(70);
    }

    private static List<String> clean(Settings settings, String from, String to, Extras extras) {
        List<String> warnings = new ArrayList<>();
        new Denoiser(
                        new Engines(seconds -> {}, settings, false),
                        new Choices(null, true, false, 0, 0, extras),
                        warnings::add)
                .run(studio.file(from), studio.file(to), share -> {});
        return warnings;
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
