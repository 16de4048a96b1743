package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.engine.Pcm16;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FarEndTest {
    private static final int RATE = 16_000;
    private static final int LENGTH = 2 * RATE;
    private static final Settings CANCELLING =
            Settings.builder().cancelEcho(true).build();

    @ParameterizedTest
    @EnumSource(Latency.class)
    void aFarEndThatNeverComesChangesNoBitAndAddsNoDelay(Latency latency) {
        float[] noisy = Signals.sum(Signals.voice(LENGTH, RATE), Signals.noise(LENGTH, 0.01, 1));
        Enhancer with = Enhancer.create(CANCELLING.toBuilder().latency(latency).build(), RATE, 1);
        Enhancer without = Enhancer.create(Settings.builder().latency(latency).build(), RATE, 1);

        assertThat(with.enhance(noisy)).isEqualTo(without.enhance(noisy));
        assertThat(with.delay()).isEqualTo(without.delay());
        assertThat(with.farEnd(1).echoDelay()).isEqualTo(-1);
    }

    @Property(tries = 4, seed = "1")
    void floatsShortsAndStereoBytesInAnyBlocksGiveTheSameSoundAlsoAfterAReset(@ForAll long seed) {
        short[] far = Pcm16.toShorts(Signals.noise(LENGTH, 0.05, seed));
        ByteBuffer stereo = ByteBuffer.allocate(4 * LENGTH).order(ByteOrder.LITTLE_ENDIAN);
        for (short sample : far) {
            stereo.putShort(sample).putShort(sample);
        }
        float[] floats = Signals.of(LENGTH, n -> far[n] / 32_768.0);
        float[] heard = Signals.of(LENGTH, n -> n < 500 ? 0 : floats[n - 500] / 2);
        Enhancer enhancer = Enhancer.create(CANCELLING, RATE, 1);
        FarEnd mono = enhancer.farEnd(1);
        FarEnd both = enhancer.farEnd(2);
        Random random = new Random(seed);

        float[] output = run(enhancer, heard, random, (at, count) -> mono.play(floats, at, count));

        assertThat(run(enhancer, heard, random, (at, count) -> mono.play(far, at, count)))
                .isEqualTo(output);
        assertThat(run(enhancer, heard, random, (at, count) -> both.play(stereo.array(), 4 * at, 4 * count)))
                .isEqualTo(output);
        assertThat(mono.echoDelay()).isEqualTo(500);
        assertThat(mono.echoReduction()).isGreaterThan(10);
    }

    @Test
    void theLimitOnAttenuationHoldsForNoiseAndNotForEcho() {
        Enhancer enhancer =
                Enhancer.create(CANCELLING.toBuilder().maxAttenuation(0).build(), RATE, 1);
        float[] far = Signals.voice(LENGTH, RATE);
        float[] noise = Signals.noise(LENGTH, 1e-4, 1);
        // A rectified echo, which no linear filter can predict.
        float[] heard = Signals.of(LENGTH, n -> noise[n] + (n < 500 ? 0 : far[n - 500] + Math.abs(far[n - 500]) / 2));
        FarEnd line = enhancer.farEnd(1);

        float[] output = run(enhancer, heard, new Random(1), (at, count) -> line.play(far, at, count));

        assertThat(Signals.level(output, 3 * LENGTH / 4, LENGTH))
                .isBetween(Signals.level(noise, 0, LENGTH) - 10, Signals.level(heard, 3 * LENGTH / 4, LENGTH) - 20);
    }

    /** Without the refiner, whatever stands over the noise would count as speech, however faint. */
    @Test
    void whatIsLeftOfAnEchoIsNoSpeech() {
        Enhancer enhancer = Enhancer.create(CANCELLING.toBuilder().refine(false).build(), RATE, 1);
        float[] far = Signals.voice(2 * LENGTH, RATE);
        FarEnd line = enhancer.farEnd(1);
        float likeliest = 0;
        for (int at = 500; at + 160 <= far.length; at += 160) {
            line.play(far, at, 160);
            enhancer.process(Arrays.copyOfRange(far, at - 500, at - 340));
            likeliest = at < LENGTH ? 0 : Math.max(likeliest, enhancer.speechProbability());
        }

        assertThat(likeliest).as("under the onset of a turn").isLessThan(0.6f);
    }

    @Test
    void mistakesAreNamed() {
        Enhancer enhancer = Enhancer.create(CANCELLING, RATE, 1);

        assertThatThrownBy(() -> Enhancer.create(Settings.defaults(), RATE, 1).farEnd(1))
                .hasMessageContaining("cancelEcho");
        assertThatThrownBy(() -> enhancer.farEnd(0)).hasMessageContaining("not 0");
        assertThatThrownBy(() -> enhancer.farEnd(2).play(new byte[6])).hasMessageContaining("6 bytes");
        assertThatThrownBy(() -> enhancer.farEnd(1).play(new float[6], 2, 5)).hasMessageContaining("offset 2");
    }

    private static float[] run(Enhancer enhancer, float[] heard, Random random, BiConsumer<Integer, Integer> play) {
        float[] output = new float[LENGTH];
        enhancer.reset();
        for (int at = 0, count; at < LENGTH; at += count) {
            count = Math.min(LENGTH - at, 1 + random.nextInt(240));
            play.accept(at, count);
            enhancer.process(heard, at, output, at, count);
        }
        return output;
    }
}
