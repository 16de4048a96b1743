package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.LiveSetup.Place;
import bnmf.enhancer.model.Room;
import java.io.IOException;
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
import org.junit.jupiter.params.provider.ValueSource;

/** The program on private PulseAudio and PipeWire servers. Nothing here asserts a time. */
@Timeout(240)
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class LiveIT {
    @TempDir
    Path folder;

    /** The name of ALSA's default device goes round the direct connection, through Java Sound and a plugin. */
    @ParameterizedTest
    @CsvSource({
        "PULSEAUDIO, 16000, '', through the sound server",
        "PIPEWIRE, 48000, '', through the sound server",
        "PIPEWIRE, 48000, [default], 16 bits",
        "PIPEWIRE_BY_PULSE, 48000, [default], 16 bits"
    })
    void speechIsCleanerAtTheHeadphones(Place place, int rate, String name, String way) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);
        setup.environment.put("VIRTUAL_AUDIO_RATE", "" + rate);

        String log = setup.run(
                "start live --buffer 120 --input '%s' --output '%s'; await opened; record headphones.monitor; stop"
                        .formatted(name, name));

        assertThat(log).doesNotContain("howl").contains(rate + " Hz", way, "played");
        assertThat(setup.gain()).isGreaterThan(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--low-latency --buffer 2", "--buffer 700"})
    void audioGetsGoingWithAnyBuffer(String flags) throws IOException {
        assertThat(new LiveSetup(Place.PULSEAUDIO, folder).run("start live " + flags + "; await opened; stop"))
                .contains("played")
                .doesNotContain("stopped answering");
    }

    @ParameterizedTest
    @CsvSource({"PULSEAUDIO, ''", "PIPEWIRE, --input 'volve 20' --output JABRA"})
    void anUnpluggedHeadsetIsWaitedForInSilence(Place place, String names) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);

        String log = setup.run("""
                named() { echo "$1_name=headset_$1 $1_properties='device.description=\\"Jabra Évolve 20\\"'"; }
                plug() { out=$(pactl load-module module-null-sink norewinds=1 "$(named sink)")
                  in=$(pactl load-module module-remap-source master=mic.monitor "$(named source)"); }
                streams() { pactl list sink-inputs; pactl list source-outputs; }
                plug; unset PULSE_SOURCE PULSE_SINK
                eventually pactl set-default-sink headset_sink; eventually pactl set-default-source headset_source
                "$0" devices >devices
                start live --buffer 120 %s; await opened; streams >plugged
                pactl unload-module $out; pactl unload-module $in; await 'is gone'; streams >unplugged
                plug; await 'flowing again'; stop
                """.formatted(names));

        assertThat(setup.read("devices"))
                .containsPattern("input +Jabra Évolve 20")
                .containsPattern("output +Jabra Évolve 20");
        assertThat(setup.read("plugged")).contains("Speech enhancement");
        assertThat(setup.read("unplugged")).doesNotContain("Speech enhancement");
        assertThat(log).containsOnlyOnce("opened input").containsPattern("input 'Jabra.*output 'Jabra");
    }

    @Test
    void aSignalEndsAStartThatAFrozenServerHoldsUp() throws IOException {
        String log = new LiveSetup(Place.PULSEAUDIO, folder)
                .run("kill -STOP $VIRTUAL_AUDIO_PID; timeout -k 20 3 \"$0\" live 2>log || echo status $? >>log");

        assertThat(log).contains("status 124");
    }

    @Test
    void theDaemonReloadsOutlivesAFrozenServerAndKeepsItsNoise() throws IOException {
        String log = new LiveSetup(Place.PULSEAUDIO, folder).run("""
                echo 'max_attenuation = 20' >my.toml
                start live --config my.toml --state-folder state --buffer 120; await opened
                paplay -d mic noisy.wav
                echo 'method = "online"' >my.toml; kill -HUP $program; await 'reloaded the'
                echo 'methd = "hmm"' >my.toml; kill -HUP $program; await 'not reloaded'
                kill -STOP $VIRTUAL_AUDIO_PID; await 'waiting for it'; kill -CONT $VIRTUAL_AUDIO_PID; await 'flowing again'
                stop
                """);

        assertThat(log).contains("my.toml:1: methd").contains("1 device losses, 0 faults");
        assertThat(folder.resolve("state").toFile().list()).containsExactly("room.bnmf");
        assertThat(Room.read(folder.resolve("state/room.bnmf")).noises()).isNotEmpty();
    }
}
