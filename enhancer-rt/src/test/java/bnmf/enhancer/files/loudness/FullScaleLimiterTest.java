package bnmf.enhancer.files.loudness;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.pcm.PcmFormat;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FullScaleLimiterTest {
    private static final int RATE = 16_000;

    /** A tone at full scale, which is 3 dB over it from 0.25 to 0.5 s. */
    private final float[] tone =
            Signals.of(RATE, n -> (float) ((n / (RATE / 4) == 1 ? 1.41 : 1) * Math.sin(2 * Math.PI * 200 * n / RATE)));

    @Test
    void itKeepsTheWaveformOfWhatIsOverAndTheBitsOfTheRest() {
        float[] limited = limit(RATE);

        assertThat(Arrays.copyOf(limited, 3980)).isEqualTo(Arrays.copyOf(tone, 3980));
        assertThat(Arrays.copyOfRange(limited, 9000, RATE)).isEqualTo(Arrays.copyOfRange(tone, 9000, RATE));
        assertThat(Levels.siSdr(Arrays.copyOfRange(tone, 4100, 7900), Arrays.copyOfRange(limited, 4100, 7900)))
                .isGreaterThan(60);
        Arrays.sort(limited);
        assertThat(Math.max(-limited[0], limited[RATE - 1])).isEqualTo(1);
    }

    @Test
    void theEndsOfBlocksChangeNothing() {
        assertThat(limit(1)).isEqualTo(limit(RATE)).isEqualTo(limit(37));
    }

    private float[] limit(int blockFrames) {
        FullScaleLimiter limiter = new FullScaleLimiter(new PcmFormat(RATE, 1, Encoding.SIGNED_16));
        float[] all = Arrays.copyOf(tone, RATE + limiter.delay());
        for (int start = 0; start < all.length; start += blockFrames) {
            float[] block = Arrays.copyOfRange(all, start, Math.min(all.length, start + blockFrames));
            limiter.process(block, block.length);
            System.arraycopy(block, 0, all, start, block.length);
        }
        return Arrays.copyOfRange(all, limiter.delay(), all.length);
    }
}
