package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The one rule of the controls: louder takes a second, and quieter acts at once. */
class LouderSlowlyTest {
    private static final int RATE = 16_000;
    private static final float[] NOISE = Signals.noise(2 * RATE, 0.03, 1);
    private static final Settings OPEN = with(settings -> settings.maxAttenuation(0));

    static Stream<Arguments> pairs() {
        return Stream.of(
                arguments("attenuation", with(settings -> settings.maxAttenuation(36)), OPEN),
                arguments("deep attenuation", with(settings -> settings.maxAttenuation(100)), OPEN),
                arguments(
                        "bypass",
                        with(settings -> settings),
                        with(settings -> settings).with(Options.BYPASS, true)),
                arguments("mute", OPEN.with(Options.MUTE, true), OPEN),
                arguments("gain", open(settings -> settings.gain(-18)), open(settings -> settings.gain(12))),
                arguments("treble", open(settings -> settings.treble(-12)), open(settings -> settings.treble(12))),
                arguments(
                        "ceiling",
                        open(settings -> settings.gain(12).ceiling(-40)),
                        open(settings -> settings.gain(12))),
                arguments(
                        "low latency",
                        with(settings -> settings.latency(Latency.LOWEST)),
                        open(settings -> settings.latency(Latency.LOWEST))),
                arguments(
                        "method and attenuation",
                        with(settings -> settings),
                        open(settings -> settings.method(Method.ONLINE))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pairs")
    void louderTakesASecondAndQuieterNoTime(String name, Settings quiet, Settings loud) {
        Bench bench = new Bench(quiet);
        double low = level(bench.run(NOISE), 1.5, 2);
        float[] rising = bench.set(loud).run(NOISE);
        double high = level(rising, 1.5, 2);
        float[] falling = bench.set(quiet).run(NOISE);

        assertThat(high).isGreaterThan(low + 15);
        assertThat(level(rising, 0, 0.1)).isLessThan(Math.max(low + 6, high - 45));
        assertThat(level(rising, 0.4, 0.5)).isLessThan(high - 7);
        assertThat(level(rising, 1.1, 1.3)).isCloseTo(high, within(1.0));
        assertThat(level(falling, 0.1, 0.2)).isLessThan(Math.max(low + 6, high - 20));
    }

    /** A swipe is many small changes. */
    @Test
    void manyChangesRiseNoFasterThanOne() {
        Bench bench = new Bench(open(settings -> settings.gain(-30)));
        float[] piece = Arrays.copyOf(NOISE, 512);
        float[] last = bench.run(NOISE);
        for (int gain = -27; gain <= 0; gain += 3) {
            int now = gain;
            last = bench.set(open(settings -> settings.gain(now))).run(piece);
        }

        assertThat(Signals.level(last, 0, 512)).isLessThan(Signals.level(NOISE, 0, RATE) - 18);
    }

    @Test
    void aLouderEngineFadesInAndAQuieterOneIsHeardOnceItHasRunIn() {
        float[] quiet = Signals.of(NOISE.length, n -> NOISE[n] / 100);
        double high = level(NOISE, 0, 2);

        float[] rising = handOver(quiet, NOISE);

        assertThat(level(rising, 0.3, 0.4)).isLessThan(high - 37);
        assertThat(level(rising, 0.7, 0.8)).isBetween(high - 24, high - 15);
        assertThat(level(rising, 1.35, 1.5)).isCloseTo(high, within(0.5));
        assertThat(level(handOver(NOISE, quiet), 0.32, 0.4)).isCloseTo(high - 40, within(1.0));
    }

    /** How far the refiner lowers another voice is its own affair, so the noise that it removes stands in for one. */
    @Test
    void whatWasKeptOutForTheNearestVoiceComesBackSlowly() {
        float[] speech = Arrays.copyOfRange(new DemoSample().clean(), 3 * RATE / 2, 7 * RATE / 2);
        float[][] heard = new float[2][];
        for (Voices voices : Voices.values()) {
            Bench bench = new Bench(with(settings -> settings.voices(voices)));
            bench.run(Signals.noise(RATE + 128, 1e-3, 1));
            heard[voices == Voices.ALL ? 0 : 1] =
                    bench.set(with(settings -> settings)).run(speech);
        }

        assertThat(level(heard[1], 0, 0.3)).isLessThan(level(heard[0], 0, 0.3) - 6);
        assertThat(level(heard[1], 1.1, 2)).isCloseTo(level(heard[0], 1.1, 2), within(2.0));
    }

    private static float[] handOver(float[] old, float[] fresh) {
        Handover handover = new Handover(FrameLayout.MODEL);
        float[] output = new float[old.length];
        for (int at = 0; at < old.length; at += 256) {
            float[][] hop = {Arrays.copyOfRange(old, at, at + 256)};
            handover.mix(new float[][] {Arrays.copyOfRange(fresh, at, at + 256)}, hop);
            System.arraycopy(hop[0], 0, output, at, 256);
        }
        return output;
    }

    private static Settings with(UnaryOperator<Settings.Builder> change) {
        return change.apply(Settings.builder()).build();
    }

    private static Settings open(UnaryOperator<Settings.Builder> change) {
        return with(settings -> change.apply(settings.maxAttenuation(0)));
    }

    private static double level(float[] sound, double from, double to) {
        return Math.max(-150, Signals.level(sound, (int) (from * RATE), (int) (to * RATE)));
    }

    private static final class Bench {
        private final EngineKeeper keeper;
        private final Stepper stepper;

        Bench(Settings settings) {
            keeper = new EngineKeeper(Kernels.fastest(), settings, Runnable::run, new Meters());
            stepper = new Stepper(keeper.engineFor(RATE, 1));
        }

        Bench set(Settings settings) {
            keeper.change(before -> settings);
            return this;
        }

        float[] run(float[] input) {
            return stepper.run(input);
        }
    }
}
