package bnmf.enhancer.refine;

import static bnmf.enhancer.network.Architecture.STEP_FEATURES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture.Input;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Stft;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeaturesTest {
    private static final int COSINE = 8;
    private static final int SINE = 9;

    /** The second difference of a chirp's phase is 2 pi times its sweep times the square of the step. */
    @ParameterizedTest
    @CsvSource({"16000, 0", "16000, 300", "44100, -200", "48000, 300"})
    void steadinessMeasuresAGlide(int rate, double hertzPerSecond) {
        float[] chirp = Signals.of(rate / 5, n -> {
            double seconds = (double) n / rate;
            return Math.sin(2 * Math.PI * (1000 + hertzPerSecond * (seconds / 2 - 0.16)) * seconds);
        });
        float[] features = featuresOf(chirp, rate, 1);
        double angle = 2 * Math.PI * hertzPerSecond * 0.016 * 0.016;

        assertThat((double) features[32 * STEP_FEATURES + COSINE]).isCloseTo(Math.cos(angle), within(0.03));
        assertThat((double) features[32 * STEP_FEATURES + SINE]).isCloseTo(Math.sin(angle), within(0.03));
    }

    /** A click's bins differ only in phase, by its place in the frame, so its arrow has full length and that angle. */
    @ParameterizedTest
    @CsvSource({"16000, false, 0.5", "16000, false, 0.7", "44100, false, 0.3", "48000, true, 0.75", "48000, true, 0.9"})
    void timingPlacesAClick(int rate, boolean lowLatency, double place) {
        FrameLayout layout = new FrameLayout(rate, lowLatency);
        Filterbank filterbank = new Filterbank(Kernels.plain(), layout, 1, Stft.SQUARE_ROOT_HANN);
        float[][] frame = new float[1][layout.frameSize()];
        frame[0][(int) (place * layout.frameSize())] = 1;
        filterbank.analyse(frame);
        Timing timing = new Timing(filterbank, lowLatency, new float[5][Spectra.PADDED_BINS]);
        timing.update();
        double angle = 2 * Math.PI * (place - (lowLatency ? 0.75 : 0.5));

        for (int band : new int[] {10, 100, 150}) {
            assertThat((double) timing.focus[band]).isCloseTo(Math.cos(angle), within(0.02));
            assertThat((double) timing.lateness[band]).isCloseTo(Math.sin(angle), within(0.02));
        }
    }

    @Property(tries = 20, seed = "1")
    void nothingDependsOnTheLevel(@ForAll long seed, @ForAll @IntRange(min = -80, max = 40) int decibels) {
        double gain = Math.pow(10, decibels / 20.0);

        assertThat(featuresOf(Signals.noise(4800, gain, seed), 48_000, gain))
                .containsExactly(featuresOf(Signals.noise(4800, 1, seed), 48_000, 1), within(2e-3f));
    }

    private static float[] featuresOf(float[] signal, int rate, double noiseLevel) {
        FrameLayout layout = new FrameLayout(rate, false);
        Filterbank filterbank = new Filterbank(Kernels.plain(), layout, 1, Stft.SQUARE_ROOT_HANN);
        Features features = new Features(Kernels.plain(), filterbank, false);
        for (int end = layout.frameSize(); end <= signal.length; end += layout.hop()) {
            filterbank.analyse(new float[][] {Arrays.copyOfRange(signal, end - layout.frameSize(), end)});
            features.update(0, flat(noiseLevel), flat(0.8));
        }
        return features.inputs()[Input.STEP.ordinal()];
    }

    private static FullSpectrum flat(double value) {
        FullSpectrum spectrum = new FullSpectrum();
        Arrays.fill(spectrum.bins(), (float) value);
        Arrays.fill(spectrum.top(), (float) value);
        return spectrum;
    }
}
