package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.LiveSetup.Place;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Levels;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Live audio with a pipe on either side, and the commands that reach it through its socket. */
@Execution(ExecutionMode.CONCURRENT)
class PipesIT {
    private static final DemoSample SAMPLE = new DemoSample();

    @TempDir
    Path folder;

    private LiveSetup setup;

    @BeforeEach
    void setUp() throws IOException {
        Programs.need("sox", "ffmpeg");
        setup = new LiveSetup(Place.CARD, folder);
        setup.environment.put("XDG_RUNTIME_DIR", folder.toString());
    }

    @Test
    void fromPipeToPipeEverySampleComesOutInItsPlaceThoughTheReaderStalls() throws IOException {
        setup.run("""
                set -o pipefail; sox noisy.wav -c 2 long.wav repeat 5
                "$0" live --input - --output - <long.wav 2>log | { sleep 5; cat; } | sox -V1 - out.wav remix 2
                "$0" live --raw --input - --output - </dev/zero 2>cut | head -c 100 >/dev/null
                if echo junk | "$0" live --input - --output - 2>junk; then exit 1; else test $? = 2; fi
                """);

        float[] output = read("out.wav");
        assertThat(output).hasSize(6 * SAMPLE.noisy().length);
        assertClean(Arrays.copyOfRange(output, 5 * SAMPLE.noisy().length, output.length));
        assertThat(setup.read("cut")).doesNotContain("warning");
        assertThat(setup.read("junk")).contains("for raw PCM, give --raw").hasLineCount(1);
    }

    @Test
    void namedPipesWaitForTheirNextWriterAndTheShellControlsTheRun() throws IOException {
        setup.run("""
                mkfifo in out; cat out >out.wav &
                start live --input in --output out; await 'has no writer'
                "$0" status >waiting
                cat noisy.wav >in; cat noisy.wav >in
                has() { (($(stat -c %s out.wav) >= $1 * ($(stat -c %s noisy.wav) - 44))); }
                eventually has 2
                "$0" set mute=toggle gain=-6 >changed
                if "$0" set gain=3 input=default 2>refused; then exit 1; fi
                cat noisy.wav >in; eventually has 3
                "$0" status --json >json
                page=$("$0" status --page)
                curl -sfH "Authorization: Bearer ${page#*=}" "${page%#*}metrics" >metrics
                if curl -sf "${page%#*}metrics"; then exit 1; fi
                stat -c %a enhancer enhancer/* >modes
                stop; test -z "$(ls enhancer)"
                """);

        float[] output = read("out.wav");
        int length = SAMPLE.noisy().length;
        assertThat(output).hasSize(3 * length);
        assertClean(Arrays.copyOfRange(output, length, 2 * length));
        assertThat(Signals.peak(Arrays.copyOfRange(output, 2 * length + 1600, 3 * length)))
                .isZero();
        assertThat(setup.read("waiting")).contains("waiting for audio: the pipe 'in' has no writer");
        assertThat(setup.read("changed")).contains("mute=true", "output_gain=-6 ");
        assertThat(setup.read("refused")).contains("is a pipe");
        assertThat(setup.read("json")).contains("\"output_gain\":-6");
        assertThat(setup.read("metrics")).contains("enhancer_sound_heard");
        assertThat(setup.read("modes")).isEqualTo("700\n600\n");
    }

    @Test
    void aWriterWithBurstsIsPlayedOnACardAndItsEndEndsTheRun() throws IOException {
        String log = setup.run("""
                sox noisy.wav -t raw - repeat 1 | split -b 8000 - burst
                for burst in burst*; do cat $burst; sleep 0.24; done | "$0" live --raw --input - --buffer 120 2>log
                """);

        assertThat(setup.gain()).isGreaterThan(3);
        assertThat(log).contains("0 device losses");
    }

    @Test
    void aReaderThatStallsLosesSoundAndDoesNotHoldTheCardUp() throws IOException {
        String log = setup.run("""
                mkfifo out; exec 3<>out
                CARD_HEADPHONES=unused start live --raw --rate 48000 --output out; await opened
                dropped() { "$0" status --json >json && grep -q '"dropouts":[1-9]' json; }
                eventually dropped
                head -c $((96000 * (SAMPLE_SECONDS + 3))) <&3 >heard; stop
                """);

        assertThat(setup.gain()).isGreaterThan(3);
        assertThat(setup.read("json")).contains("\"flowing\":true");
        assertThat(log).contains("0 device losses");
    }

    @Test
    void rtpFromFfmpegComesOutClean() throws IOException {
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            setup.environment.put("PORT", "" + (free.getLocalPort() & ~1));
        }

        setup.run("""
                printf 'v=0\\nc=IN IP4 127.0.0.1\\nm=audio %s RTP/AVP 96\\na=rtpmap:96 L16/48000/1\\n' $PORT >stream.sdp
                mkfifo in; CARD_HEADPHONES=unused start live --input in --output - --raw --rate 48000 >heard; await 'no writer'
                ffmpeg -nostdin -v error -protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -i stream.sdp -t $SAMPLE_SECONDS -f s16le -y in &
                receiver=$!
                ffmpeg -nostdin -v error -re -stream_loop -1 -i noisy.wav -t 120 -ar 48000 -c:a pcm_s16be -payload_type 96 \\
                  -f rtp "rtp://127.0.0.1:$PORT?localaddr=127.0.0.1" >/dev/null &
                wait $receiver; kill $!
                whole() { (($(stat -c %s heard) == 96000 * SAMPLE_SECONDS)); }
                eventually whole; stop
                """);

        assertThat(setup.gain()).isGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "virtual-mic"})
    void anotherMicrophoneIsChosenWhileItRunsAndSeveralRunsAskWhich(String command) throws IOException {
        LiveSetup desktop = new LiveSetup(Place.PULSEAUDIO, folder);
        desktop.environment.put("XDG_RUNTIME_DIR", folder.toString());

        desktop.run("""
                pactl load-module module-null-source source_name=jabra description=Jabra >/dev/null
                start COMMAND --input mic.monitor $([ COMMAND = live ] && echo --output headphones) --buffer 120; await opened
                [ COMMAND = live ] || { parec -d enhancer_mic >/dev/null & }
                if "$0" set input=nothing 2>refused; then exit 1; fi
                "$0" set input=jabra >/dev/null; await "opened input 'Jabra'"
                mkfifo in; "$0" live --input in --output - >/dev/null 2>second & other=$!; eventually grep -q writer second
                if "$0" status 2>which; then exit 1; fi
                "$0" status --which $program >chosen; kill $other; stop
                """.replace("COMMAND", command));

        assertThat(desktop.read("refused")).contains("no input device matches 'nothing'");
        assertThat(desktop.read("which")).contains("which one?").containsPattern("-\\d+, [a-z-]+-\\d+");
        assertThat(desktop.read("chosen")).contains("input 'Jabra'");
        assertThat(desktop.read("log")).contains("0 device losses");
    }

    @Test
    void aRawPipeTakesARawReferenceAndOneThatLeavesNoEchoIsWarnedOf() {
        Programs.Run run = Programs.shell(folder, """
                sox noisy.wav -t raw far.raw && sox noisy.wav other.wav reverse && sox noisy.wav -t raw - pad 0.1 vol 0.5 |
                  "$0" denoise --raw - - --echo-reference far.raw | sox -t s16 -r 16000 - left.wav &&
                "$0" denoise noisy.wav unechoed.wav --echo-reference other.wav
                """).succeeded();

        float[] left = read("left.wav");
        assertThat(Signals.level(left, 16_000, left.length)).isLessThan(-70);
        assertThat(run.errors()).containsOnlyOnce("no echo of it was found").contains("other.wav");
    }

    private static void assertClean(float[] output) {
        assertThat(Levels.siSdr(SAMPLE.clean(), output))
                .isGreaterThan(Levels.siSdr(SAMPLE.clean(), SAMPLE.noisy()) + 4);
    }

    private float[] read(String name) {
        return Recording.read(folder.resolve(name), warning -> {}).samples();
    }
}
