package bnmf.enhancer.pcm;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EncodingTest {
    @Test
    void sixteenBitsRoundToEvenSaturateAndCountWhatWasClipped() {
        float[] samples = {9, 0x1p-16f, 0x3p-16f, -0.25f, 1, -1, 1.5f, -1.5f, Float.MAX_VALUE};
        ByteBuffer bytes = ByteBuffer.allocate(18).position(2);
        float[] back = new float[8];

        int clipped = Encoding.SIGNED_16.encode(samples, 1, 8, bytes);
        Encoding.SIGNED_16.decode(bytes.flip().position(2), back, 8);

        float top = 1 - 0x1p-15f;
        assertThat(back).containsExactly(0, 0x1p-14f, -0.25f, top, -1, top, -1, top);
        assertThat(clipped).isEqualTo(3);
        assertThat(bytes.remaining()).isZero();
    }

    @Test
    void anyFloatBecomesTheNearestSixteenBitsAndThoseComeBackExactly() {
        Random random = new Random(3);
        float[] samples = Signals.of(
                100_000,
                n -> n % 2 == 0 ? Float.intBitsToFloat(random.nextInt()) : random.nextInt(-70_000, 70_000) * 0x1p-16f);
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length);
        float[] back = new float[samples.length];

        Encoding.SIGNED_16.encode(samples, 0, samples.length, bytes);
        Encoding.SIGNED_16.decode(bytes.flip(), back, back.length);

        assertThat(back)
                .isEqualTo(Signals.of(
                        back.length,
                        n -> (int) Math.max(-32_768, Math.min(32_767, Math.rint(samples[n] * 32_768.0))) / 32_768f));
    }

    /** Decoding is held to ffmpeg's elsewhere. A code stands for the middle of a step, and steps grow with the level. */
    @ParameterizedTest
    @EnumSource(names = {"A_LAW", "MU_LAW"})
    void companding16BitsErrsByAtMostHalfAStepAndASecondTimeByNothing(Encoding law) {
        float[] all = Signals.of(65_536, n -> (n - 32_768) * 0x1p-15f);

        float[] once = through(law, all);

        for (int n = 0; n < all.length; n++) {
            assertThat(Math.abs(once[n] - all[n])).isLessThanOrEqualTo(Math.abs(all[n]) / 32 + 0x1p-12f);
        }
        assertThat(through(law, once)).isEqualTo(once);
    }

    private static float[] through(Encoding encoding, float[] samples) {
        ByteBuffer bytes = ByteBuffer.allocate(encoding.bytes() * samples.length);
        float[] back = new float[samples.length];
        encoding.encode(samples, 0, samples.length, bytes);
        encoding.decode(bytes.flip(), back, back.length);
        return back;
    }
}
