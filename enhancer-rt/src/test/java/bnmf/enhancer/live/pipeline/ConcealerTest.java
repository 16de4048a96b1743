package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.pcm.Levels;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ConcealerTest {
    @Property(tries = 40, seed = "14")
    void aVoiceGoesOnAtItsPitchAndThenDiesAway(
            @ForAll @IntRange(min = 70, max = 350) int pitch, @ForAll @IntRange(min = 1, max = 6) int times8kHz) {
        int rate = 8000 * times8kHz;
        float[] voice = Signals.sum(Signals.tone(rate, pitch, rate, 0.3), Signals.tone(rate, 2 * pitch, rate, 0.15));
        Concealer concealer = new Concealer(rate, 1);
        concealer.pass(new float[][] {voice.clone()}, rate / 10);
        float[] madeUp = new float[rate / 20];

        concealer.fill(new float[][] {madeUp}, madeUp.length);

        float[] lost = Arrays.copyOfRange(voice, rate / 10, rate / 10 + rate / 200);
        assertThat(Levels.siSdr(lost, Arrays.copyOf(madeUp, lost.length))).isGreaterThan(10);
        assertThat(Signals.level(madeUp, rate / 24, madeUp.length)).isLessThan(-100);
    }
}
