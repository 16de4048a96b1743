package bnmf.enhancer.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NamingTest {
    private static final int RATE = 16_000;
    private static final int LENGTH = 5 * RATE;
    private static final int OTHER = NoiseType.OTHER.ordinal();
    private static final Settings PLAIN = Settings.builder().refine(false).build();
    private static final float[] TALKER = Signals.sum(Signals.voice(LENGTH, RATE), Signals.noise(LENGTH, 1e-4, 1));
    private static final float[] HISS = Signals.noise(LENGTH, 1, 2);

    @Test
    void otherComesAfterTheFiveTypesAndIsWhatSilenceIsCalled() {
        assertThat(Enhancer.create(PLAIN, RATE, 1).noiseTypes())
                .containsExactly("babble", "traffic", "machines", "water", "wind", "other");
        assertThat(probabilities(PLAIN, new float[RATE])).containsExactly(0, 0, 0, 0, 0, 1);
    }

    @Property(tries = 6, seed = "1")
    void clicksAreOther(@ForAll @IntRange(min = 1500, max = 9000) int period) {
        assertThat(otherUnderSpeech(Signals.of(LENGTH, n -> HISS[n] * Math.exp(-(n % period) / 40.0)), 0))
                .isGreaterThan(0.5f);
    }

    @Property(tries = 6, seed = "2")
    void beepsAreOther(@ForAll @IntRange(min = 500, max = 4000) int hertz) {
        float[] tone = Signals.tone(LENGTH, hertz, RATE, 1);

        assertThat(otherUnderSpeech(Signals.of(LENGTH, n -> n % 9000 < 3000 ? tone[n] : 0), 0))
                .isGreaterThan(0.5f);
    }

    @Test
    void aNoiseFarUnderTheSpeechIsOther() {
        assertThat(otherUnderSpeech(HISS, 0)).isLessThan(0.3f);
        assertThat(otherUnderSpeech(HISS, 45)).isGreaterThan(0.5f);
    }

    @Test
    void theLevelDoesNotMatterUntilTheNoiseIsTooFaintToHear() {
        float[] loud = probabilities(PLAIN, Signals.noise(LENGTH, 0.1, 3));

        assertThat(IntStream.range(0, loud.length).mapToDouble(type -> loud[type]).sum()).isCloseTo(1, within(1e-3));
        assertThat(probabilities(PLAIN, Signals.noise(LENGTH, 0.001, 3))).containsExactly(loud, within(0.01f));
        assertThat(probabilities(PLAIN, Signals.noise(LENGTH, 3e-5, 3))[OTHER]).isGreaterThan(0.99f);
    }

    @Test
    void theMethodHmmNamesTheBuiltInTypesAlike() {
        float[] noisy = Signals.sum(TALKER, Signals.noise(LENGTH, 0.02, 4));

        assertThat(probabilities(Settings.builder().method(Method.HMM).build(), noisy))
                .isEqualTo(probabilities(PLAIN, noisy));
    }

    private static float otherUnderSpeech(float[] noise, double snrDb) {
        double gain = Math.pow(10, (Signals.level(TALKER, 0, LENGTH) - Signals.level(noise, 0, LENGTH) - snrDb) / 20);
        return probabilities(PLAIN, Signals.of(LENGTH, n -> TALKER[n] + gain * noise[n]))[OTHER];
    }

    private static float[] probabilities(Settings settings, float[] signal) {
        Enhancer enhancer = Enhancer.create(settings, RATE, 1);
        enhancer.process(signal.clone());
        return enhancer.noiseProbabilities();
    }
}
