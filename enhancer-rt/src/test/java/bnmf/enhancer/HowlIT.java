package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.LiveSetup.Place;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code live} plays on private PulseAudio and PipeWire servers, with a way back to the microphone and without. */
@Timeout(240)
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class HowlIT {
    private static final int RATE = 16_000;
    private static final String KEEP = """
            keep() { : >$1; parec -d headphones.monitor --raw --format=float32le --rate=16000 --channels=1 --latency-msec=50 >$1 &
              recorder=$!; eventually test -s $1; }
            """;

    @TempDir
    Path folder;

    /** Two other programs carry the output to the microphone. The server's volume is cubic, so 75,020 is a gain of 1.5. */
    @ParameterizedTest
    @EnumSource(names = {"PULSEAUDIO", "PIPEWIRE"})
    void aHowlIsStoppedAndTheTalkerStillHeard(Place place) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);
        double talker = loudest(write("talker.wav", -26, 5));

        String log = setup.run(KEEP + """
                start live --buffer 60; await opened; keep first
                parec -d headphones.monitor --latency-msec=20 | pacat -d mic --latency-msec=80 --volume=75020 & path=$!
                paplay -d mic --latency-msec=200 talker.wav; await 'to stop a howl'; kill $recorder; keep second
                paplay -d mic --latency-msec=200 talker.wav; kill $recorder $path; stop
                """);

        double howl = Arrays.stream(tenths(read("first")))
                        .filter(level -> level > talker + 3)
                        .count()
                / 10.0;
        double later = loudest(read("second"));
        System.out.printf("%s: %.1f s of howl, and then the talker at %.0f dB%n", place, howl, later - talker);
        assertThat(howl)
                .as("seconds of howl, with room for a stall that moves the loop")
                .isLessThan(2.5);
        assertThat(later).isBetween(talker - 30, talker + 3);
        assertThat(log).contains("--cancel-echo", "0 faults");
    }

    /** No noise is removed, so that only the guard and the canceller could change a level. */
    @ParameterizedTest
    @EnumSource(names = {"PULSEAUDIO", "PIPEWIRE"})
    void onHeadphonesAQuietTalkerKeepsTheirLevelAfterALoudOne(Place place) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);
        double loud = loudest(write("loud.wav", -20, 8));
        double quiet = loudest(write("quiet.wav", -40, 4));

        String log = setup.run(KEEP + """
                start live --cancel-echo --max-attenuation 0 --buffer 120; await opened; keep first
                paplay -d mic --latency-msec=200 loud.wav; kill $recorder; sleep 1; keep second
                paplay -d mic --latency-msec=200 quiet.wav; sleep 0.5; kill $recorder; stop
                """);

        System.out.printf(
                "%s: %.1f and %.1f dB%n", place, loudest(read("first")) - loud, loudest(read("second")) - quiet);
        assertThat(loudest(read("first"))).isCloseTo(loud, within(3.0));
        assertThat(loudest(read("second"))).isCloseTo(quiet, within(3.0));
        assertThat(log).doesNotContain("howl");
    }

    private float[] write(String name, double dbfs, int seconds) {
        float[] clean = Arrays.copyOf(new DemoSample().clean(), seconds * RATE);
        double gain = Math.pow(10, (dbfs - Signals.level(clean, 0, clean.length)) / 20);
        float[] speech = Signals.of(clean.length, n -> gain * clean[n]);
        new Recording(speech, RATE).write(folder.resolve(name), Encoding.SIGNED_16);
        return speech;
    }

    private float[] read(String name) throws IOException {
        return Sound.floats(Files.readAllBytes(folder.resolve(name)));
    }

    private static double loudest(float[] sound) {
        return Arrays.stream(tenths(sound)).max().orElseThrow();
    }

    private static double[] tenths(float[] sound) {
        return IntStream.range(0, 10 * sound.length / RATE)
                .mapToDouble(tenth -> Signals.level(sound, tenth * RATE / 10, (tenth + 1) * RATE / 10))
                .toArray();
    }
}
