package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bnmf.enhancer.demo.DemoSample;
import bnmf.enhancer.file.Recording;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands for files, as a user runs them. */
class FilesIT {
    private static final DemoSample SAMPLE = new DemoSample();

    @TempDir
    Path folder;

    private Path noisy;

    @BeforeEach
    void writeInput() {
        noisy = folder.resolve("noisy.wav");
        new Recording(SAMPLE.noisy(), 16_000).write(noisy, Encoding.SIGNED_16);
    }

    @Test
    void denoisesQuietlyThroughASymlinkFromAnyFolder() {
        Programs.Run run = Programs.shell(folder, "ln -s \"$0\" link && ./link denoise noisy.wav clean.flac")
                .succeeded();

        assertThat(run.text() + run.errors()).isEmpty();
        assertThat(Levels.siSdr(SAMPLE.clean(), read("clean.flac"))).isGreaterThan(7);
    }

    @Test
    void theDemoLeavesItsFilesAndItsGain() {
        Programs.Run run = Programs.enhancer("demo", "--silent", "-o", folder).succeeded();

        double gain =
                Levels.siSdr(SAMPLE.clean(), read("after.wav")) - Levels.siSdr(SAMPLE.clean(), read("before.wav"));
        assertThat(Double.parseDouble(run.text().replaceAll("(?s).*a gain of (\\S+) dB.*", "$1")))
                .isCloseTo(gain, within(0.1))
                .isGreaterThan(4);
        assertThat(folder.resolve("spectrogram.png")).isNotEmptyFile();
    }

    @Test
    void pipesGiveWhatFilesGiveAndAClosedOneEndsQuietly() {
        Programs.need("sox");
        Programs.shell(folder, """
                "$0" denoise noisy.wav file.wav &&
                sox noisy.wav -t raw - | "$0" denoise --raw - - | sox -t s16 -r 16000 - -t wav - 2>/dev/null |
                  "$0" denoise --max-attenuation 0 - - | sox -V1 - piped.wav
                """).succeeded();
        Programs.Run cut = Programs.shell(folder, "\"$0\" denoise --raw - - </dev/zero | head -c 100")
                .succeeded();

        assertThat(read("piped.wav")).isEqualTo(read("file.wav"));
        assertThat(cut.errors()).isEmpty();
    }

    @Test
    void aFolderKeepsItsStructureAndGoesOnPastABadFile() {
        Programs.Run run = Programs.shell(folder, """
                name=$(printf 'caf\\303\\251 \\346\\227\\245'); mkdir -p in/deep; echo notes >in/notes.txt; echo no >in/bad.wav
                cp noisy.wav "in/deep/$name.dat"
                env -u LANG -u LC_ALL -u LC_CTYPE "$0" denoise in out; echo $?; find out -type f
                """);

        assertThat(run.text()).isEqualTo("2\nout/deep/caf\u00e9 \u65e5.wav\n");
        assertThat(run.errors()).contains("bad.wav").contains("1 of 2 files failed");
    }

    @Test
    void aTrainedNoiseIsNamedByTheClassifier() {
        float[] hum = Signals.sum(Signals.tone(96_000, 700, 48_000, 0.1), Signals.noise(96_000, 0.001, 1));
        new Recording(hum, 48_000).write(folder.resolve("hum.wav"), Encoding.SIGNED_24);
        Programs.Run run = Programs.shell(folder, """
                "$0" train noise hum.wav -o hum.bnmf --name '=hum, loud' --vectors 4 --iterations 10 >&2 &&
                "$0" train noise noisy.wav -o fan.bnmf --vectors 4 --iterations 10 >&2 &&
                "$0" classify hum.wav --noise-model fan.bnmf --noise-model hum.bnmf
                """).succeeded();

        assertThat(run.text())
                .startsWith("seconds,likeliest,fan,\"'=hum, loud\"\n")
                .contains("\n2.000,\"'=hum, loud\",0.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            denoise none.wav out.wav                          | none.wav: no such file
            denoise noisy.wav ./noisy.wav --force             | the output is the input
            denoise - noisy.wav --force <noisy.wav            | the output is the input
            classify noisy.wav >/dev/full                     | standard output: No space
            denoise noisy.wav old.wav                         | give --force
            denoise old.wav out.wav                           | not audio
            denoise noisy.wav out.wav --noise-model old.wav   | not a model file
            denoise noisy.wav out.wav --method supervised     | exactly one noise model
            denoise noisy.wav out.wav --max-attenuation 9,5   | decimal comma
            denoise noisy.wav                                 | --help
            train noise noisy.wav -o noisy.wav --force        | the output is an input
            check-config old.wav                              | old.wav:1
            """)
    void badInputGetsOneLineAndHarmsNothing(String arguments, String cause) throws IOException {
        Files.writeString(folder.resolve("old.wav"), "old");
        byte[] input = Files.readAllBytes(noisy);

        Programs.shell(folder, "\"$0\" " + arguments).failed(2, cause);

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("noisy.wav", "old.wav");
        assertThat(noisy).hasBinaryContent(input);
    }

    @Test
    void aFullDiskOrASignalLeavesNoHalfOutput() throws Exception {
        Programs.shell(folder, "ulimit -f 20; trap '' XFSZ; \"$0\" denoise noisy.wav out.wav")
                .failed(2, "out.wav: File too large");
        Process endless = new ProcessBuilder(
                        Programs.LAUNCHER,
                        "denoise",
                        "--raw",
                        "/dev/zero",
                        folder.resolve("out.flac").toString())
                .start();
        Programs.await("it writes", () -> folder.toFile().list().length == 2);
        endless.destroy();
        endless.waitFor();

        assertThat(folder.toFile().list()).containsExactly("noisy.wav");
    }

    @Test
    void withNoDeviceLivePointsToTheDemo() {
        assumeTrue(Programs.enhancer("devices").status() != 0, "this machine has a microphone");

        Programs.enhancer("live").failed(3, "enhancer demo");
    }

    private float[] read(String name) {
        return Recording.read(folder.resolve(name), damage -> assertThat(damage).isNull())
                .samples();
    }
}
