package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.demo.DemoSample;
import bnmf.enhancer.file.Recording;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.pcm.Resampler;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The program on real Java Sound lines, against a private PulseAudio server. Nothing here asserts a time. */
@Timeout(180)
class LiveIT {
    /** Starts a command of the launcher, and waits for a line of its log. */
    private static final String HELPERS = """
            start() { "$0" "$@" 2>log & program=$!; trap 'kill $program 2>/dev/null || true' EXIT; await opened; }
            await() { for _ in $(seq 600); do grep -q "$1" log && return; sleep 0.1; done; cat log >&2; exit 9; }
            stop() { kill -"$1" $program; wait $program; }
            record() { parec -d "$1" --raw --format=s16le --rate=16000 --channels=1 --latency-msec=100 >heard & recorder=$!
              paplay -d mic noisy.wav; sleep 1; kill $recorder; }
            """;

    private static final DemoSample SAMPLE = new DemoSample();

    @TempDir
    Path folder;

    @BeforeEach
    void writeInput() {
        Programs.need("pulseaudio", "pactl", "parec");
        new Recording(SAMPLE.noisy(), 16_000).write(folder.resolve("noisy.wav"), Encoding.SIGNED_16);
    }

    @ParameterizedTest
    @ValueSource(ints = {16_000, 48_000})
    void speechIsCleanerAtTheHeadphones(int rate) throws IOException {
        String log = underVirtualAudio(
                rate, "start live --buffer 120 --rate " + rate + "; record headphones.monitor; stop TERM");

        assertThat(log).containsOnlyOnce("feed back").contains(rate + " Hz").contains("played");
        assertThat(medianGain()).isGreaterThan(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--low-latency", "--buffer 2", "--buffer 700"})
    void audioGetsGoingWithAnyBuffer(String flags) throws IOException {
        assertThat(underVirtualAudio(16_000, "start live " + flags + "; stop TERM"))
                .contains("opened")
                .doesNotContain("stopped answering");
    }

    @Test
    void aSignalEndsAStartThatAFrozenServerHoldsUp() throws IOException {
        String log = underVirtualAudio(
                16_000, "kill -STOP $VIRTUAL_AUDIO_PID; timeout -k 20 4 \"$0\" live 2>log || echo status $? >>log");

        assertThat(log).contains("status 124");
    }

    @Test
    void theVirtualMicrophoneCarriesCleanSpeechAndIsRemoved() throws IOException {
        underVirtualAudio(
                16_000,
                "start virtual-mic --buffer 120; record enhancer_mic; stop TERM; pactl list short sources >sources");

        assertThat(medianGain()).isGreaterThan(4);
        assertThat(Files.readString(folder.resolve("sources")))
                .contains("mic.monitor")
                .doesNotContain("enhancer");
    }

    @Test
    void theDaemonReloadsOutlivesAFrozenServerAndKeepsItsNoise() throws IOException {
        String log = underVirtualAudio(16_000, """
                echo 'max_attenuation = 20' >my.toml
                start live --config my.toml --state-folder state --buffer 120
                paplay -d mic noisy.wav
                echo 'method = "online"' >my.toml; kill -HUP $program; await 'reloaded the'
                echo 'methd = "hmm"' >my.toml; kill -HUP $program; await 'not reloaded'
                kill -STOP $VIRTUAL_AUDIO_PID; await 'waiting for it'; kill -CONT $VIRTUAL_AUDIO_PID; await 'flowing again'
                stop TERM
                """);

        assertThat(log).contains("my.toml:1: methd").contains("1 device losses, 0 faults");
        assertThat(ModelFile.read(folder.resolve("state/learned-noise.bnmf")).kind())
                .isEqualTo(Kind.NOISE);
        assertThat(Room.read(folder.resolve("state/room.bnmf")).noises()).isNotEmpty();
    }

    private String underVirtualAudio(int rate, String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of("../.ci/with-virtual-audio").toAbsolutePath().toString(),
                "bash",
                "-ec",
                HELPERS + script,
                Programs.LAUNCHER);
        builder.environment().put("VIRTUAL_AUDIO_RATE", "" + rate);
        Programs.run(builder.directory(folder.toFile())).succeeded();
        return Files.readString(folder.resolve("log"));
    }

    /** Each second is lined up by itself, so that a dropout on a busy machine spoils only one. */
    private double medianGain() throws IOException {
        ShortBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("heard")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        float[] heard = Signals.of(bytes.limit(), bytes::get);
        double[] gains = IntStream.range(1, SAMPLE.clean().length / 16_000)
                .mapToDouble(second -> {
                    float[] clean = Arrays.copyOfRange(SAMPLE.clean(), 16_000 * second, 16_000 * (second + 1));
                    float[] noisy = Arrays.copyOfRange(SAMPLE.noisy(), 16_000 * second, 16_000 * (second + 1));
                    return alignedSiSdr(clean, heard) - Levels.siSdr(clean, noisy);
                })
                .sorted()
                .toArray();
        return gains[gains.length / 2];
    }

    /** A server that resamples delays by part of a sample, and half of one costs a decibel here. */
    private static double alignedSiSdr(float[] clean, float[] heard) {
        int steps = 8;
        int from = Math.max(0, bestMatch(clean, heard) - 1);
        float[] fine =
                Resampler.convert(Arrays.copyOfRange(heard, from, from + clean.length + 3), 16_000, 16_000 * steps);
        return IntStream.rangeClosed(0, 2 * steps)
                .mapToDouble(shift -> Levels.siSdr(clean, Signals.of(clean.length, n -> fine[shift + steps * n])))
                .max()
                .orElseThrow();
    }

    private static int bestMatch(float[] part, float[] whole) {
        int best = 0;
        double most = 0;
        for (int at = 0; at + part.length <= whole.length; at++) {
            double sum = 0;
            for (int n = 0; n < part.length; n += 7) {
                sum += part[n] * whole[at + n];
            }
            best = sum > most ? at : best;
            most = Math.max(most, sum);
        }
        return best;
    }
}
