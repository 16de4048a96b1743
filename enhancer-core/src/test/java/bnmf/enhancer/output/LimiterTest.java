package bnmf.enhancer.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LimiterTest {
    private static final int RATE = 16_000;
    private static final int HOP = 64;

    @Property(tries = 12, seed = "22")
    void noSamplePassesTheCeilingWhateverTheInputAndTheControls(
            @ForAll long seed, @ForAll Latency latency, @ForAll @IntRange(min = -40, max = 0) int ceiling) {
        Random random = new Random(seed);
        int channels = 1 + random.nextInt(2);
        Settings settings = Settings.builder()
                .latency(latency)
                .refine(false)
                .gain(24)
                .ceiling(ceiling)
                .build();
        Enhancer enhancer = Enhancer.create(settings, random.nextBoolean() ? 8000 : 22_050, channels);
        double peak = 0;

        for (int piece = 0; piece < 20; piece++) {
            enhancer.setMaxAttenuation(random.nextInt(2) * 24);
            enhancer.setTreble(random.nextInt(25) - 12);
            enhancer.setLevel(-6 - random.nextInt(20));
            float[] block = Signals.harsh(channels * (1 + random.nextInt(1500)), random);
            enhancer.process(block);
            peak = Math.max(peak, Signals.peak(block));
        }

        assertThat(20 * Math.log10(peak)).isBetween(ceiling - 0.1, (double) ceiling);
    }

    @Test
    void soundUnderTheCeilingIsUntouchedBeforeAPeakAndSoonAfter() {
        float[] sound = Signals.tone(RATE, 300, RATE, 0.88);
        sound[RATE / 4] = 4;

        float[] limited = limited(sound);

        assertThat(Arrays.mismatch(sound, limited)).isBetween(RATE / 4 - RATE / 500, RATE / 4);
        assertThat(limited).endsWith(Arrays.copyOfRange(sound, RATE / 2, RATE));
    }

    /** Clipping it would leave harmonics 9 dB under the tone. */
    @Property(tries = 10, seed = "22")
    void aToneThatIsFarTooLoudComesOutAtTheCeilingAndPure(@ForAll @IntRange(min = 50, max = 3000) int hertz) {
        float[] limited = Arrays.copyOfRange(limited(Signals.tone(RATE, hertz, RATE, 8)), RATE / 2, RATE);
        float[] wanted = Arrays.copyOfRange(Signals.tone(RATE, hertz, RATE, 0.8912), RATE / 2, RATE);

        assertThat(Signals.snr(wanted, limited)).isGreaterThan(40);
    }

    @Test
    void channelsShareTheGainAndTheReductionIsTold() {
        Limiter limiter = new Limiter(RATE, 2);
        limiter.setCeiling(0);
        float[][] sides = {{10, Float.NaN}, {1, 1}};

        limiter.limit(sides, 2);

        assertThat(sides).isDeepEqualTo(new float[][] {{1, 0}, {0.1f, 0.1f}});
        assertThat(limiter.reductionDb()).isCloseTo(20, within(1e-3));
    }

    private static float[] limited(float[] sound) {
        Limiter limiter = new Limiter(RATE, HOP);
        limiter.setCeiling(-1);
        float[] result = new float[sound.length];
        for (int from = 0; from < sound.length; from += HOP) {
            float[][] hop = {Arrays.copyOfRange(sound, from, from + HOP)};
            limiter.limit(hop, HOP);
            System.arraycopy(hop[0], 0, result, from, HOP);
        }
        return result;
    }
}
