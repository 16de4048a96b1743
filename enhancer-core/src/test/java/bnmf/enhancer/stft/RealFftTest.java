package bnmf.enhancer.stft;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealFftTest {
    @ParameterizedTest
    @ValueSource(ints = {12, 384, 512, 1536})
    void itIsTheDiscreteFourierTransformAndItsInverse(int size) {
        float[] samples = Signals.noise(size, 1, size);
        float[] exact = Signals.of(
                size + 2,
                at -> IntStream.range(0, size)
                        .mapToDouble(
                                n -> samples[n] * Math.cos(2 * Math.PI * (at / 2) * n / size + at % 2 * Math.PI / 2))
                        .sum());
        float[] values = Arrays.copyOf(samples, size + 2);
        RealFft fft = new RealFft(size);

        fft.forward(values);
        assertThat(Signals.snr(exact, values)).isGreaterThan(120);
        fft.inverse(values);
        assertThat(Signals.snr(samples, Signals.of(size, n -> 2.0 * values[n] / size)))
                .isGreaterThan(120);
    }
}
