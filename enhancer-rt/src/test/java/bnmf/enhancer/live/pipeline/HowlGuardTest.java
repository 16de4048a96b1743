package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The guard alone in a loop that is a delay and a gain, which howls exactly when that gain is over 0 dB. */
class HowlGuardTest {
    private static final int RATE = 16_000;
    private static final int HOP = 256;
    private static final float[] SPEECH = new DemoSample().clean();

    @Property(tries = 30, seed = "1")
    void aHowlStaysUnderTheCapAndDies(
            @ForAll @DoubleRange(min = 1, max = 30) double loopDb, @ForAll @IntRange(min = HOP, max = 1600) int delay) {
        HowlGuard guard = new HowlGuard(FrameLayout.MODEL);
        float[] burst = Arrays.copyOf(Signals.noise(RATE, 0.01, 1), 10 * RATE);

        float[] output = loop(guard, burst, loopDb, delay);

        double[] levels = IntStream.range(0, 40)
                .mapToDouble(quarter -> Signals.level(output, quarter * RATE / 4, (quarter + 1) * RATE / 4))
                .toArray();
        assertThat(Arrays.stream(levels).max().orElseThrow()).isBetween(-25.0, -4.0);
        assertThat(Arrays.stream(levels).filter(level -> level > -25).count()).isLessThanOrEqualTo(16);
        assertThat(levels[levels.length - 1]).isLessThan(-40);
    }

    @Test
    void afterItsFirstWordsSpeechIsLeftAsItIsAlsoOnceTheGainHasComeBack() {
        HowlGuard guard = new HowlGuard(FrameLayout.MODEL);
        float[] speech = Arrays.copyOf(SPEECH, SPEECH.length / HOP * HOP);
        float[] first = loop(guard, speech, Double.NEGATIVE_INFINITY, HOP);
        assertThat(Signals.level(first, 0, RATE)).isLessThan(Signals.level(speech, 0, RATE) - 6);
        assertThat(Arrays.copyOfRange(first, 2 * RATE, first.length))
                .isEqualTo(Arrays.copyOfRange(speech, 2 * RATE, first.length));

        loop(guard, speech, 6, 800);
        assertThat(guard.heldDb()).isBetween(6.0, 18.0);
        loop(guard, new float[50 * RATE], Double.NEGATIVE_INFINITY, HOP);

        assertThat(loop(guard, speech, Double.NEGATIVE_INFINITY, HOP)).isEqualTo(speech);
    }

    @Test
    void aHowlThatComesBackWithTheGainIsTriedLessAndLessOften() {
        float[] output = loop(new HowlGuard(FrameLayout.MODEL), Signals.noise(300 * RATE, 1e-4, 1), 20, 800);

        assertThat(IntStream.range(0, 300).filter(at -> Signals.level(output, at * RATE, (at + 1) * RATE) > -30))
                .hasSizeBetween(4, 20)
                .filteredOn(at -> at > 100)
                .hasSizeLessThan(5);
    }

    @Test
    void aLoudNoiseThatIsNoHowlIsNotTurnedDownForEver() {
        HowlGuard guard = new HowlGuard(FrameLayout.MODEL);

        loop(guard, Signals.noise(60 * RATE, 0.05, 1), Double.NEGATIVE_INFINITY, HOP);

        assertThat(guard.heldDb()).isLessThan(27);
    }

    /** Whatever sounds is taken for speech, which is the hardest case. The microphone clips at full scale. */
    private static float[] loop(HowlGuard guard, float[] talker, double loopDb, int delay) {
        double gain = Math.pow(10, loopDb / 20);
        float[] output = new float[talker.length];
        for (int at = 0; at + HOP <= talker.length; at += HOP) {
            int from = at;
            float[] hop = Signals.of(HOP, n -> {
                double echo = from + n < delay ? 0 : gain * output[from + n - delay];
                return Math.max(-1, Math.min(1, talker[from + n] + echo));
            });
            double power = Levels.power(hop);
            guard.process(new float[][] {hop}, power, power, power > 1e-5 ? 1 : 0);
            System.arraycopy(hop, 0, output, at, HOP);
        }
        return output;
    }
}
