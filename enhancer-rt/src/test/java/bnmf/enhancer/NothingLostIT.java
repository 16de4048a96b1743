package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be read again is kept however a run ends, every track arrives, and what is private stays so. */
@EnabledOnOs(OS.LINUX)
class NothingLostIT {
    private static final int LENGTH = 48_000;

    @TempDir
    static Path inputs;

    /** What the same pipe gives when it just ends. */
    private static float[] whole;

    @TempDir
    Path folder;

    @BeforeAll
    static void cleanAWholePipe() throws IOException {
        new Recording(Arrays.copyOf(new DemoSample().noisy(), LENGTH), 16_000)
                .write(inputs.resolve("noisy.wav"), Encoding.SIGNED_16);
        Programs.shell(inputs, "tail -c +45 noisy.wav | tee noisy.raw | \"$0\" denoise --raw - whole.wav")
                .succeeded();
        whole = Sound.of(inputs.resolve("whole.wav")).samples();
    }

    /** A terminal signals the whole pipeline, and a service manager may signal this program alone. */
    @ParameterizedTest
    @CsvSource({"INT, all, wav, 130", "INT, all, m4a, 130", "TERM, alone, flac, 143", "HUP, alone, aiff, 129"})
    void aSignalFinishesARecording(String signal, String whom, String format, int status) throws IOException {
        Programs.need("ffmpeg");
        Files.writeString(folder.resolve("removed.wav"), "old");

        Programs.Run run = record("talk." + format + " --removed removed.wav --force", "ls talk.*", signal, whom);

        assertThat(run.status()).as(run.errors()).isEqualTo(status);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("talk." + format, "removed.wav");
        float[] talk = Arrays.copyOf(read("talk." + format), LENGTH);
        assertThat(Levels.siSdr(whole, talk)).isGreaterThan(format.equals("m4a") ? 10 : 100);
        assertThat(read("removed.wav")).hasSize(LENGTH);
    }

    @ParameterizedTest
    @CsvSource({"talk.wav, talk.wav", "talk.mp3, talk.unfinished.flac"})
    void aKilledRecordingIsWholeAsFarAsItGoes(String output, String left) throws IOException {
        Programs.need("ffmpeg");

        record(output, "find " + left + " -size +8k | grep .", "KILL", "alone");

        startsAsTheWhole(left, 4000);
    }

    @ParameterizedTest
    @CsvSource({
        "talk.aiff, talk.aiff",
        "talk.flac, talk.flac",
        "old.wav, old.unfinished.wav",
        "talk.m4a, talk.unfinished.flac"
    })
    void aFullDiskKeepsWhatHadRoomAndTheFileThatWasThere(String output, String left) throws IOException {
        Programs.need("ffmpeg");
        Files.writeString(folder.resolve("old.wav"), "old");

        Programs.Run run = Programs.shell(
                folder,
                "ulimit -f 24; cat '%s/noisy.raw' | \"$0\" denoise --raw - %s --force".formatted(inputs, output));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors())
                .contains("File too large", "are kept in " + folder.toRealPath().resolve(left));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(left, "old.wav");
        assertThat(folder.resolve("old.wav")).hasContent("old");
        startsAsTheWhole(left, 8000);
        assertThat(Sound.of(folder.resolve(left)).damage()).isEmpty();
    }

    @Test
    void nobodyMayReadAnOutputWhoMayNotReadItsInput() throws IOException {
        String modes =
                new Studio(folder).run("""
                umask 022; mkdir -p in/secret; chmod 700 in/secret; echo old >old.wav
                ff -t 0.3 -i '%s/noisy.wav' in/open.wav -t 0.3 in/own.wav -t 0.3 in/team.wav -t 0.3 in/secret/a.wav
                chmod 400 in/own.wav; chmod 640 in/team.wav
                '%s' denoise in out
                '%<s' denoise - old.wav --force --removed removed.mp3 --picture both.png <in/own.wav
                stat -c '%%a %%n' out/* old.wav removed.mp3 both.png
                """.formatted(inputs, Programs.LAUNCHER)).text();

        assertThat(modes.lines())
                .containsExactly(
                        "644 out/open.wav",
                        "600 out/own.wav",
                        "700 out/secret",
                        "640 out/team.wav",
                        "600 old.wav",
                        "600 removed.mp3",
                        "600 both.png");
    }

    @Test
    void inAFolderEachAudioTrackGetsAFile() throws IOException {
        Programs.Run run = new Studio(folder).run("""
                mkdir in alone
                ff -f lavfi -i color=s=16x16:d=0.5 -t 0.5 -i '%s/noisy.wav' -map 0 -map 1 -map 1 -c:v mpeg4 -c:a flac -ar:a:1 8000 in/talk.mkv
                ff -i in/talk.mkv -map 0:a -c:a libvorbis in/both.ogg
                '%s' denoise in out; '%<s' denoise in/talk.mkv alone; find out alone -type f | LC_ALL=C sort
                """.formatted(inputs, Programs.LAUNCHER));

        assertThat(run.text().lines())
                .containsExactly(
                        "alone/talk.track2.wav",
                        "alone/talk.wav",
                        "out/both.track2.wav",
                        "out/both.wav",
                        "out/talk.track2.wav",
                        "out/talk.wav");
        assertThat(run.errors()).isEmpty();
        assertThat(read("out/talk.wav")).hasSize(8000);
        assertThat(read("out/talk.track2.wav")).hasSize(4000).isEqualTo(read("alone/talk.track2.wav"));
    }

    /** The recorder gives all of its sound and then stays silent, with its pipe open. */
    private Programs.Run record(String arguments, String condition, String signal, String whom) {
        return Programs.shell(folder, """
                set -m +o pipefail
                env --default-signal sh -c 'cat "$0"; exec sleep 120' '%s/noisy.raw' | env --default-signal "$0" denoise --raw - %s &
                alone=$! all=-$(jobs -p)
                set +m
                until %s >/dev/null 2>&1 || ! kill -0 $alone; do sleep 0.05; done
                kill -%s -- $%s
                while kill -0 $alone 2>/dev/null; do sleep 0.05; done
                kill -KILL -- $all 2>/dev/null
                wait $alone
                """.formatted(inputs, arguments, condition, signal, whom));
    }

    private void startsAsTheWhole(String name, int leastLength) throws IOException {
        float[] kept = Sound.of(folder.resolve(name)).samples();
        assertThat(kept.length).isGreaterThanOrEqualTo(leastLength);
        assertThat(kept).isEqualTo(Arrays.copyOf(whole, kept.length));
    }

    private float[] read(String name) throws IOException {
        Sound sound = Sound.of(folder.resolve(name));
        assertThat(sound.damage()).isEmpty();
        return sound.samples();
    }
}
