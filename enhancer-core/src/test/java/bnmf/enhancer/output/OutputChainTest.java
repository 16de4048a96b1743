package bnmf.enhancer.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OutputChainTest {
    private static final int RATE = 16_000;
    private static final Settings LEVELLED = Settings.builder().level(-20).build();

    /** The analogue shelf's response, at the frequency to which the bilinear transform maps the tone's. */
    @Property(tries = 20, seed = "22")
    void theTrebleIsAShelfWithHalfItsGainAtItsMidpoint(
            @ForAll @IntRange(min = -12, max = 12) int decibels, @ForAll @IntRange(min = 100, max = 7000) int hertz) {
        float[] tone = Signals.tone(RATE, hertz, RATE, 0.1);
        double half = Math.pow(10, decibels / 40.0);
        double fourth = Math.pow(Math.tan(Math.PI * hertz / RATE) / Math.tan(Math.PI * 2500 / RATE), 4);
        double power = half * half * (1 + half * half * fourth) / (half * half + fourth);

        float[] shaped = run(Settings.builder().treble(decibels).build(), tone, n -> true);

        assertThat(gainDb(tone, shaped, 0.2, 0.9)).isCloseTo(10 * Math.log10(power), within(0.02));
    }

    @ParameterizedTest
    @EnumSource(Latency.class)
    void talkersSixteenDecibelsApartComeOutAlike(Latency latency) {
        int turn = 3 * RATE;
        float[] voice = Signals.voice(4 * turn, RATE);
        float[] turns = Signals.of(voice.length, n -> voice[n] * (n / turn % 2 == 0 ? 3 : 3 / 6.31));
        Settings settings = LEVELLED.toBuilder().latency(latency).refine(false).build();

        float[] output =
                Enhancer.create(settings, RATE, 1).enhance(Signals.sum(turns, Signals.noise(turns.length, 1e-4, 1)));

        double[] levels = new double[4];
        Arrays.setAll(levels, k -> Signals.level(output, k * turn + turn / 2, k * turn + turn / 2 + 18_800));
        Arrays.sort(levels);
        assertThat(levels[3] - levels[0]).isLessThan(4);
        assertThat(levels[1]).as("with pauses for half of the time").isCloseTo(-23, within(2.5));
    }

    @Test
    void aSteadyTalkerGetsASteadyGainAndALongPauseNone() {
        float[] sound = Signals.of(9 * RATE, n -> (n < 4 * RATE ? 0.02 : 0.002) * Math.sin(n));

        float[] output = run(LEVELLED, sound, n -> n < 4 * RATE && n % 8000 < 5000);

        for (double second = 1.5; second < 4.5; second += 0.1) {
            assertThat(gainDb(sound, output, second, second + 0.1)).isCloseTo(17, within(0.1));
        }
        assertThat(gainDb(sound, output, 7, 8.9)).isZero();
    }

    @Test
    void theGainHasItsStatedLimitAndABangDoesNotGetIt() {
        float[] sound = Signals.of(3 * RATE, n -> (n < 2 * RATE ? 0.002 : 0.6) * Math.sin(n));

        float[] output = run(LEVELLED, sound, n -> n < 2 * RATE);

        assertThat(gainDb(sound, output, 1.5, 1.9)).isCloseTo(24, within(0.01));
        assertThat(gainDb(sound, output, 2.3, 2.9)).isZero();
        assertThat(gainDb(sound, output, 2, 2.05)).isLessThan(1);
    }

    /** NaN is off. */
    @ParameterizedTest
    @CsvSource({"-45, -12", "-50, NaN", "NaN, -6"})
    void aLevelThatIsFadedToRisesForASecondAndFallsAtOnce(double low, double high) {
        float[] sound = Signals.of(5 * RATE, n -> 0.07 * Math.sin(n));
        OutputChain chain = new OutputChain(Settings.defaults(), RATE, 1);

        float[] output = run(chain, sound, n -> {
            double level = n >= 2 * RATE && n < 4 * RATE ? high : low;
            chain.adopt(
                    Double.isNaN(level)
                            ? Settings.defaults()
                            : Settings.builder().level(level).build());
            return true;
        });

        double before = gainDb(sound, output, 1.8, 2);
        double after = gainDb(sound, output, 3.3, 4);
        assertThat(after - before).isGreaterThan(19);
        assertThat(gainDb(sound, output, 2, 2.1)).isLessThan(before + 4);
        assertThat(gainDb(sound, output, 2.4, 2.5)).isLessThan(after - 7);
        assertThat(gainDb(sound, output, 4.02, 4.05)).isCloseTo(before, within(0.5));
    }

    @Test
    void settersGlideAndAllocateNothingOnTheAudioThread() {
        Enhancer enhancer = Enhancer.create(
                Settings.builder().refine(false).maxAttenuation(0).build(), RATE, 1);
        float[] hum = Signals.tone(2 * RATE, 50, RATE, 0.01);
        enhancer.process(hum, 0, hum, 0, RATE);
        enhancer.setGain(20);
        enhancer.setTreble(12);
        enhancer.process(hum, RATE, hum, RATE, RATE);

        assertThat(Signals.peak(hum)).isCloseTo(0.1, within(1e-3));
        assertThat(Signals.peak(Signals.of(hum.length - 1, n -> hum[n + 1] - hum[n])))
                .isLessThan(0.0025);

        OutputChain chain =
                new OutputChain(LEVELLED.toBuilder().gain(24).treble(6).build(), RATE, 1);
        float[][] hop = {Signals.noise(chain.hop(), 0.3, 1)};
        assertThat(Signals.leastAllocation(() -> chain.process(hop, 1))).isZero();
    }

    @Test
    void theStagesAreBuiltOnlyWhenAskedForAndAddNoDelay() {
        Enhancer enhancer = Enhancer.create(Settings.builder().maxAttenuation(0).build(), RATE, 1);
        float[] tooLoud = Signals.of(RATE / 4, n -> n == 1000 ? 2 : 0);

        enhancer.clearLevel();
        assertThat(enhancer.enhance(tooLoud)[1000]).isCloseTo(2, within(1e-4f));
        enhancer.setGain(0);
        assertThat(enhancer.enhance(tooLoud)[1000]).isCloseTo(0.891f, within(1e-3f));
    }

    @Test
    void aValueOutOfRangeIsRefusedWithTheRange() {
        Enhancer enhancer = Enhancer.create(Settings.builder().refine(false).build(), RATE, 1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> enhancer.setGain(25))
                .withMessageContaining("-60 to 24 dB, not 25");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> enhancer.setTreble(Double.NaN))
                .withMessageContaining("-12 to 12");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> enhancer.setLevel(0))
                .withMessageContaining("-50 to -6");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> enhancer.setCeiling(0.1))
                .withMessageContaining("-40 to 0");
    }

    private static float[] run(Settings settings, float[] sound, IntPredicate isSpeech) {
        return run(new OutputChain(settings, RATE, 1), sound, isSpeech);
    }

    private static float[] run(OutputChain chain, float[] sound, IntPredicate isSpeech) {
        float[] output = new float[sound.length];
        for (int from = 0; from + chain.hop() <= sound.length; from += chain.hop()) {
            float[][] hop = {Arrays.copyOfRange(sound, from, from + chain.hop())};
            chain.process(hop, isSpeech.test(from) ? 1 : 0);
            System.arraycopy(hop[0], 0, output, from, chain.hop());
        }
        return output;
    }

    private static double gainDb(float[] before, float[] after, double fromSecond, double toSecond) {
        int from = (int) (fromSecond * RATE);
        int to = (int) (toSecond * RATE);
        return Signals.level(after, from, to) - Signals.level(before, from, to);
    }
}
