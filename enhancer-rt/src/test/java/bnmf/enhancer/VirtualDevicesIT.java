package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.LiveSetup.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The virtual microphone and speaker on private PulseAudio and PipeWire servers. Nothing here asserts a time. */
@Timeout(240)
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class VirtualDevicesIT {
    private static final String HELPERS = """
            names() { pactl list short "$1" | cut -f 2; }
            on_pipewire() { pactl info | grep -q PipeWire; }
            holds() { [ "$(wc -c <"$1")" -ge "$2" ]; }
            listen() { : >$1; parec -d enhancer_mic --raw --format=s16le --rate=16000 --channels=1 --latency-msec=50 >$1 &
              listener=$!; eventually holds $1 1; }
            enough() { eventually holds $1 $(($(wc -c <$1) + 16000)); kill $listener; }
            """;

    @TempDir
    Path folder;

    /** The real microphone is silent, so any sound in the call has leaked. */
    @ParameterizedTest
    @EnumSource(names = {"PULSEAUDIO", "PIPEWIRE_BY_PULSE"})
    void nothingElseReachesTheMicrophoneEvenWithNoOutputLeft(Place place) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);

        String log = setup.run(HELPERS + """
                if on_pipewire; then silent=$(pactl load-module module-null-sink sink_name=silent media.class=Audio/Source/Virtual)
                else silent=$(pactl load-module module-null-source source_name=silent); pactl load-module module-always-sink; fi
                music() { tail -c 16000 noisy.wav | timeout 20 paplay --raw --rate=16000 --channels=1 --latency-msec=50 "$@"; }
                dummy() { [ "$(pactl get-default-sink)" = auto_null ]; }
                start virtual-mic --input silent --cancel-echo --wait-for-device --buffer 120; await opened; listen call
                if on_pipewire; then for sink in both mic headphones; do pw-cli destroy $sink; done
                else pactl unload-module module-null-sink; fi
                unset PULSE_SINK; eventually dummy; music
                for sink in $(names sinks); do music -d $sink; done
                pactl unload-module $silent; await 'is gone'; enough call; stop
                """);

        assertThat(Files.readAllBytes(folder.resolve("call")))
                .hasSizeGreaterThan(32_000)
                .containsOnly(0);
        assertThat(log).contains("the input device");
    }

    @ParameterizedTest
    @EnumSource(names = {"PULSEAUDIO", "PIPEWIRE_BY_PULSE"})
    void aMicrophoneThatWasKilledOrUnloadedIsMadeAgainAndThenCleansSpeech(Place place) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);

        String log = setup.run(HELPERS + """
                # Its parent never reaps it.
                ("$0" virtual-mic --input mic.monitor 2>log & echo $! >victim; exec sleep 200 >&- 2>&-) >&- & parent=$!
                await opened; pactl set-default-source enhancer_mic
                kill -KILL $(cat victim); rm log
                echo 'max_attenuation = 0' >my.toml
                start virtual-mic --input mic.monitor --config my.toml --buffer 120; await opened; kill $parent
                pactl unload-module $(pactl list sources | sed -n '/Name: enhancer_mic$/,/Owner/s/.*Owner Module: //p')
                await 'made again'; eventually pactl get-source-mute enhancer_mic; pactl list short sources >offered
                : >my.toml; kill -HUP $program; await reloaded
                record enhancer_mic; stop; { names sources; names sinks; } >left
                """);

        assertThat(log).containsOnlyOnce("is made again");
        assertThat(setup.gain()).isGreaterThan(4);
        assertThat(setup.read("offered")).containsPattern("enhancer_mic.* 1ch ");
        assertThat(setup.read("left")).contains("mic.monitor").doesNotContain("enhancer");
    }

    @ParameterizedTest
    @EnumSource(names = {"PULSEAUDIO", "PIPEWIRE_BY_PULSE"})
    void bothRunAtOnceAsTheDefaultsAndWhatIsPlayedIsCleanedAndStaysOutOfTheCall(Place place) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);

        String log = setup.run(HELPERS + """
                "$0" virtual-mic --input mic.monitor --cancel-echo --balance 3 --stereo --seconds 200 2>mic.log & microphone=$!
                start virtual-speaker --buffer 120; await opened; eventually grep -q opened mic.log
                pactl set-default-sink enhancer_speaker; pactl set-default-source enhancer_mic; unset PULSE_SINK PULSE_SOURCE
                listen call
                parec -d headphones.monitor --raw --format=s16le --rate=16000 --channels=1 --latency-msec=100 >heard & recorder=$!
                paplay noisy.wav; pactl list short source-outputs | cut -f 2 >recorded; sleep 1; kill $recorder; enough call
                pactl list short sources | awk '$2 == "headphones.monitor" { print $1 }' >loudspeaker
                "$0" live --output headphones --seconds 200 2>twice.log & third=$!
                "$0" virtual-speaker 2>second.log || echo status $? >>second.log
                eventually grep -q 'enhanced twice' twice.log; kill $third; wait $third
                stop; kill $microphone; wait $microphone; { names sources; names sinks; } >left
                """);

        assertThat(setup.gain()).isGreaterThan(4);
        assertThat(Files.readAllBytes(folder.resolve("call"))).isNotEmpty().containsOnly(0);
        assertThat(log).containsOnlyOnce("opened input").doesNotContain("warning: the microphone");
        assertThat(setup.read("recorded").lines())
                .as("the test and the echo canceller listen to the output behind the virtual speaker")
                .filteredOn(setup.read("loudspeaker").strip()::equals)
                .hasSize(2);
        assertThat(setup.read("mic.log"))
                .containsOnlyOnce("--stereo is ignored")
                .containsOnlyOnce("balance is ignored");
        assertThat(setup.read("second.log")).contains("it exists already", "status 3");
        assertThat(setup.read("twice.log")).containsOnlyOnce("enhanced twice");
        assertThat(setup.read("left")).doesNotContain("enhancer");
    }
}
