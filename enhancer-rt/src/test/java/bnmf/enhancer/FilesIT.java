package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands for files, as a user runs them. */
@Order(1)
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
    void theVersionNamesTheCommitThatGitDoes() {
        String commit = Programs.shell(folder, "git -C \"$(dirname \"$0\")\" rev-parse --short=7 HEAD || echo unknown")
                .text()
                .strip();

        assertThat(Programs.enhancer("--version").text()).containsPattern("^enhancer [0-9.]+ \\(commit " + commit);
    }

    @Test
    void denoisesQuietlyThroughASymlinkFromAnyFolder() {
        Programs.Run run = Programs.shell(folder, "ln -s \"$0\" link && ./link denoise noisy.wav clean.flac")
                .succeeded();

        assertThat(run.text() + run.errors()).isEmpty();
        assertThat(Levels.siSdr(SAMPLE.clean(), read("clean.flac"))).isGreaterThan(7);
    }

    @Test
    void aShortFileTakesThePlainKernelsEvenWithVerbose() {
        Programs.Run run = Programs.shell(folder, "\"$0\" denoise --verbose noisy.wav clean.wav")
                .succeeded();

        assertThat(run.errors()).containsPattern("kernels: .*plain");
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
                "$0" denoise --latency normal noisy.wav file.wav &&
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
        assertThat(run.errors()).contains("bad.wav").contains("1 of 2 files failed; 1 skipped");
    }

    @Test
    void aFolderKeepsEachFormatOrTakesOne() throws IOException {
        new Studio(folder).run("""
                mkdir in; echo 'let a = 1;' >in/code.ts; cp noisy.wav in/a.wav
                ff -t 0.5 -i noisy.wav -f lavfi -i color=s=16x16:d=0.5 in/a.avi in/b.mpg -an in/mute.mp4 -vn -f tta in/c.bin
                """);
        Programs.Run run = Programs.shell(folder, """
                "$0" denoise in kept --keep-format && "$0" denoise in one --format flac &&
                for file in kept/* one/*; do echo "$file $(head -c 3 "$file" | tr -cd '[:alpha:]')"; done
                """).succeeded();

        assertThat(run.text().lines())
                .containsExactlyInAnyOrder(
                        "kept/a.avi RIF",
                        "kept/a.wav RIF",
                        "kept/b.mpg ",
                        "kept/c.bin TTA",
                        "one/a.avi.flac fLa",
                        "one/a.flac fLa",
                        "one/b.flac fLa",
                        "one/c.flac fLa");
        assertThat(run.errors().lines()).hasSize(2).allMatch(line -> line.contains("4 done; 2 skipped"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aNameThatIsNotUtf8KeepsItsBytes() throws IOException {
        new Studio(folder).run("""
                name=$(printf 'caf\\351'); mkdir "$name"; ff -t 0.5 -i noisy.wav "$name/$name.m4a"
                '%s' denoise "$name" "$name/out" --format mp4
                test -s "$name/out/$name.mp4"; rm -r "$name"
                """.formatted(Programs.LAUNCHER));
    }

    @Test
    void anErrorOfFfmpegWithStatus255IsNotTakenForASignal() throws IOException {
        new Studio(folder).run("""
                mkdir six; printf '#!/bin/sh\necho "[error] No such layout" >&2; exit 255' >six/ffmpeg; chmod +x six/ffmpeg
                """);

        Programs.shell(folder, "PATH=$PWD/six:$PATH \"$0\" denoise noisy.wav out.flv")
                .failed(2, "No such layout");
    }

    @Test
    void withoutFfmpegOrItsEncoderNoWorkIsDone() throws IOException {
        new Studio(folder).run("""
                mkdir bare; for tool in java sh dirname cksum find head readlink locale; do ln -s "$(command -v $tool)" bare; done
                cp -a bare poor; printf '#!/bin/sh\necho "[fatal] Unknown encoder" >&2; exit 1' >poor/ffmpeg; chmod +x poor/ffmpeg
                """);

        Programs.shell(folder, "PATH=$PWD/bare \"$0\" denoise --raw /dev/zero out.mp3")
                .failed(2, "out.mp3: this format needs ffmpeg");
        Programs.shell(folder, "PATH=$PWD/poor \"$0\" denoise --raw /dev/zero out.opus")
                .failed(2, "no encoder libopus");
        Programs.shell(folder, "PATH=$PWD/bare \"$0\" denoise noisy.wav out.aiff")
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, false"})
    void killingFfmpegOrTheProgramLeavesNothing(boolean killsFfmpeg, boolean forcibly) throws Exception {
        Programs.need("ffmpeg");
        Process endless = startOnALongFile("out.m4a");
        Predicate<ProcessHandle> writes =
                child -> child.info().commandLine().orElse("").contains("pipe:0");
        Programs.await("ffmpeg writes", () -> endless.children().anyMatch(writes));
        ProcessHandle ffmpeg = endless.children().filter(writes).findFirst().orElseThrow();

        if (forcibly) {
            ffmpeg.destroyForcibly();
        } else {
            (killsFfmpeg ? ffmpeg : endless.toHandle()).destroy();
        }

        assertThat(endless.waitFor()).isEqualTo(killsFfmpeg ? 2 : 143);
        assertThat(ffmpeg.isAlive()).isFalse();
        assertThat(folder.toFile().list()).containsExactly("noisy.wav");
    }

    @Test
    void thePictureShowsLessNoiseAfter() throws IOException {
        Programs.shell(folder, "\"$0\" denoise noisy.wav out.wav --picture both.png")
                .succeeded();

        BufferedImage image = ImageIO.read(folder.resolve("both.png").toFile());
        int half = image.getHeight() / 2;
        assertThat(redness(image, half, half)).isPositive().isLessThan(redness(image, 0, half) * 3 / 4);
    }

    @Test
    void audioIsNotWrittenToATerminal() {
        Programs.need("script");

        Programs.Run run = Programs.shell(folder, "script -qec \"'$0' denoise - - <noisy.wav\" /dev/null");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.text()).contains("is a terminal").doesNotContain("RIFF");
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

    @Test
    void theProbabilityOfSpeechIsOneMoreColumn() {
        float[] voice = Signals.voice(64_000, 16_000);
        float[] late = Signals.of(voice.length, n -> n < 32_000 ? 0 : voice[n]);
        new Recording(Signals.sum(late, Signals.noise(late.length, 0.003, 1)), 16_000)
                .write(folder.resolve("late.wav"), Encoding.SIGNED_24);
        String[] rows = Programs.shell(folder, "\"$0\" classify late.wav --interval 1 --speech")
                .succeeded()
                .text()
                .split("\n", -1);

        assertThat(rows[0]).isEqualTo("seconds,likeliest,babble,traffic,machines,water,wind,other,speech");
        assertThat(rows[2]).matches("2.000,.*,0\\.[01]\\d\\d");
        assertThat(rows[4]).matches("4.000,.*,0\\.[3-9]\\d\\d");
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
            denoise noisy.wav out.xyz                         | must end in a known format
            denoise noisy.wav out.wav --bitrate 64k           | is for a lossy output
            denoise noisy.wav out.mp3 --bitrate fast          | as in 128k
            denoise noisy.wav out.wav --format mp3            | are for a folder
            denoise noisy.wav out.wav --picture noisy.wav -f  | must end in .png
            denoise - out.wav --loudness -16 <noisy.wav       | needs two passes
            denoise noisy.wav out.wav --loudness 16           | from -60 to -5
            denoise noisy.wav out.wav --removed ./out.wav     | is the output too
            denoise noisy.wav out.wav --removed noisy.wav -f  | the output is the input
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
        Process endless = startOnALongFile("out.flac");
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

    private Process startOnALongFile(String output) throws IOException {
        Programs.shell(folder, "truncate -s 20G noisy.wav").succeeded();
        return new ProcessBuilder(Programs.LAUNCHER, "denoise", "--raw", "noisy.wav", output)
                .directory(folder.toFile())
                .start();
    }

    private static long redness(BufferedImage image, int top, int height) {
        int width = image.getWidth();
        return Arrays.stream(image.getRGB(0, top, width, height, null, 0, width))
                .mapToLong(rgb -> rgb >> 16 & 0xff)
                .sum();
    }

    private float[] read(String name) {
        return Recording.read(folder.resolve(name), damage -> assertThat(damage).isNull())
                .samples();
    }
}
