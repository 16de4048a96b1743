package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import bnmf.enhancer.settings.Settings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SixteenBitTest {
    private static final int RATE = 16_000;
    private static final int LENGTH = 18_000;

    /** So loud that it is clipped, and its enhanced form passes full scale. */
    private static final short[] LOUD =
            rounded(Signals.sum(Signals.voice(LENGTH, RATE), Signals.noise(LENGTH, 0.005, 1)), 20);

    @Property(tries = 9, seed = "1")
    void shortsAndBytesInAnyBlocksAreTheFloatsRoundedAndSaturated(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int channels) {
        float[] floats = Signals.of(LENGTH, n -> LOUD[n] / 32_768.0);
        enhancer(channels).process(floats);
        short[] shorts = new short[LENGTH + 1];
        byte[] bytes = bytesOf(LOUD);
        Enhancer ofShorts = enhancer(channels);
        Enhancer ofBytes = enhancer(channels);
        Random random = new Random(seed);
        for (int from = 0, count; from < LENGTH; from += count) {
            count = Math.min(LENGTH - from, channels * random.nextInt(900));
            ofShorts.process(LOUD, from, shorts, from + 1, count);
            ofBytes.process(bytes, 2 * from, bytes, 2 * from, 2 * count);
            assertThat(ofBytes.speechProbability()).isEqualTo(ofShorts.speechProbability());
        }

        assertThat(Arrays.copyOfRange(shorts, 1, LENGTH + 1)).isEqualTo(rounded(floats, 1));
        assertThat(bytes).isEqualTo(bytesOf(rounded(floats, 1)));
    }

    @Test
    void aWholeRecordingAndItsTailSaturateToo() {
        float[] floats = enhancer(1).enhance(Signals.of(LENGTH, n -> LOUD[n] / 32_768.0));
        Enhancer streaming = enhancer(1);
        streaming.process(LOUD.clone());

        assertThat(Signals.of(LENGTH, n -> Math.abs(floats[n]) > 1.01 ? 1 : 0)).contains(1);
        assertThat(enhancer(1).enhance(LOUD)).isEqualTo(rounded(floats, 1));
        assertThat(streaming.flushShorts())
                .isEqualTo(Arrays.copyOfRange(rounded(floats, 1), LENGTH - streaming.delay(), LENGTH));
    }

    @Test
    void unfitBlocksAreNamed() {
        Enhancer stereo = enhancer(2);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.process(new short[7]))
                .withMessageContaining("7 values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.process(new byte[6]))
                .withMessageContaining("6 bytes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.process(new short[8], 0, new short[8], 6, 4))
                .withMessageContaining("offset 6");
    }

    private static Enhancer enhancer(int channels) {
        return Enhancer.create(Settings.defaults(), RATE, channels);
    }

    private static short[] rounded(float[] samples, double gain) {
        short[] shorts = new short[samples.length];
        for (int n = 0; n < shorts.length; n++) {
            shorts[n] = (short) Math.rint(Math.max(-32_768, Math.min(32_767, gain * 32_768 * samples[n])));
        }
        return shorts;
    }

    private static byte[] bytesOf(short[] samples) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        return bytes.array();
    }
}
