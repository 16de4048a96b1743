package bnmf.enhancer.files.loudness;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.rate.Resampler;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TruePeakLimiterTest {
    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000, 44_100, 96_000})
    void noCrestOfBurstsAndClicksPassesTheCeiling(int rate) {
        Random random = new Random(rate);
        float[] sound = new float[20_000];
        for (int start = 0; start < 16_000; start += random.nextInt(1, 1500)) {
            double amplitude = random.nextDouble();
            for (int n = start, end = start + random.nextInt(1, 400); n < end; n++) {
                sound[n] = (float) (amplitude * random.nextGaussian());
            }
        }
        // A recording has passed a filter against aliasing.
        float[] samples = Resampler.convert(sound, 9, 10);

        new TruePeakLimiter(new PcmFormat(rate, 1, Encoding.FLOAT_32), 24, -1).process(samples, samples.length);

        float peak = 0;
        for (float value : Resampler.convert(samples, 1, 16)) {
            peak = Math.max(peak, Math.abs(value));
        }
        assertThat(20 * Math.log10(peak)).isBetween(-1.3, -0.85);
    }

    @Test
    void whatStaysUnderItIsOnlyDelayed() {
        float[] stereo = Signals.noise(4000, 0.05, 1);
        float[] samples = stereo.clone();
        TruePeakLimiter limiter = new TruePeakLimiter(new PcmFormat(48_000, 2, Encoding.FLOAT_32), 0, -1);

        limiter.process(samples, 2000);

        int lag = 2 * limiter.delay();
        assertThat(Arrays.copyOfRange(samples, lag, 4000)).isEqualTo(Arrays.copyOf(stereo, 4000 - lag));
    }
}
