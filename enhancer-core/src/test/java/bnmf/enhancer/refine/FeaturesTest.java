package bnmf.enhancer.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Graph;
import bnmf.enhancer.refine.format.Feature;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Stft;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesTest {

    /** The second difference of a chirp's phase is 2 pi times its sweep times the square of the step. */
    @ParameterizedTest
    @CsvSource({"16000, 0", "16000, 300", "44100, -200", "48000, 300"})
    void theInstantaneousFrequencyGlides(int rate, double hertzPerSecond) {
        float[] chirp = Signals.of(rate / 5, n -> {
            double seconds = (double) n / rate;
            return Math.sin(2 * Math.PI * (1000 + hertzPerSecond * (seconds / 2 - 0.16)) * seconds);
        });
        Features features = featuresOf(chirp, rate, 1);
        double angle = 2 * Math.PI * hertzPerSecond * 0.016 * 0.016;

        assertThat((double) features.of(Feature.GLIDE_COSINE)[32]).isCloseTo(Math.cos(angle), within(0.03));
        assertThat((double) features.of(Feature.GLIDE_SINE)[32]).isCloseTo(Math.sin(angle), within(0.03));
    }

    /** A click's bins differ only in phase, by its place in the frame, so its arrow has full length and that angle. */
    @ParameterizedTest
    @CsvSource({"16000, false, 0.5", "16000, false, 0.7", "44100, false, 0.3", "48000, true, 0.75", "48000, true, 0.9"})
    void theGroupDelayPlacesAClick(int rate, boolean lowLatency, double place) {
        FrameLayout layout = new FrameLayout(rate, (lowLatency ? Latency.LOW : Latency.NORMAL).millis());
        Filterbank filterbank = new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN);
        float[][] frame = new float[1][layout.frameSize()];
        frame[0][(int) (place * layout.frameSize())] = 1;
        filterbank.analyse(frame);
        float[] focus = new float[Subbands.COUNT];
        float[] lateness = new float[Subbands.COUNT];
        new GroupDelay(new Frame(layout, filterbank)).measure(focus, lateness);
        double angle = 2 * Math.PI * (place - (lowLatency ? 0.75 : 0.5));

        for (int band : new int[] {10, 100, 150}) {
            assertThat((double) focus[band]).isCloseTo(Math.cos(angle), within(0.02));
            assertThat((double) lateness[band]).isCloseTo(Math.sin(angle), within(0.02));
        }
    }

    @Property(tries = 20, seed = "1")
    void nothingDependsOnTheLevel(@ForAll long seed, @ForAll @IntRange(min = -80, max = 40) int decibels) {
        double gain = Math.pow(10, decibels / 20.0);

        Features scaled = featuresOf(Signals.noise(4800, gain, seed), 48_000, gain);
        Features plain = featuresOf(Signals.noise(4800, 1, seed), 48_000, 1);

        for (Feature feature : Feature.values()) {
            assertThat(scaled.of(feature)).as("%s", feature).containsExactly(plain.of(feature), within(2e-3f));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16_000, 44_100})
    void detuningIsThePhaseThatAToneGainsOnItsBinInAStep(int rate) {
        Features features = featuresOf(Signals.of(rate / 5, n -> Math.sin(2 * Math.PI * 3010 * n / rate)), rate, 1);

        assertThat(Math.atan2(features.of(Feature.DETUNING_SINE)[96], features.of(Feature.DETUNING_COSINE)[96]))
                .isCloseTo(2 * Math.PI * 10 * 0.016, within(0.02));
    }

    @Test
    void theNearTalkersLevelOutlastsAMinuteOfAWeakerVoiceAndThenGoes() {
        FrameLayout layout = new FrameLayout(16_000);
        Frame frame = new Frame(layout, new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN));
        frame.nearestOnly = true;
        frame.gains.copyFrom(flat(1));
        NearTalker talker = new NearTalker(Kernels.plain());
        float[] feature = new float[Feature.NEAR_TALKER.size()];
        float[] overLevel = new float[5200];
        for (int step = 0; step < overLevel.length; step++) {
            frame.spectra.magnitudes().copyFrom(flat(step < 200 ? 1 : 0.2));
            frame.speechProbability = step < 200 ? 1 : 0;
            talker.compare(frame, feature);
            talker.learn(frame);
            overLevel[step] = feature[2];
        }

        assertThat((overLevel[4000] - overLevel[199]) / 0.8).isCloseTo(Math.log(0.2), within(0.01));
        assertThat(feature).containsExactly(1, 0, 0, 0, 0);
    }

    private static Features featuresOf(float[] signal, int rate, double noiseLevel) {
        FrameLayout layout = new FrameLayout(rate);
        Frame frame = new Frame(layout, new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN));
        Features features = new Features(Kernels.plain(), frame, new Graph().build());
        frame.noise.copyFrom(flat(noiseLevel));
        frame.gains.copyFrom(flat(0.8));
        frame.nearestOnly = true;
        frame.speechProbability = 1;
        for (int end = layout.frameSize(); end <= signal.length; end += layout.hop()) {
            frame.spectra.analyse(new float[][] {Arrays.copyOfRange(signal, end - layout.frameSize(), end)});
            features.update();
            features.learn();
        }
        return features;
    }

    private static FullSpectrum flat(double value) {
        FullSpectrum spectrum = new FullSpectrum();
        Arrays.fill(spectrum.bins(), (float) value);
        Arrays.fill(spectrum.top(), (float) value);
        return spectrum;
    }
}
