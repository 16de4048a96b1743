package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.LiveSetup.Place;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.rate.Resampler;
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
import org.junit.jupiter.params.provider.CsvSource;

/** A call on a loudspeaker, on private PulseAudio and PipeWire servers. Nothing here asserts a time. */
@Timeout(240)
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class EchoIT {
    private static final int RATE = 16_000;

    @TempDir
    Path folder;

    /**
     * The loudspeaker becomes the default only once the program runs, or else it is only behind the virtual speaker. Two other
     * programs carry its sound to the microphone, about a quarter of a second later. The far end talks all the time, and the
     * near talker interrupts it at its own level.
     */
    @ParameterizedTest
    @CsvSource({
        "PULSEAUDIO, room",
        "PIPEWIRE_BY_PULSE, room",
        "PULSEAUDIO, enhancer_speaker",
        "PIPEWIRE_BY_PULSE, enhancer_speaker"
    })
    void theCallGetsTheNearTalkerAndNotTheFarEnd(Place place, String output) throws IOException {
        LiveSetup setup = new LiveSetup(place, folder);
        setup.environment.put("output", output);
        float[] far = new DemoSample().clean();
        float[] near = Resampler.convert(Arrays.copyOf(far, 4 * RATE), RATE, RATE * 3 / 4);
        new Recording(far, RATE).write(folder.resolve("far.wav"), Encoding.SIGNED_16);
        new Recording(near, RATE).write(folder.resolve("near.wav"), Encoding.SIGNED_16);

        String log = setup.run("""
                keep() { : >$2; parec -d $1 --raw --format=float32le --rate=16000 --channels=1 --latency-msec=50 >$2 & }
                lasts() { [ "$(wc -c <$1)" -ge $(($2 * 64000)) ]; }
                start virtual-mic --input mic.monitor --cancel-echo --buffer 120
                pactl load-module module-null-sink sink_name=room norewinds=1 sink_properties=device.description=Loudspeaker
                eventually pactl get-sink-mute room
                if [ $output != room ]; then
                  "$0" virtual-speaker --output room --max-attenuation 0 --buffer 120 --seconds 200 2>speaker.log & speaker=$!
                  eventually grep -q resting speaker.log
                fi
                await opened; await "echo of"
                if [ $output = room ]; then pactl set-default-sink room; fi
                parec -d room.monitor --latency-msec=30 | pacat -d mic --latency-msec=200 & path=$!
                keep mic.monitor heard; one=$!; keep enhancer_mic call; other=$!
                eventually lasts call 1; paplay -d $output --latency-msec=200 far.wav & player=$!
                eventually lasts call 6; wc -c <call >interrupted; paplay -d mic --latency-msec=200 near.wav
                wait $player; eventually lasts call 10; kill $path $one $other $speaker; stop
                """);

        float[] heard = Sound.floats(Files.readAllBytes(folder.resolve("heard")));
        float[] call = Sound.floats(Files.readAllBytes(folder.resolve("call")));
        int interrupted = Integer.parseInt(setup.read("interrupted").strip()) / Float.BYTES;
        double echo = Signals.level(heard, 3 * RATE, 6 * RATE);
        double left = medianLevel(call, 3 * RATE, 6 * RATE);
        double talker = Levels.decibels(Levels.power(Arrays.copyOfRange(call, interrupted, call.length))
                * (call.length - interrupted)
                / (Levels.power(near) * near.length));
        System.out.printf(
                "%s: the far end is %.0f dB down, and the near talker at %.1f dB%n", place, echo - left, talker);
        assertThat(echo).isCloseTo(Signals.level(far, 2 * RATE, 5 * RATE), within(4.0));
        assertThat(left).isLessThan(echo - 30);
        assertThat(talker).isCloseTo(0, within(3.0));
        assertThat(log).contains("echo of 'Loudspeaker'", "0 faults").doesNotContain("howl");
    }

    /** That of the median second, since a busy machine may cut the path and so spoil another. */
    private static double medianLevel(float[] sound, int from, int to) {
        double[] levels = IntStream.range(from / RATE, to / RATE)
                .mapToDouble(second -> Signals.level(sound, second * RATE, (second + 1) * RATE))
                .sorted()
                .toArray();
        return levels[levels.length / 2];
    }
}
