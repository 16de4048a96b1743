package bnmf.enhancer.stft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinMapTest {
    /** The same sound has the same magnitudes at every rate, so one set of models serves all. */
    @ParameterizedTest
    @ValueSource(ints = {8_000, 24_000, 32_000, 48_000, 96_000, 192_000})
    void magnitudesAreThoseAtSixteenKilohertz(int rate) {
        float[] expected = magnitudes(16_000);
        float[] actual = magnitudes(rate);

        assertThat(Signals.snr(Arrays.copyOf(expected, 120), Arrays.copyOf(actual, 120)))
                .isGreaterThan(35);
    }

    @ParameterizedTest
    @ValueSource(ints = {32_000, 44_100, 48_000, 88_200, 96_000})
    void aToneAboveEightKilohertzFallsInItsOwnBandAtEveryRate(int rate) {
        FrameLayout layout = new FrameLayout(rate);
        Filterbank filterbank = new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN);
        filterbank.analyse(new float[][] {Signals.tone(layout.frameSize(), 8000 + 10.5 * 375, rate, 1)});
        float[] top = filterbank.magnitudes().top();

        // By Parseval, a tone of power 1/2 gives 128 under a window of unit energy, and a band has twelve bins.
        assertThat(12.0 * top[10] * top[10]).isCloseTo(128, withinPercentage(6));
        assertThat(top[9] + top[11]).isLessThan(top[10] / 30);
    }

    @Test
    void theBandAboveEightKilohertzPassesDuringSpeechAndFallsInPauses() {
        int rate = 48_000;
        float[] hiss = Signals.noise(4 * rate, 0.02, 1);
        // Each syllable is voiced and has friction all the way up.
        float[] voice = Signals.voice(4 * rate, rate);
        float[] speech = Signals.of(
                4 * rate,
                n -> voice[n]
                        + (hiss[n] - hiss[Math.max(0, n - 2)]) * Math.max(0, -Math.sin(2 * Math.PI * 1.7 * n / rate)));
        float[] input = Signals.sum(speech, Signals.noise(4 * rate, 0.001, 2));
        float[] before = highBand(input);
        float[] after =
                highBand(Enhancer.create(Settings.builder().refine(false).build(), rate, 1)
                        .enhance(input));

        DoubleUnaryOperator loss = cycles -> {
            int from = (int) (cycles / 1.7 * rate);
            return Signals.level(before, from, from + rate / 10) - Signals.level(after, from, from + rate / 10);
        };
        assertThat(loss.applyAsDouble(4.65)).as("in a syllable").isLessThan(2);
        assertThat(loss.applyAsDouble(5.2)).as("in a pause").isGreaterThan(12);
    }

    /** Six differences in a row leave little under 12 kHz. */
    private static float[] highBand(float[] signal) {
        return Stream.iterate(signal, x -> Signals.of(x.length, n -> x[n] - x[Math.max(0, n - 1)]))
                .skip(6)
                .findFirst()
                .orElseThrow();
    }

    private static float[] magnitudes(int rate) {
        FrameLayout layout = new FrameLayout(rate);
        float[] frame = Signals.of(
                layout.frameSize(),
                n -> IntStream.range(1, 20)
                        .mapToDouble(h -> Math.sin(2 * Math.PI * 171.0 * h * n / rate + h * h))
                        .sum());
        Filterbank filterbank = new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN);
        filterbank.analyse(new float[][] {frame});
        return filterbank.magnitudes().bins();
    }
}
