package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.engine.Pcm16;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.EchoState;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** The second sentence starts between two hops, and the far end is at twice the rate. */
    @ParameterizedTest
    @ValueSource(strings = {"whole", "ahead", "late"})
    void theFarEndKeepsItsPlaceHoweverItIsGiven(String way) {
        float[] sentence = Signals.noise(2 * LENGTH, 0.05, 1);
        float[] echo = Resampler.convert(sentence, 2 * RATE, RATE);
        int period = LENGTH + 7 * 320 + RATE;
        Enhancer enhancer = Enhancer.create(CANCELLING, RATE, 1);
        FarEnd line = enhancer.farEnd(1, 2 * RATE);
        Set<Integer> delays = new HashSet<>();
        for (int at = 0, given = 0; at < 2 * period; at += 320) {
            int due = at % period + (way.equals("whole") ? LENGTH : way.equals("ahead") ? 3200 : 320);
            given = at % period == 0 ? 0 : given;
            if (!way.equals("late") || at / 320 % 25 < 22 || at % period == 0) {
                line.play(sentence, 2 * given, 2 * (Math.min(LENGTH, due) - given));
                given = Math.min(LENGTH, due);
            }
            int first = at % period - 2000;
            enhancer.process(Signals.of(
                    320, n -> first + n >= 0 && first + n < LENGTH ? echo[first + n] / 2 : 1e-5 * (n % 3 - 1)));
            if (at > RATE) {
                delays.add(line.echoDelay());
            }
        }

        assertThat(delays).allMatch(delay -> delay >= 1970 && delay <= 2000).hasSizeLessThanOrEqualTo(2);
        assertThat(line.echoReduction()).isGreaterThan(30);
    }

    @Test
    void eachOfTwoLoudspeakersHasItsOwnPath() {
        Enhancer enhancer =
                Enhancer.create(CANCELLING.toBuilder().maxAttenuation(0).build(), RATE, 1);
        float[] sides = Signals.noise(6 * LENGTH, 0.05, 1);
        float[] voice = Signals.voice(3 * LENGTH, RATE);
        Arrays.fill(voice, 0, 2 * LENGTH, 0f);
        enhancer.farEnd(2).play(sides);

        float[] output = enhancer.enhance(Signals.of(
                voice.length, n -> voice[n] + (n < 600 ? 0 : sides[2 * (n - 500)] - sides[2 * (n - 600) + 1])));

        assertThat(Signals.snr(voice, Signals.of(voice.length, n -> n < 2 * LENGTH ? 0 : output[n])))
                .isGreaterThan(12);
    }

    @Test
    void whatIsClearedIsNotPlayedAndWhatDoesNotFitIsRefusedWhole() {
        Enhancer enhancer = Enhancer.create(CANCELLING, RATE, 1);
        FarEnd line = enhancer.farEnd(1);
        float[] voice = Signals.voice(LENGTH, RATE);
        line.play(Signals.noise(119 * RATE, 0.1, 1));

        assertThatThrownBy(() -> line.play(new short[2 * RATE])).hasMessageContaining("120 s ahead");
        line.play(new short[RATE]);
        line.clear();
        assertThat(enhancer.enhance(voice))
                .isEqualTo(Enhancer.create(Settings.defaults(), RATE, 1).enhance(voice));
    }

    @Test
    void aFarEndThatLeavesNoEchoIsSaidToLeaveNone() {
        Enhancer enhancer = Enhancer.create(CANCELLING, RATE, 1);
        FarEnd line = enhancer.farEnd(1);
        float[] far = Signals.noise(4 * LENGTH, 0.05, 1);
        line.play(far);
        assertThat(line.echoState()).isEqualTo(EchoState.UNKNOWN);

        enhancer.process(Signals.of(LENGTH, n -> n < 500 ? 0 : far[n - 500]));
        assertThat(line.echoState()).isEqualTo(EchoState.FOUND);
        enhancer.process(Signals.noise(3 * LENGTH, 0.001, 2));

        assertThat(line.echoState()).isEqualTo(EchoState.NONE);
        assertThat(line.echoDelay()).isEqualTo(-1);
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
