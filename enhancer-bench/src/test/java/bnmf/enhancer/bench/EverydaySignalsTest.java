package bnmf.enhancer.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.bench.speed.Variants;
import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Settings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Complaints that people have about denoisers, each put to the defaults. The speech is the demo's synthetic voice, or
 * the recording that the system property "speech" names.
 */
class EverydaySignalsTest {
    private static final int SECOND = Waves.RATE;
    private static final float[] SPEECH = Waves.scale(Waves.normalise(speech()), 0.05);

    @Test
    void improvesAMixtureAlikeAtEveryLevel() {
        float[] noisy = inNoise(SPEECH, 5);
        double[] scores = DoubleStream.of(-65, -40, -20, -6)
                .map(dbfs -> Math.pow(10, dbfs / 20) / Math.sqrt(Levels.power(noisy)))
                .map(gain -> Levels.siSdr(SPEECH, enhance(Waves.scale(noisy.clone(), gain))))
                .sorted()
                .toArray();

        assertThat(shown("SI-SDR at 5 dB SNR", scores[0])).isGreaterThan(9);
        assertThat(shown("spread over levels", scores[3] - scores[0])).isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 0.1})
    void recoversWithinTwoSecondsOfAStepInLevel(double gain) {
        float[] clean = repeated(SPEECH, 12);
        float[] noisy = inNoise(clean, 5);
        float[] stepped = Waves.endToEnd(List.of(part(noisy, 0, 5), Waves.scale(part(noisy, 5, 12), gain)));

        double steady = Levels.siSdr(part(clean, 7, 10), part(enhance(noisy), 7, 10));
        assertThat(shown("loss after a step", steady - Levels.siSdr(part(clean, 7, 10), part(enhance(stepped), 7, 10))))
                .isLessThan(0.5);
    }

    @Test
    void minutesOfDigitalSilenceStaySilentAndDoNoHarm() {
        float[] noisy = inNoise(repeated(SPEECH, 4), 5);
        float[] output = enhance(Waves.endToEnd(List.of(noisy, new float[180 * SECOND], noisy)));

        assertThat(Levels.power(part(output, 4.1, 183.9))).isZero();
        assertThat(Levels.siSdr(repeated(SPEECH, 4), part(output, 184, 188)))
                .isGreaterThan(Levels.siSdr(repeated(SPEECH, 4), enhance(noisy)) - 0.5);
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY})
    void aSampleThatIsNotFiniteLeavesNoTraceAfterASecond(float bad) {
        float[] noisy = inNoise(repeated(SPEECH, 6), 5);
        float[] spoiled = noisy.clone();
        spoiled[2 * SECOND] = bad;
        float[] output = enhance(spoiled);

        assertThat(Levels.power(output)).isFinite();
        assertThat(shown("trace of a bad sample", -Levels.siSdr(part(enhance(noisy), 3, 6), part(output, 3, 6))))
                .isLessThan(-40);
    }

    @Test
    void anOffsetDoesNotSpoilTheSpeech() {
        float[] noisy = inNoise(SPEECH, 10);
        float[] offset = new float[noisy.length];
        Arrays.fill(offset, 0.3f);
        int end = noisy.length - SECOND / 10;
        float[] output = Arrays.copyOfRange(enhance(Waves.add(offset, noisy, 0, 1)), SECOND, end);

        assertThat(shown("SI-SDR with an offset", Levels.siSdr(Arrays.copyOfRange(SPEECH, SECOND, end), output)))
                .isGreaterThan(10);
    }

    @Test
    void fullScaleInputSaturatesInsteadOfWrapping() {
        float[] output = enhance(Effects.clip(Waves.scale(SPEECH.clone(), 1000), 1));

        assertThat(Levels.power(output)).isBetween(0.0, 1.0);
        for (float sample : output) {
            assertThat(Encoding.SIGNED_16.quantise(sample) / 32768f)
                    .isCloseTo(Math.max(-1, Math.min(1, sample)), within(1e-4f));
        }
    }

    /** Infrasound, of which the synthetic voice has some, is noise and may go. {@link RealSpeechTest} asks more of a real voice. */
    @Test
    void cleanSpeechPassesAlmostUntouched() {
        float[] clean = Biquad.highPass(40, 0.7).apply(SPEECH.clone());

        assertThat(shown("clean SI-SDR", Levels.siSdr(clean, enhance(clean)))).isGreaterThan(20);
    }

    @Test
    void telephoneSpeechKeepsItsLevel() {
        float[] narrow = new Effects(new Dice(1), Waves.RATE).telephone(SPEECH.clone());

        assertThat(shown("telephone loss", loss(narrow, enhance(narrow)))).isLessThan(1);
    }

    @Test
    void aMinuteWithoutAPauseKeepsItsLevel() {
        float[] breathless = repeated(withoutPauses(), 60);

        assertThat(shown("loss without pauses", loss(part(breathless, 50, 60), part(enhance(breathless), 50, 60))))
                .isLessThan(1);
    }

    /** The vowel is made here, in another way than those of training: pulses through the formants of "ah". */
    @ParameterizedTest
    @ValueSource(ints = {80, 100, 140})
    void aHeldVowelKeepsItsLevel(int period) {
        float[] vowel = new float[2 * SECOND];
        for (int n = 0; n < vowel.length; n += period) {
            vowel[n] = 1;
        }
        for (double formant : new double[] {730, 1090, 2440}) {
            Biquad.lowPass(formant, formant / 90).apply(vowel);
        }
        Biquad.highPass(60, 0.7).apply(Biquad.lowPass(300, 0.3).apply(vowel));
        float[] clean = Waves.add(new float[4 * SECOND], Waves.normalise(vowel), SECOND, 0.05);

        assertThat(shown("vowel loss", loss(part(clean, 1, 3), part(enhance(inNoise(clean, 20)), 1, 3))))
                .isLessThan(3);
    }

    @Test
    void wordsKeepTheirEdgesBesideLongPauses() {
        float[] talk = withoutPauses();
        int words = 8;
        float[] clean = new float[(3 * words + 2) * SECOND];
        List<Integer> starts =
                IntStream.range(0, words).mapToObj(n -> 3 * n + 2).toList();
        starts.forEach(at -> Waves.add(
                clean,
                Waves.fade(Waves.replay(talk, at * 3001 % talk.length, 1, SECOND), Waves.samples(0.01)),
                at * SECOND,
                1));
        float[] output =
                enhance(Waves.add(clean.clone(), steadyNoise(clean.length), 0, Math.sqrt(Levels.power(talk) / 10)));

        for (double edge : new double[] {0, 0.9}) {
            double mean = starts.stream()
                    .collect(Collectors.averagingDouble(at ->
                            loss(part(clean, at + edge, at + edge + 0.1), part(output, at + edge, at + edge + 0.1))));
            assertThat(shown("loss at the edge " + edge, mean)).isLessThan(3);
        }
    }

    @Test
    void steadyNoiseIsDownHalfASecondAfterTheStart() {
        float[] noise = Waves.scale(steadyNoise(SECOND), 0.03);

        assertThat(shown("noise at 0.5 s", loss(part(noise, 0.4, 0.6), part(enhance(noise), 0.4, 0.6))))
                .isGreaterThan(15);
    }

    /** The clicks too are made here: bursts of white noise that die away in a few milliseconds. */
    @Test
    void keyClicksBetweenWordsAreDown() {
        float[] input =
                inNoise(Waves.endToEnd(List.of(repeated(SPEECH, 3), new float[2 * SECOND], repeated(SPEECH, 2))), 35);
        Random random = new Random(2);
        for (int at = Waves.samples(3.15); at < Waves.samples(4.8); at += 1500 + random.nextInt(1500)) {
            for (int n = 0; n < 400; n++) {
                input[at + n] += (float) (0.15 * random.nextGaussian() * Math.exp(-n / 50.0));
            }
        }

        assertThat(shown("clicks", loss(part(input, 3.1, 4.9), part(enhance(input), 3.1, 4.9))))
                .isGreaterThan(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "no-refine", "online", "low-latency"})
    void theMaximumAttenuationIsWhatNoiseAloneLoses(String variant) {
        Settings settings =
                Variants.named(variant).toBuilder().maxAttenuation(9).build();
        float[] noise = Waves.scale(steadyNoise(5 * SECOND), 0.03);

        assertThat(shown(
                        "attenuation, " + variant,
                        loss(noise, Enhancer.create(settings, SECOND, 1).enhance(noise))))
                .isBetween(7.5, 9.001);
    }

    private static float[] speech() {
        String file = System.getProperty("speech");
        return file == null
                ? new DemoSample().clean()
                : Recording.read(Path.of(file), System.err::println).atModelRate();
    }

    private static double shown(String name, double decibels) {
        System.out.printf(Locale.ROOT, "%s: %.2f dB%n", name, decibels);
        return decibels;
    }

    private static float[] enhance(float[] input) {
        return Enhancer.create(Settings.defaults(), SECOND, 1).enhance(input);
    }

    private static float[] steadyNoise(int length) {
        return Waves.normalise(Biquad.lowPass(1500, 0.3).apply(new Dice(3).white(length)));
    }

    private static float[] inNoise(float[] clean, double snrDb) {
        return Waves.add(
                clean.clone(), steadyNoise(clean.length), 0, Math.sqrt(Levels.power(clean) / Math.pow(10, snrDb / 10)));
    }

    private static float[] withoutPauses() {
        return Waves.endToEnd(IntStream.range(0, SPEECH.length / 800)
                .mapToObj(n -> Arrays.copyOfRange(SPEECH, 800 * n, 800 * n + 800))
                .filter(block -> Levels.power(block) > Levels.power(SPEECH) / 30)
                .toList());
    }

    private static float[] repeated(float[] signal, int seconds) {
        return Waves.replay(signal, 0, 1, seconds * SECOND);
    }

    private static float[] part(float[] signal, double from, double to) {
        return Arrays.copyOfRange(signal, (int) (from * SECOND), (int) (to * SECOND));
    }

    private static double loss(float[] before, float[] after) {
        return Levels.decibels(Levels.power(before)) - Levels.decibels(Levels.power(after));
    }
}
