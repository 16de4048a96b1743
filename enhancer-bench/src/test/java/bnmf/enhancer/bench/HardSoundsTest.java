package bnmf.enhancer.bench;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.speed.Variants;
import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.jtransforms.fft.FloatFFT_1D;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sounds that a denoiser easily takes for their opposite. Each is made here, in another way than those of training. */
class HardSoundsTest {
    private static final int NARROW = 16_000;
    private static final int FULL = 48_000;
    private static final float[] SPEECH =
            Waves.scale(Waves.normalise(Waves.replay(new DemoSample().clean(), 0, 1, 4 * NARROW)), 0.05);
    private static final float[] SPEECH_AT_FULL_RATE = Resampler.convert(SPEECH, NARROW, FULL);

    private final SoftAssertions softly = new SoftAssertions();

    @AfterEach
    void report() {
        softly.assertAll();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "low-latency", "no-refine", "online"})
    void aWhineAboveTheVoiceStaysDownDuringSpeech(String variant) {
        for (int hertz : new int[] {8_700, 10_000, 15_625, 19_000}) {
            float[] whine = Signals.tone(4 * FULL, hertz, FULL, hertz % 1000 == 0 ? 0.007 : 0.0007);
            float[] input = Signals.sum(hissing(SPEECH_AT_FULL_RATE, 3e-5), whine);

            softly.assertThat(bandLoss(input, enhance(variant, input, FULL), hertz - 100, hertz + 100))
                    .as("%d Hz", hertz)
                    .isGreaterThan(15);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "low-latency", "no-refine", "online"})
    void hissAboveTheVoiceStaysDownDuringSpeech(String variant) {
        for (double hiss : new double[] {0.002, 0.009, 0.03}) {
            float[] input = hissing(SPEECH_AT_FULL_RATE, hiss);

            softly.assertThat(bandLoss(input, enhance(variant, input, FULL), 10_000, 19_000))
                    .as("hiss of %s", hiss)
                    .isGreaterThan(15);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "low-latency"})
    void mainsBuzzIsDownAfterTwoSeconds(String variant) {
        for (int hertz : new int[] {50, 60, 100, 120}) {
            float[] buzz = Signals.of(
                    5 * NARROW,
                    n -> IntStream.rangeClosed(1, 5000 / hertz)
                            .mapToDouble(h -> Math.sin(2 * Math.PI * h * hertz * n / NARROW) / h)
                            .sum());
            for (boolean afterSpeech : new boolean[] {false, true}) {
                float[] alone = Waves.scale(buzz.clone(), afterSpeech ? 0.01 : 0.001 * hertz);
                float[] input = hissing(afterSpeech ? Waves.endToEnd(List.of(SPEECH, alone)) : alone, 1e-4);
                int from = input.length - 3 * NARROW;

                softly.assertThat(loss(input, enhance(variant, input, NARROW), from, input.length))
                        .as("%d Hz, after speech %s", hertz, afterSpeech)
                        .isGreaterThan(20);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "low-latency"})
    void aSungNoteKeepsItsLevel(String variant) {
        for (int hertz : new int[] {262, 330, 392, 440, 523, 587, 660}) {
            for (boolean afterSpeech : new boolean[] {false, true}) {
                float[] before = afterSpeech ? SPEECH : new float[0];
                float[] note = Waves.scale(vowel(hertz), afterSpeech ? 0.05 : 0.01);
                float[] input = hissing(Waves.endToEnd(List.of(before, new float[NARROW / 2], note)), 5e-4);

                softly.assertThat(
                                loss(input, enhance(variant, input, NARROW), input.length - note.length, input.length))
                        .as("%d Hz, after speech %s", hertz, afterSpeech)
                        .isLessThan(3);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "low-latency"})
    void knocksAreDown(String variant) {
        for (int hertz : new int[] {110, 180, 300}) {
            for (boolean afterSpeech : new boolean[] {false, true}) {
                float[] knocks = new float[3 * NARROW];
                for (int at = NARROW / 2; at < knocks.length; at += 9000) {
                    Waves.add(knocks, knock(hertz, at), at, afterSpeech ? 0.3 : 0.06);
                }
                float[] input = hissing(afterSpeech ? Waves.endToEnd(List.of(SPEECH, knocks)) : knocks, 3e-4);

                softly.assertThat(loss(
                                input,
                                enhance(variant, input, NARROW),
                                input.length - 3 * NARROW + NARROW / 4,
                                input.length))
                        .as("%d Hz, after speech %s", hertz, afterSpeech)
                        .isGreaterThan(18);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "low-latency"})
    void barksAreDown(String variant) {
        for (int hertz : new int[] {420, 560, 750}) {
            for (boolean afterSpeech : new boolean[] {false, true}) {
                float[] barks = new float[5 * NARROW / 2];
                for (int at = NARROW / 2; at < barks.length; at += 7000) {
                    Waves.add(barks, bark(hertz, at), at, afterSpeech ? 0.1 : 0.02);
                }
                float[] input = hissing(afterSpeech ? Waves.endToEnd(List.of(SPEECH, barks)) : barks, 3e-4);

                softly.assertThat(loss(input, enhance(variant, input, NARROW), input.length - 2 * NARROW, input.length))
                        .as("%d Hz, after speech %s", hertz, afterSpeech)
                        .isGreaterThan(12);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "low-latency", "no-refine"})
    void cleanSpeechKeepsItsTopBand(String variant) {
        // The demo's voice ends at 8 kHz. Its fricatives are mirrored there, and so continue upward as a real voice's
        // do.
        float[] fricatives = SPEECH_AT_FULL_RATE.clone();
        for (int order = 0; order < 4; order++) {
            Biquad.highPass(4000, 0.7).apply(fricatives, FULL);
        }
        Waves.multiply(fricatives, Signals.of(fricatives.length, n -> Math.cos(2 * Math.PI * n / 3)));
        float[] input = hissing(Signals.sum(SPEECH_AT_FULL_RATE, fricatives), 3e-5);

        assertThat(bandLoss(input, enhance(variant, input, FULL), 8_000, 20_000))
                .isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "low-latency"})
    void aWordThatStartsWithSKeepsItsStart(String variant) {
        float[] clean = wordsWithS();
        float[] noise = Waves.normalise(Biquad.lowPass(1500, 0.3).apply(Signals.noise(clean.length, 1, 2), FULL));
        float[] output = enhance(variant, Waves.add(clean.clone(), noise, 0, 0.05 / Math.sqrt(10)), FULL);

        assertThat(IntStream.of(1, 3, 5)
                        .mapToDouble(second -> loss(clean, output, second * FULL, second * FULL + FULL / 10))
                        .average()
                        .orElseThrow())
                .isLessThan(4);
    }

    /** Three times, after a pause: 130 ms of friction from 4 kHz up, and then a vowel. */
    private static float[] wordsWithS() {
        float[] words = new float[6 * FULL];
        for (int second = 1; second < 6; second += 2) {
            float[] friction = Signals.noise(FULL * 13 / 100, 1, second);
            for (Biquad filter : List.of(
                    Biquad.highPass(4000, 0.7), Biquad.highPass(4500, 1), Biquad.lowPass(7000 + 500 * second, 0.8))) {
                filter.apply(friction, FULL);
            }
            float[] voice = Resampler.convert(Arrays.copyOf(vowel(100 + 20 * second), NARROW / 4), NARROW, FULL);
            Waves.add(words, Waves.fade(Waves.normalise(friction), FULL / 50), second * FULL, 0.02);
            Waves.add(words, Waves.fade(voice, FULL / 40), second * FULL + friction.length - FULL / 100, 0.05);
        }
        return words;
    }

    /** Two seconds of "ah" with a light vibrato: a sawtooth through three formants. */
    private static float[] vowel(double hertz) {
        float[] vowel = Signals.of(2 * NARROW, n -> {
            double phase = 2 * Math.PI * hertz * n / NARROW + 0.002 * hertz * Math.sin(2 * Math.PI * 5.5 * n / NARROW);
            return IntStream.rangeClosed(1, (int) (5000 / hertz))
                    .mapToDouble(h -> Math.sin(h * phase) / h)
                    .sum();
        });
        for (double formant : new double[] {730, 1090, 2440}) {
            Biquad.lowPass(formant, formant / 120).apply(vowel);
        }
        return Waves.fade(Waves.normalise(vowel), NARROW / 50);
    }

    /** A sixth of a second of a hoarse sawtooth whose pitch is a parabola, through two formants. */
    private static float[] bark(double hertz, long seed) {
        Random random = new Random(seed);
        int length = NARROW / 6;
        float[] bark = Signals.of(length, n -> {
            double time = 2.0 * n / length - 1;
            double phase = Math.PI * hertz * length / NARROW * (time - 0.1 * time * time * time);
            return 0.4 * random.nextGaussian()
                    + IntStream.rangeClosed(1, 8)
                            .mapToDouble(h -> Math.sin(h * phase) / h)
                            .sum();
        });
        Biquad.lowPass(1000, 3).apply(Biquad.lowPass(2200, 4).apply(bark));
        return Waves.fade(Waves.normalise(bark), NARROW / 40);
    }

    /** A click, and two modes of a desk that die away. */
    private static float[] knock(double hertz, long seed) {
        Random random = new Random(seed);
        return Signals.of(NARROW / 5, n -> {
            double angle = 2 * Math.PI * hertz * n / NARROW;
            return Math.sin(angle) * Math.exp(-n / 400.0)
                    + 0.5 * Math.sin(2.3 * angle) * Math.exp(-n / 250.0)
                    + 0.3 * random.nextGaussian() * Math.exp(-n / 60.0);
        });
    }

    private static float[] hissing(float[] signal, double rms) {
        return Signals.sum(signal, Signals.noise(signal.length, rms, 1));
    }

    private static float[] enhance(String variant, float[] input, int rate) {
        Settings settings = Variants.named(variant);
        return Enhancer.create(settings, rate, 1).enhance(input);
    }

    private static double loss(float[] before, float[] after, int from, int to) {
        return Signals.level(before, from, to) - Signals.level(after, from, to);
    }

    /** Measures at the full rate, from half a second on. */
    private static double bandLoss(float[] before, float[] after, int lowHertz, int highHertz) {
        return 10 * Math.log10(bandPower(before, lowHertz, highHertz) / bandPower(after, lowHertz, highHertz));
    }

    private static double bandPower(float[] signal, int lowHertz, int highHertz) {
        int size = 1 << 19;
        float[] spectrum =
                Arrays.copyOf(Waves.fade(Arrays.copyOfRange(signal, FULL / 2, signal.length), FULL / 20), size);
        new FloatFFT_1D(size).realForward(spectrum);
        return IntStream.range((int) (2L * size * lowHertz / FULL), (int) (2L * size * highHertz / FULL))
                .mapToDouble(at -> spectrum[at] * spectrum[at])
                .sum();
    }
}
