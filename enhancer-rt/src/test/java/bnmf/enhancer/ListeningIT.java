package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.LiveSetup.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The program as a listening aid, on private sound servers and the simulated card. Nothing here asserts a time. */
@Timeout(240)
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class ListeningIT {
    @TempDir
    Path folder;

    /** The name of ALSA's default device goes through Java Sound. */
    @ParameterizedTest
    @CsvSource({"PULSEAUDIO, ''", "PIPEWIRE, ''", "PULSEAUDIO, [default]"})
    void aTalkerOnTheLeftIsHeardOnTheLeftAndUnderTheCeiling(Place place, String name) throws IOException {
        Programs.need("sox");

        String log = new LiveSetup(place, folder).run("""
                for side in ears room; do pactl load-module module-null-sink sink_name=$side channels=2 rate=48000 norewinds=1; done
                echo 'pcm.default { type asym; capture.pcm { type pulse; device "room.monitor" }; playback.pcm { type pulse; device ears } }' >alsa.conf
                export PULSE_SOURCE=room.monitor PULSE_SINK=ears ALSA_CONFIG_PATH=$PWD/alsa.conf
                sox noisy.wav panned.wav remix 1 1v0.3162 trim 0 3
                start live --stereo --no-refine --gain 24 --ceiling -9 --buffer 120 --input '%s' --output '%s'; await opened
                parec -d ears.monitor --raw --format=float32le --rate=48000 --channels=2 --latency-msec=100 >heard & recorder=$!
                paplay -d room panned.wav; kill $recorder; stop
                """.formatted(name, name));

        float[] heard = Sound.floats(Files.readAllBytes(folder.resolve("heard")));
        int frames = heard.length / 2;
        double left = Signals.level(Signals.of(frames, n -> heard[2 * n]), 0, frames);
        double right = Signals.level(Signals.of(frames, n -> heard[2 * n + 1]), 0, frames);
        assertThat(left - right).isCloseTo(10, within(1.0));
        assertThat(20 * Math.log10(Signals.peak(heard))).isBetween(-9.5, -9.0);
        assertThat(log).contains("the limiter").doesNotContain("mixed down");
    }

    /** To the program, a limit on the size of its files is a disk that fills. */
    @Test
    void aFullDiskEndsTheRecordingAndNotTheAudio() throws IOException {
        LiveSetup setup = new LiveSetup(Place.CARD, folder);
        setup.environment.remove("CARD_HEADPHONES");

        String log = setup.run("""
                start live --latency lowest --no-refine --max-attenuation 0 --gain -6.0206 --buffer 120 --record kept; await 'recording to'
                prlimit --pid $program --fsize=$(($(stat -c %s kept/before.wav 2>/dev/null || echo 0) + 150001))
                await 'the audio goes on'; stop
                """);

        float[] before = Sound.of(folder.resolve("kept/before.wav")).samples();
        assertThat(Signals.peak(before)).isGreaterThan(0.01);
        Sound.of(folder.resolve("kept/after.wav")).is(Signals.of(before.length, n -> before[n] / 2), 1e-4f);
        assertThat(log).contains("0 device losses, 0 faults");
    }

    @Test
    void theLatencyCommandFindsACableAndGivesAVerdict() throws IOException {
        LiveSetup setup = new LiveSetup(Place.PULSEAUDIO, folder);

        setup.run("""
                pactl load-module module-remap-source master=headphones.monitor source_name=cable
                "$0" latency --input cable --latency low --no-refine --buffer 150 --seconds 1 >verdict 2>log
                """);

        assertThat(setup.read("verdict"))
                .containsPattern("low +[\\d.]+ +8.0 +[\\d.]+ +150.0 +[-\\d.]+ +\\d+ % +[\\d.]+ ")
                .doesNotContain("with a cable");
    }
}
