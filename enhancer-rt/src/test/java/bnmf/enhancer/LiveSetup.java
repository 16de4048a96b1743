package bnmf.enhancer;

import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;

/** Runs a shell script with the launcher and a set of devices, and scores what was heard. */
final class LiveSetup {
    /** Where the devices are. The two kinds of PipeWire differ in the plugin behind ALSA's default device. */
    enum Place {
        CARD("with-simulated-card", "gcc"),
        PULSEAUDIO("with-virtual-audio", "pulseaudio"),
        PIPEWIRE("with-virtual-pipewire", "wireplumber"),
        PIPEWIRE_BY_PULSE("with-virtual-pipewire", "wireplumber");

        private final String script;
        private final String needed;

        Place(String script, String needed) {
            this.script = script;
            this.needed = needed;
        }
    }

    /** The limit on waiting only ends a test that has failed, which then shows PipeWire's links and the log. */
    private static final String HELPERS = """
            start() { "$0" "$@" 2>log & program=$!; trap 'kill $program 2>/dev/null || true' EXIT; }
            eventually() { for _ in $(seq 900); do "$@" && return; sleep 0.1; done; give_up "$@" >&2; }
            give_up() { set +e; [ -z "$PIPEWIRE_RUNTIME_DIR" ] || pw-link -l | grep -B 1 -e '->' | paste -s
              cat log; echo "never, in line ${BASH_LINENO[-1]}: $*${last:+, but $last}"; exit 9; }
            await() { eventually grep -q "$1" log; }
            stop() { kill -TERM $program; wait $program; }
            record() { parec -d "$1" --raw --format=s16le --rate=16000 --channels=1 --latency-msec=100 >heard & recorder=$!
              paplay -d mic noisy.wav; sleep 1; kill $recorder; }
            """;

    private static final DemoSample SAMPLE = new DemoSample();

    final Map<String, String> environment = new HashMap<>();

    private final Place place;
    private final Path folder;

    /** The card's microphone repeats the sample by itself. A server's is silent until a script records. */
    LiveSetup(Place place, Path folder) throws IOException {
        Programs.need(place.needed, "pactl");
        this.place = place;
        this.folder = folder;
        new Recording(SAMPLE.noisy(), 16_000).write(folder.resolve("noisy.wav"), Encoding.SIGNED_16);
        float[] wide = Resampler.convert(SAMPLE.noisy(), 16_000, 48_000);
        ByteBuffer raw = ByteBuffer.allocate(2 * wide.length);
        Encoding.SIGNED_16.encode(wide, 0, wide.length, raw);
        Files.write(folder.resolve("noisy.raw"), raw.array());
        environment.put("CARD_MIC", "noisy.raw");
        environment.put("CARD_HEADPHONES", "heard");
        environment.put("SAMPLE_SECONDS", "" + (wide.length / 48_000 + 1));
        environment.put("VIRTUAL_AUDIO_RATE", "48000");
        environment.put("VIRTUAL_AUDIO_ALSA", place == Place.PIPEWIRE_BY_PULSE ? "pulse" : "pipewire");
    }

    /** Runs a script, which must succeed, and returns the program's log. */
    String run(String script) throws IOException {
        // A build under nohup hands down an ignored SIGHUP, which a JVM cannot take back.
        ProcessBuilder builder = new ProcessBuilder(
                "env",
                "--default-signal=HUP",
                Path.of("../.ci", place.script).toAbsolutePath().toString(),
                "bash",
                "-ec",
                HELPERS + script,
                Programs.LAUNCHER);
        builder.environment().putAll(environment);
        Programs.run(builder.directory(folder.toFile())).succeeded();
        return read("log");
    }

    String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    /**
     * Returns by how many decibels the spectrogram has come nearer to that of the clean speech, in the second-best
     * second. Each is lined up by itself, so a busy machine may spoil the others. Audio that is only copied gains nothing.
     */
    double gain() throws IOException {
        ShortBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("heard")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        float[] heard =
                Resampler.convert(Signals.of(bytes.limit(), bytes::get), place == Place.CARD ? 48_000 : 16_000, 16_000);
        double[] gains = IntStream.range(1, SAMPLE.clean().length / 16_000)
                .mapToDouble(second -> {
                    float[] clean = Arrays.copyOfRange(SAMPLE.clean(), 16_000 * second, 16_000 * (second + 1));
                    float[] noisy = Arrays.copyOfRange(SAMPLE.noisy(), 16_000 * second, 16_000 * (second + 1));
                    int from = bestMatch(clean, heard);
                    return likeness(clean, Arrays.copyOfRange(heard, from, from + clean.length))
                            - likeness(clean, noisy);
                })
                .sorted()
                .toArray();
        return gains[gains.length - 2];
    }

    /** Magnitudes do not mind the shifts of a few samples that resampling brings. */
    private static double likeness(float[] clean, float[] other) {
        return Levels.siSdr(magnitudes(clean), magnitudes(other));
    }

    private static float[] magnitudes(float[] signal) {
        float[][] frames = Spectra.magnitudesOf(signal);
        return Signals.of(frames.length * Spectra.BINS, n -> frames[n / Spectra.BINS][n % Spectra.BINS]);
    }

    /** Returns where their cross-correlation peaks. */
    private static int bestMatch(float[] part, float[] whole) {
        int size = 2 * Integer.highestOneBit(whole.length);
        FloatFFT_1D fft = new FloatFFT_1D(size);
        float[] wanted = Arrays.copyOf(part, size);
        float[] sums = Arrays.copyOf(whole, size);
        fft.realForward(wanted);
        fft.realForward(sums);
        for (int k = 0; k < size; k += 2) {
            float real = sums[k] * wanted[k] + sums[k + 1] * wanted[k + 1];
            sums[k + 1] = sums[k + 1] * wanted[k] - sums[k] * wanted[k + 1];
            sums[k] = real;
        }
        fft.realInverse(sums, false);
        return IntStream.rangeClosed(0, whole.length - part.length)
                .reduce(0, (best, at) -> sums[at] > sums[best] ? at : best);
    }
}
