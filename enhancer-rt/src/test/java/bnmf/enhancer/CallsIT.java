package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.LiveSetup.Place;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What a call carries while programs end and devices come and go, on private PulseAudio and PipeWire servers. Each source of
 * sound gives a constant value of its own, which the enhancer is told to leave as it is, so a recording shows whose it is.
 * Nothing here asserts a time.
 */
@Timeout(240)
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class CallsIT {
    /**
     * A sound is named by the byte that it repeats, and {@code carries} waits until a recording's median is that. A busy
     * PipeWire 0.3.65 now and then loses a move that it has acknowledged, so {@code move} repeats it. WirePlumber links a
     * stream to the default while the device that it names is not ready, so a microphone is plugged once its sound runs.
     */
    private static final String HELPERS = """
            unset PULSE_SINK PULSE_SOURCE
            plain='--max-attenuation 0 --buffer 120'; raw='--raw --format=s16le --rate=16000 --channels=1'
            output() { pactl load-module module-null-sink sink_name=$1 norewinds=1 channels=1 channel_map=mono \\
                rate=48000 sink_properties=device.description=$1 >$1.module
              eventually pactl get-sink-mute $1; }
            sound() { tr '\\0' "\\\\$(printf %o $2)" </dev/zero 2>&- | pacat $raw -d $1 --latency-msec=200 >&- 2>&- & player=$!; }
            plug() { pactl load-module module-remap-source master=$1_air.monitor source_name=$1 \\
                source_properties=device.description=$1 >$1.module; eventually pactl get-source-mute $1; }
            runs() { pactl list short sinks | grep -q "\\s$1\\s.*RUNNING"; }
            microphone() { output $1_air; sound $1_air $2; eventually runs $1_air; plug $1; }
            unplug() { pactl unload-module $(cat $1.module); }
            default() { pactl set-default-$1 $2; eventually is $2 pactl get-default-$1; }
            is() { last=$("${@:2}"); [ "$last" = "$1" ]; }
            size() { wc -c <$1; }
            holds() { [ $(size $1) -ge $2 ]; }
            goes_on() { eventually holds $1 $(($(size $1) + 16000)); }
            listen() { : >$2; parec $raw -d $1 --latency-msec=50 $3 >$2 2>&- & listener=$!; eventually holds $2 3200; }
            median() { tail -c 3200 $1 | od -An -v -td2 -w2 | sort -n | awk 'NR == 800 { printf "%.0f", $1 / 257 }'; }
            carries() { eventually is $2 median $1; }
            keep() { from=$(size $1); "${@:3}"; goes_on $1; tail -c +$((from + 1)) $1 >$2; }
            streams() { pactl list $1 | awk '/^S.* #/ { n = substr($3, 2) } /enhancer.feeds/ { delete own[n]; feeds = n }
              /media.name = "Speech enh/ && n != feeds { own[n] } END { for (n in own) print n }'; }
            rests() { eventually is '' streams source-outputs; eventually is '' streams sink-inputs; }
            moved() { pactl move-$1 "$(streams $1s)" $2; sleep 1; grep -q 'was moved to' log; }
            move() { eventually moved "$@"; }
            listed() { pactl list short sources | cut -f 2 | grep enhancer; }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"PULSEAUDIO", "PIPEWIRE_BY_PULSE"})
    void aCallStaysOnASilentMicrophoneWhenTheProgramEndsAndTheNextTakesItOver(Place place) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);

        String log = setup.run(HELPERS + """
                microphone desk 16; default source desk
                start virtual-mic $plain; await opened; listen enhancer_mic call; carries call 16
                pactl set-source-mute enhancer_mic 1; carries call 0
                restart() { stop; goes_on call; goes_on call; rm log; start virtual-mic $plain; await opened; }
                keep call muted restart
                pactl set-source-mute enhancer_mic 0; carries call 16
                kill -KILL $program; carries call 0; keep call crashed goes_on call
                kill $listener; eventually is '' listed
                """);

        assertThat(valuesIn("muted").getCount()).isGreaterThan(24_000);
        assertSilent("muted");
        assertSilent("crashed");
        assertThat(log).contains("took over the virtual microphone");
    }

    /** What other programs play is the only negative sound. */
    @ParameterizedTest
    @EnumSource(names = {"PULSEAUDIO", "PIPEWIRE_BY_PULSE"})
    void theMicrophoneFollowsTheUserNeverTakesAMonitorAndIsReleased(Place place) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);

        String log = setup.run(HELPERS + """
                output effects; sound effects 192; default source effects.monitor
                start virtual-mic $plain --wait-for-device; await 'no microphone was found'
                listen enhancer_mic call; keep call alone true
                microphone desk 16; carries call 16
                microphone headset 32; default source headset; carries call 32
                default source enhancer_mic; goes_on call; goes_on call; carries call 32
                move source-output desk; carries call 16; goes_on call; carries call 16
                unplug desk; carries call 32
                pactl set-source-mute headset 1; carries call 0
                replace() { $1 desk; await "muted the microphone '$2'"; goes_on call; }
                keep call plugged replace plug desk
                pactl set-source-mute desk 0; carries call 16
                pactl set-source-mute headset 0; pactl set-source-mute desk 1; carries call 0
                keep call unplugged replace unplug headset
                pactl set-source-mute headset 0; carries call 32
                kill $listener; rests
                if pactl info | grep -q PipeWire; then
                  link='enhancer_mic:capture_MONO headphones:playback_MONO'
                  pw-link $link; listen headphones.monitor patched; carries patched 32; kill $listener; pw-link -d $link; rests
                fi

                microphone webcam 48; default source webcam; default source effects.monitor
                pactl set-source-mute webcam 1; listen enhancer_mic next; goes_on next; cp next fresh
                pactl set-source-mute webcam 0; carries next 48
                unplug headset; unplug webcam; carries next 0; goes_on next; kill $listener; stop
                """);

        assertSilent("alone");
        assertSilent("plugged");
        assertSilent("unplugged");
        assertSilent("fresh");
        assertThat(valuesIn("call").getMin()).isGreaterThan(-4000);
        assertThat(valuesIn("next").getMin()).isGreaterThan(-4000);
        assertThat(log)
                .containsOnlyOnce("was moved to")
                .containsOnlyOnce("resting")
                .doesNotContain("input 'Monitor");
    }

    @ParameterizedTest
    @EnumSource(names = {"PULSEAUDIO", "PIPEWIRE_BY_PULSE"})
    void theSpeakerFollowsTheUserAndIsReleased(Place place) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);

        String log = setup.run(HELPERS + """
                output desk; output headset; default sink desk; default source mic.monitor
                for sink in desk headset; do listen $sink.monitor $sink --property=node.dont-reconnect=true; done
                start virtual-speaker $plain; await opened; rests
                sound enhancer_speaker 16; carries desk 16
                default sink headset; carries headset 16; carries desk 0
                choose() { default sink enhancer_speaker; goes_on headset; goes_on headset; carries headset 16; }
                keep desk unused choose
                move sink-input desk; carries desk 16; carries headset 0
                kill $player; rests; sound enhancer_speaker 32; carries desk 32
                unplug desk; carries headset 32; stop
                """);

        assertSilent("unused");
        assertThat(log).containsOnlyOnce("was moved to 'desk'").contains("1 device losses");
    }

    private void assertSilent(String recording) throws IOException {
        IntSummaryStatistics values = valuesIn(recording);
        assertThat(values.getMin()).as("the least of " + recording).isZero();
        assertThat(values.getMax()).as("the most of " + recording).isZero();
    }

    private IntSummaryStatistics valuesIn(String recording) throws IOException {
        ShortBuffer samples = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(recording)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        return IntStream.range(0, samples.limit()).map(samples::get).summaryStatistics();
    }
}
