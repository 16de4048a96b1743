package bnmf.enhancer.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.FarEnd;
import bnmf.enhancer.Signals;
import bnmf.enhancer.TurnDetector;
import bnmf.enhancer.bench.metric.Stoi;
import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.pcm.Resampler;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The built-in models on two real voices that they never heard, from Debian's pocketsphinx-testdata. Each limit lies just
 * past what they reach, so a change that makes the sound worse fails here.
 */
class RealSpeechTest {
    private static final int RATE = 16_000;
    private static final Path FOLDER = Path.of("/usr/share/pocketsphinx/test/data");
    private static final double LEVEL = 0.04;

    private static float[] reader;
    private static float[] other;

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

    /** The lowest latency turns the phase, so it has no limit on the waveform's error. */
    @ParameterizedTest
    @CsvSource({"NORMAL, 0.942, 13.6, 34", "LOW, 0.935, 13, 34", "LOWEST, 0.92, -99, 34"})
    void speechInNoiseComesOutClearWithQuietPauses(
            Latency latency, double leastStoi, double leastSnr, double leastDrop) {
        List<float[]> noises = List.of(hum(), typing(), band());
        double stoi = 0;
        double snr = 0;
        double drop = 0;
        for (int n = 0; n < noises.size(); n++) {
            float[] clean = Arrays.copyOf(Arrays.copyOfRange(reader, 6 * n * RATE, (6 * n + 8) * RATE), 10 * RATE);
            float[] noisy = Waves.add(clean.clone(), Waves.normalise(noises.get(n)), 0, LEVEL / 2);
            float[] output = enhance(Settings.builder().latency(latency), noisy);
            stoi += Stoi.of(clean, output) / noises.size();
            snr += Signals.snr(clean, output) / noises.size();
            drop += loss(noisy, output, 8.3, 10) / noises.size();
        }

        check(latency + ": STOI", stoi, leastStoi, 1);
        check(latency + ": SNR", snr, leastSnr, 99);
        check(latency + ": dB down in the pause", drop, leastDrop, 99);
    }

    @Test
    void cleanSpeechPassesAlmostUntouched() {
        check(
                "SI-SDR of clean speech",
                Math.min(
                        Levels.siSdr(other, enhance(Settings.builder(), other)),
                        Levels.siSdr(reader, enhance(Settings.builder(), reader))),
                25,
                99);
    }

    @Test
    void theRoomIsTakenOff() {
        float[] dry = Arrays.copyOf(reader, 12 * RATE);
        float[] response = room(0.7, 0);
        float[] early = Effects.convolve(dry.clone(), Arrays.copyOf(response, RATE / 20));
        float[] heard = hissing(Effects.convolve(dry, response));
        float[] output = enhance(Settings.builder(), heard);

        check("STOI gained in a room", Stoi.of(early, output) - Stoi.of(early, heard), 0.03, 1);
        check("dB gained in a room", Signals.snr(early, output) - Signals.snr(early, heard), 2.2, 99);
    }

    @ParameterizedTest
    @CsvSource({"0.4, 12", "0.8, 20"})
    void aDistantTalkerWhoFollowsACloseOneIsKept(double reverberationSeconds, double weakerDb) {
        float[] response = room(reverberationSeconds, 0);
        float[] far = Waves.scale(Arrays.copyOf(reader, 5 * RATE), Math.pow(10, -weakerDb / 20) / Math.sqrt(2));
        float[] early = Waves.add(
                new float[9 * RATE], Effects.convolve(far.clone(), Arrays.copyOf(response, RATE / 20)), 4 * RATE, 1);
        float[] heard = Waves.add(
                Arrays.copyOf(Arrays.copyOf(other, 7 * RATE / 2), 9 * RATE),
                Effects.convolve(far, response),
                4 * RATE,
                1);

        check("dB that the guest loses", loss(early, enhance(Settings.builder(), hissing(heard)), 4, 9), -3, 3);
    }

    @Test
    void onRequestOnlyTheNearestVoiceIsKeptThroughAMinutesPause() {
        float[] near = new float[68 * RATE];
        Waves.add(near, Arrays.copyOf(other, 5 * RATE), 0, 1);
        Waves.add(near, Arrays.copyOfRange(other, 5 * RATE, 8 * RATE), 65 * RATE, 1);
        float[] far = Effects.convolve(Waves.replay(reader, 0, 1, 66 * RATE), room(0.5, 2));
        float[] heard = hissing(Waves.add(near.clone(), far, 2 * RATE, 0.2));
        float[] output = enhance(Settings.builder().voices(Voices.NEAREST), heard);

        check("dB down early in the pause", loss(heard, output, 6, 16), 15, 99);
        check("dB down late in the pause", loss(heard, output, 54, 64), 15, 99);
        check("dB that the near talker loses", loss(near, output, 65, 68), -1, 1);
    }

    @Test
    void aFarVoiceIsKeptUntilANearOneHasSpokenAndTheChoiceCanChangeWhileRunning() {
        float[] far = Waves.scale(Effects.convolve(Arrays.copyOf(reader, 18 * RATE), room(0.5, 2)), 0.2);
        float[] heard = hissing(Waves.add(far, Arrays.copyOf(other, 3 * RATE), 5 * RATE, 1));
        float[] output = heard.clone();
        Enhancer enhancer =
                Enhancer.create(Settings.builder().voices(Voices.NEAREST).build(), RATE, 1);
        enhancer.process(output, 0, output, 0, 13 * RATE);
        enhancer.setVoices(Voices.ALL);
        enhancer.process(output, 13 * RATE, output, 13 * RATE, 5 * RATE);

        check("dB lost before anyone near", loss(heard, output, 0, 4.8), -1, 3);
        check("dB down after that", loss(heard, output, 9, 13), 12, 99);
        check("dB lost once all are wanted", loss(heard, output, 14, 18), -1, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"the gain falls", "two loud seconds"})
    void theOnlyTalkerStaysTheNearest(String after) {
        float[] voice = Effects.convolve(Arrays.copyOf(reader, 20 * RATE), room(0.4, 8));
        float[] room = Biquad.lowPass(800, 0.4).apply(Signals.noise(voice.length, 1e-3, 7));
        float[] heard = Signals.of(
                voice.length,
                n -> after.equals("the gain falls")
                        ? (voice[n] + room[n]) * (n < 8 * RATE ? 1 : 0.2)
                        : voice[n] * (n / RATE == 7 || n / RATE == 8 ? 5 : 1) + room[n]);
        float[] output = enhance(Settings.builder().voices(Voices.NEAREST), heard);

        check("dB lost after " + after, loss(heard, output, 12, 20), -1, 3);
    }

    /** At this rate the FFT's bins fall between those that the filter is for. */
    @ParameterizedTest
    @EnumSource(names = {"HIGH", "NORMAL"})
    void aCompactDiscsRateSoundsAsGood(Latency latency) {
        float[] clean = Arrays.copyOf(reader, 6 * RATE);
        float[] noisy = Waves.add(clean.clone(), Waves.normalise(hum()), 0, LEVEL / 2);
        Settings settings = Settings.builder().latency(latency).build();
        double[] snrs = IntStream.of(48_000, 44_100)
                .mapToDouble(rate -> Signals.snr(
                        Resampler.convert(clean, RATE, rate),
                        Enhancer.create(settings, rate, 1).enhance(Resampler.convert(noisy, RATE, rate))))
                .toArray();

        check(latency + ": dB lost at 44.1 kHz", snrs[0] - snrs[1], -0.4, 0.4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hiss", "hum", "silence"})
    void aChannelWithoutSpeechDoesNotSpoilTheOther(String kind) {
        float[] clean = Arrays.copyOf(reader, 10 * RATE);
        float[] noisy = Waves.add(clean.clone(), Waves.normalise(band()), 0, LEVEL / 6);
        float[] idle = kind.equals("hum")
                ? Waves.normalise(hum())
                : Signals.noise(clean.length, kind.equals("hiss") ? 1 : 0, 5);
        float[] stereo = Enhancer.create(Settings.defaults(), RATE, 2)
                .enhance(Signals.of(2 * clean.length, n -> n % 2 == 0 ? noisy[n / 2] : LEVEL * idle[n / 2]));
        float[] alone = Waves.add(enhance(Settings.builder(), noisy), clean, 0, -1);
        float[] beside = Signals.of(clean.length, n -> stereo[2 * n] - clean[n]);

        // The idle channel has some say until the first word, and the noise model takes a moment to forget that.
        check("dB more error beside " + kind, loss(beside, alone, 2, 10), -1, 1);
    }

    /** The bot's own voice is the far end, and the caller interrupts it at 8 s, as loud as its echo. */
    @ParameterizedTest
    @CsvSource({"8000, NORMAL", "16000, LOW", "48000, NORMAL"})
    void aBotsEchoStartsNoTurnAndACallerWhoInterruptsDoes(int rate, Latency latency) {
        float[] bot = Arrays.copyOf(reader, 12 * RATE);
        float[] echo = Waves.add(new float[bot.length], Effects.convolve(bot.clone(), room(0.3, 8)), RATE / 10, 1);
        float[] caller =
                Waves.add(new float[bot.length], Arrays.copyOfRange(other, onsetOf(other), other.length), 8 * RATE, 1);
        float[] far = Resampler.convert(bot, RATE, rate);
        float[] heard = Resampler.convert(hissing(Signals.sum(echo, caller)), RATE, rate);
        float[] output = new float[heard.length];
        Enhancer enhancer = Enhancer.create(
                Settings.builder().cancelEcho(true).latency(latency).build(), rate, 1);
        FarEnd loudspeaker = enhancer.farEnd(1);
        TurnDetector turns = new TurnDetector(enhancer);
        double firstTurn = Double.NaN;
        for (int at = 0, packet = rate / 50; at < heard.length; at += packet) {
            loudspeaker.play(far, at, packet);
            enhancer.process(heard, at, output, at, packet);
            if (turns.update(packet) == TurnDetector.Event.STARTED && at > 2 * rate && Double.isNaN(firstTurn)) {
                firstTurn = (double) (at + packet) / rate;
            }
        }
        float[] narrow = Resampler.convert(output, rate, RATE);

        check("seconds to the caller's turn", firstTurn - 8, 0, 0.3);
        check("dB that the echo is down", loss(echo, narrow, 2, 8), 40, 150);
        check("dB that the caller loses", loss(caller, narrow, 8, 12), -1, 3);
    }

    private static int onsetOf(float[] speech) {
        return IntStream.range(0, speech.length)
                .filter(n -> Math.abs(speech[n]) > LEVEL)
                .findFirst()
                .orElseThrow();
    }

    private void check(String what, double value, double least, double most) {
        System.out.printf(Locale.ROOT, "%s: %.3f%n", what, value);
        softly.assertThat(value).as(what).isBetween(least, most);
    }

    /** A fan with a loud mains hum. */
    private static float[] hum() {
        return Signals.sum(
                Biquad.lowPass(600, 0.4).apply(Signals.noise(10 * RATE, 3, 1)),
                Signals.of(10 * RATE, n -> Math.abs(Math.sin(2 * Math.PI * 50 * n / RATE)) - 2 / Math.PI));
    }

    private static float[] typing() {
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
    private static float[] band() {
        float[] noise = Signals.noise(10 * RATE, 1, 3);
        for (int order = 0; order < 3; order++) {
            Biquad.bandPass(4400, 1.2).apply(noise);
        }
        return noise;
    }

    /** Polack's model of a room: a direct sound, and noise that dies away. */
    private static float[] room(double seconds, double directDb) {
        float[] noise = Signals.noise((int) (seconds * RATE), 1, 4);
        float[] response = Waves.normalise(Signals.of(
                noise.length, n -> n < 60 ? 0 : noise[n] * Math.pow(1e-3, (double) n / noise.length)));
        Waves.scale(response, Math.pow(10, -directDb / 20) / Math.sqrt(response.length))[0] = 1;
        return response;
    }

    private static float[] hissing(float[] signal) {
        return Signals.sum(signal, Signals.noise(signal.length, 1e-4, 6));
    }

    private static float[] enhance(Settings.Builder settings, float[] input) {
        return Enhancer.create(settings.build(), RATE, 1).enhance(input);
    }

    private static double loss(float[] before, float[] after, double fromSeconds, double toSeconds) {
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
