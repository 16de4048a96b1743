package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bnmf.enhancer.Signals;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The output stages with no denoiser before them, as under bypass, in a room and on headphones. */
class HowlGuardTest {
    private static final int RATE = 16_000;
    private static final double HEADPHONES = Double.NEGATIVE_INFINITY;
    private static final float[] SPEECH = talker(-30);

    @ParameterizedTest
    @CsvSource({
        "NORMAL, 16000, 60, 3.5, 0",
        "NORMAL, 44100, 200, 3.5, 0",
        "NORMAL, 48000, 60, 25, 0",
        "NORMAL, 8000, 90, 6, 12",
        "LOW, 48000, 25, 3.5, 0",
        "LOW, 16000, 30, 20, 12",
        "LOWEST, 22050, 19, 10, 0",
        "LOWEST, 16000, 11, 3.5, 0"
    })
    void aHowlIsStoppedWithinASecondAndStaysAway(
            Latency latency, int rate, int delayMillis, double loopDb, int reflections) {
        Loop loop = new Loop(Settings.builder().latency(latency).build(), rate, delayMillis, reflections);
        float[] speech = Resampler.convert(SPEECH, RATE, rate);

        double[] levels = tenths(loop.run(speech, loopDb), rate);

        double talker = Arrays.stream(tenths(speech, rate)).max().orElseThrow();
        assertThat(Arrays.stream(levels).filter(level -> level > talker + 3).count())
                .isLessThanOrEqualTo(10);
        assertThat(Arrays.stream(levels).skip(30).max().orElseThrow()).isBetween(talker - loopDb - 25, talker);
        assertThat(loop.chain.howlGuardDb()).isGreaterThan(loopDb);
    }

    /** As a loudspeaker on the network is, which does not say so. */
    @Test
    void aLoopThatIsFarLaterThanExpectedIsFoundToo() {
        Loop loop = new Loop(Settings.defaults(), RATE, 1500, 0);
        loop.chain.setLeastDelay(0.053);
        loop.run(SPEECH, 8);
        loop.run(SPEECH, 8);

        assertThat(loop.chain.howlGuardDb()).isGreaterThan(10);
    }

    @Test
    void theLevellerDoesNotUndoIt() {
        Loop loop = new Loop(Settings.builder().level(-26).build(), RATE, 60, 0);
        loop.run(SPEECH, 6);

        assertThat(Arrays.stream(tenths(loop.run(SPEECH, 6), RATE)).max().orElseThrow())
                .isLessThan(-20);
    }

    @Test
    void theGainStaysDownThroughSilenceAndSpeechAndComesBackOnHeadphones() {
        Loop loop = new Loop(Settings.defaults(), RATE, 60, 0);
        loop.run(SPEECH, 3.5);
        double held = loop.chain.howlGuardDb();
        loop.run(new float[20 * RATE], 3.5);
        loop.run(SPEECH, 3.5);
        assertThat(loop.chain.howlGuardDb()).isGreaterThanOrEqualTo(held).isBetween(6.0, 20.0);

        IntStream.range(0, 3).forEach(again -> loop.run(SPEECH, HEADPHONES));
        loop.run(new float[2 * RATE], HEADPHONES);

        assertThat(loop.chain.howlGuardDb()).isZero();
        assertThat(loop.run(SPEECH, HEADPHONES)).isEqualTo(SPEECH);
    }

    @ParameterizedTest
    @EnumSource(Latency.class)
    void onHeadphonesALoudTalkerAndThenAQuietOneKeepEveryBit(Latency latency) {
        Loop loop = new Loop(Settings.builder().latency(latency).build(), RATE, latency.millis() + 13, 0);

        assertThat(loop.run(talker(-24), HEADPHONES)).isEqualTo(talker(-24));
        assertThat(loop.run(talker(-44), HEADPHONES)).isEqualTo(talker(-44));
    }

    @Test
    void headphonesThatLeakALittleAreLeftAlone() {
        Loop loop = new Loop(Settings.defaults(), RATE, 60, 0);
        loop.run(SPEECH, -12);

        assertThat(loop.chain.howlGuardDb()).isZero();
    }

    static Stream<Arguments> soundsLikeAHowl() {
        int length = 5 * RATE;
        float[] burst = Signals.noise(1600, 1, 1);
        float[] echoes = Arrays.copyOf(SPEECH, length);
        for (int n = 1920; n < length; n++) {
            echoes[n] += 0.9f * echoes[n - 1920];
        }
        return Stream.of(
                arguments(
                        "a tone that swells",
                        Signals.of(length, n -> 0.8 * Math.sin(n) * Math.min(1, 1e-3 * Math.exp(n / 3000.0)))),
                arguments(
                        "a rattle that swells",
                        Signals.of(length, n -> 0.2 * burst[n % 1600] * Math.min(1, 1e-3 * Math.exp(n / 5000.0)))),
                arguments(
                        "a smoke alarm that clips",
                        Signals.of(
                                length,
                                n -> n % RATE < RATE / 2 ? Math.max(-1, Math.min(1, 4 * Math.sin(1.2 * n))) : 0)),
                arguments("a siren", Signals.of(length, n -> 0.85 * Math.sin(0.35 * n + 900 * Math.sin(n / 7000.0)))),
                arguments("a long sung note", Signals.of(length, n -> sung(0.13 * n + 1.2 * Math.sin(n / 450.0)))),
                arguments("an echo effect", echoes));
    }

    /** The polarity may be inverted, which takes 4 ms. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("soundsLikeAHowl")
    void onHeadphonesNothingIsTurnedDownHoweverLikeAHowlItIs(String name, float[] sound) {
        for (int delayMillis : new int[] {17, 56}) {
            Loop loop = new Loop(Settings.builder().ceiling(0).build(), RATE, delayMillis, 0);

            float[] output = loop.run(sound, HEADPHONES);

            assertThat(IntStream.range(0, sound.length - 256)
                            .filter(n -> Math.abs(output[n]) != Math.abs(sound[n]))
                            .count())
                    .isLessThan(RATE / 25);
            assertThat(loop.chain.howlGuardDb()).isZero();
        }
    }

    @Test
    void findingALoopAllocatesNothing() {
        Loop warm = new Loop(Settings.defaults(), RATE, 60, 0);
        warm.run(SPEECH, 25);
        float[] output = new float[3 * RATE];
        Loop loop = new Loop(Settings.defaults(), RATE, 60, 0);

        assertThat(Signals.allocation(() -> loop.run(SPEECH, 25, output))).isLessThan(1000);
        assertThat(loop.chain.howlGuardDb()).isPositive();
    }

    private static double sung(double phase) {
        return IntStream.rangeClosed(1, 12)
                .mapToDouble(k -> 0.4 * Math.sin(k * phase) / k)
                .sum();
    }

    private static float[] talker(double dbfs) {
        float[] clean = new DemoSample().clean();
        double gain = Math.pow(10, (dbfs - Signals.level(clean, 0, clean.length)) / 20);
        return Signals.of(clean.length / 256 * 256, n -> gain * clean[n] + 0f);
    }

    private static double[] tenths(float[] sound, int rate) {
        return IntStream.range(0, sound.length / (rate / 10))
                .mapToDouble(tenth -> Signals.level(sound, tenth * (rate / 10), (tenth + 1) * (rate / 10)))
                .toArray();
    }

    /** A direct sound and some reflections, from the output to a microphone that clips. */
    private static final class Loop {
        private final OutputChain chain;
        private final float[][] microphone;
        private final float[][] hop;
        private final float[] air = new float[1 << 16];
        private final int[] delays;
        private final double[] gains;
        private int now;

        Loop(Settings settings, int rate, int delayMillis, int reflections) {
            microphone = new float[1][new FrameLayout(rate, settings.latency().millis()).hop()];
            chain = new OutputChain(settings.with(Options.HOWL_GUARD, true), rate, 1, microphone);
            hop = new float[1][chain.hop()];
            chain.setLeastDelay((delayMillis - 3) / 1000.0);
            Random random = new Random(1);
            delays = IntStream.rangeClosed(0, reflections)
                    .map(k -> rate * delayMillis / 1000 + (k == 0 ? 0 : random.nextInt(rate / 10)))
                    .toArray();
            gains = IntStream.rangeClosed(0, reflections)
                    .mapToDouble(k -> k == 0 ? 1 : 0.25 * random.nextGaussian())
                    .toArray();
        }

        float[] run(float[] sound, double directDb) {
            return run(sound, directDb, new float[sound.length]);
        }

        float[] run(float[] sound, double directDb, float[] output) {
            double gain = Math.pow(10, directDb / 20);
            for (int at = 0; at + chain.hop() <= output.length; at += chain.hop()) {
                double power = 0;
                for (int n = 0; n < chain.hop(); n++) {
                    double heard = sound[at + n];
                    for (int k = 0; k < delays.length && gain > 0; k++) {
                        heard += gain * gains[k] * air[(now + n - delays[k]) & (air.length - 1)];
                    }
                    microphone[0][n] = (float) Math.max(-1, Math.min(1, heard));
                    hop[0][n] = microphone[0][n];
                    power += heard * heard / chain.hop();
                }
                chain.process(hop, power > 1e-5 ? 1 : 0);
                for (int n = 0; n < chain.hop(); n++) {
                    output[at + n] = hop[0][n];
                    air[now++ & (air.length - 1)] = hop[0][n];
                }
            }
            return output;
        }
    }
}
