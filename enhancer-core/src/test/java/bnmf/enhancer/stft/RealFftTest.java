package bnmf.enhancer.stft;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealFftTest {
    @ParameterizedTest
    @ValueSource(ints = {256, 384, 512, 768, 1024, 1536, 2048, 3072})
    void itIsTheDiscreteFourierTransformAndItsInverse(int size) {
        float[] samples = Signals.noise(size, 1, size);
        RealFft fft = new RealFft(size);

        Complex[] exact = exactSpectrum(samples);

        fft.forward(samples);

        float[] real = fft.spectrum().real();
        float[] imaginary = fft.spectrum().imaginary();
        assertThat(Signals.snr(Signals.of(size / 2 + 1, k -> exact[k].getReal()), real))
                .isGreaterThan(120);
        assertThat(Signals.snr(Signals.of(size / 2 + 1, k -> exact[k].getImaginary()), imaginary))
                .isGreaterThan(120);

        float[] whole = new float[size];
        float[] end = new float[64];
        fft.inverse(0, whole);
        fft.inverse(size - end.length, end);
        assertThat(Signals.snr(samples, Signals.of(size, n -> 2.0 * whole[n] / size)))
                .isGreaterThan(120);
        assertThat(whole).endsWith(end);
    }

    private static Complex[] exactSpectrum(float[] samples) {
        int size = samples.length;
        Complex[] circle = new Complex[size];
        Arrays.setAll(circle, n -> ComplexUtils.polar2Complex(1, -2 * Math.PI * n / size));
        return IntStream.rangeClosed(0, size / 2)
                .mapToObj(k -> IntStream.range(0, size)
                        .mapToObj(n -> circle[k * n % size].multiply((double) samples[n]))
                        .reduce(Complex.ZERO, Complex::add))
                .toArray(Complex[]::new);
    }
}
