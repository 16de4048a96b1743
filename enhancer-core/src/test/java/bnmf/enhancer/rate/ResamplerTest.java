package bnmf.enhancer.rate;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
    @ParameterizedTest
    @CsvSource({
        "16000, 16000, 1.0002",
        "16000, 16000, 0.999",
        "48000, 48000, 1.003",
        "44100, 48000, 1",
        "48000, 16000, 0.9998"
    })
    void aToneStaysPureWhileTheRatioMoves(int from, int to, double stretch) {
        Resampler resampler = new Resampler(from, to, 256);
        float[] tone = Signals.tone(256 * 200, 1000, from, 0.5);
        float[] out = new float[resampler.maxOutput()];
        FloatBuffer actual = FloatBuffer.allocate(4 * tone.length);
        FloatBuffer ideal = FloatBuffer.allocate(4 * tone.length);
        double position = -resampler.delay();
        for (int block = 0; block < 200; block++) {
            double now = 1 + (stretch - 1) * (1 + Math.sin(block) / 2);
            int count = resampler.process(Arrays.copyOfRange(tone, 256 * block, 256 * block + 256), 256, now, out);
            for (int n = 0; n < count; n++, position += from / (to * now)) {
                if (block > 1) {
                    actual.put(out[n]);
                    ideal.put((float) (0.5 * Math.sin(2 * Math.PI * 1000 * position / from)));
                }
            }
        }

        double purity = Signals.snr(ideal.array(), actual.array());
        System.out.printf(Locale.ROOT, "distortion and noise: %.1f dB%n", -purity);
        assertThat(purity).isGreaterThan(70);
    }

    @Test
    void whatTheLowerRateCannotHoldIsRemovedInsteadOfFolded() {
        assertThat(Signals.level(
                        Resampler.convert(Signals.tone(48_000, 12_000, 48_000, 1), 48_000, 16_000), 100, 15_000))
                .isLessThan(-75);
    }
}
