package bnmf.enhancer.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** Two real voices that the built-in models never heard, from Debian's pocketsphinx-testdata, and what tests do with them. */
abstract class OnRealSpeech {
    static final int RATE = 16_000;
    private static final Path FOLDER = Path.of("/usr/share/pocketsphinx/test/data");
    static final double LEVEL = 0.04;

    static float[] reader;
    static float[] other;

    private final SoftAssertions softly = new SoftAssertions();

    @BeforeAll
    static void read() throws IOException {
        boolean installed = Files.isDirectory(FOLDER);
        assertThat(installed || System.getenv("ENHANCER_NO_SKIPS") == null)
                .as("pocketsphinx-testdata is installed")
                .isTrue();
        assumeTrue(installed, "pocketsphinx-testdata is not installed");
        reader = all("librivox");
        other = all("cards");
    }

    @AfterEach
    void report() {
        softly.assertAll();
    }

    static int onsetOf(float[] speech) {
        return IntStream.range(0, speech.length)
                .filter(n -> Math.abs(speech[n]) > LEVEL)
                .findFirst()
                .orElseThrow();
    }

    void check(String what, double value, double least, double most) {
        System.out.printf(Locale.ROOT, "%s: %.3f%n", what, value);
        softly.assertThat(value).as(what).isBetween(least, most);
    }

    /** A fan with a loud mains hum. */
    static float[] hum() {
        return Signals.sum(
                Biquad.lowPass(600, 0.4).apply(Signals.noise(10 * RATE, 3, 1)),
                Signals.of(10 * RATE, n -> Math.abs(Math.sin(2 * Math.PI * 50 * n / RATE)) - 2 / Math.PI));
    }

    static float[] typing() {
        Random random = new Random(2);
        float[] keys = new float[10 * RATE];
        for (int at = 0; at < keys.length; at += 900 + random.nextInt(2400)) {
            Waves.add(
                    keys,
                    Signals.of(800, n -> random.nextGaussian() * Math.exp(-n / 90.0)),
                    at,
                    0.3 + random.nextDouble());
        }
        return Biquad.peak(2500, 2, 10).apply(keys);
    }

    /** A steady band where a voice has its "s", loud from the first sample. */
    static float[] band() {
        float[] noise = Signals.noise(10 * RATE, 1, 3);
        for (int order = 0; order < 3; order++) {
            Biquad.bandPass(4400, 1.2).apply(noise);
        }
        return noise;
    }

    /** Polack's model of a room: a direct sound, and noise that dies away. */
    static float[] room(double seconds, double directDb) {
        float[] noise = Signals.noise((int) (seconds * RATE), 1, 4);
        float[] response = Waves.normalise(Signals.of(
                noise.length, n -> n < 60 ? 0 : noise[n] * Math.pow(1e-3, (double) n / noise.length)));
        Waves.scale(response, Math.pow(10, -directDb / 20) / Math.sqrt(response.length))[0] = 1;
        return response;
    }

    static float[] hissing(float[] signal) {
        return Signals.sum(signal, Signals.noise(signal.length, 1e-4, 6));
    }

    static float[] enhance(Settings.Builder settings, float[] input) {
        return Enhancer.create(settings.build(), RATE, 1).enhance(input);
    }

    static double loss(float[] before, float[] after, double fromSeconds, double toSeconds) {
        int from = (int) (fromSeconds * RATE);
        int to = (int) (toSeconds * RATE);
        return Signals.level(before, from, to) - Signals.level(after, from, to);
    }

    private static float[] all(String name) throws IOException {
        try (Stream<Path> files = Files.list(FOLDER.resolve(name))) {
            List<float[]> parts = files.filter(file -> file.toString().endsWith(".wav"))
                    .sorted()
                    .map(file -> Recording.read(file, warning -> {}).samples())
                    .toList();
            return Waves.scale(Waves.normalise(Biquad.highPass(60, 0.7).apply(Waves.endToEnd(parts))), LEVEL);
        }
    }
}
