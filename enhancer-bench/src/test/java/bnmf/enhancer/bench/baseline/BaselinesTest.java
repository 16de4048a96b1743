package bnmf.enhancer.bench.baseline;

import static bnmf.enhancer.stft.Spectra.BINS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.train.TrainingSet;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BaselinesTest {
    private static final Kernels KERNELS = Kernels.fastest();
    private static final float[] VOICE = Signals.voice(48_000, 16_000);
    private static final float[] NOISY = Signals.sum(VOICE, Signals.noise(48_000, 0.03, 1));

    static Stream<SpectralGain> systems() {
        SourceModel noise = dictionary(Signals.noise(32_000, 1, 2), 3);
        Nhmm.States states = NhmmTrainer.train(KERNELS, Spectra.magnitudesOf(VOICE), 4, 1);
        return Stream.of(
                DecisionDirected.wiener(0.95, 0.9),
                DecisionDirected.genGamma(0.95, 0.9),
                new MaximumLikelihood(KERNELS, dictionary(VOICE, 20), noise, 5),
                Nhmm.oracle(KERNELS, states, noise, new Nhmm.Tuning(5, 200)),
                Nhmm.online(KERNELS, states, Settings.defaults(), new Nhmm.Tuning(5, 200)));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void eachImprovesAVoiceInNoise(SpectralGain system) {
        assertThat(Signals.snr(VOICE, system.enhance(NOISY))).isGreaterThan(Signals.snr(VOICE, NOISY) + 5);
    }

    @Test
    void theTrackerFindsTheNoisePowerAndFollowsARise() {
        NoiseTracker tracker = new NoiseTracker(0.9);
        Random random = new Random(1);
        for (double power : new double[] {1, 10}) {
            for (int frame = 0; frame < 300; frame++) {
                IntStream.range(0, BINS).forEach(k -> tracker.update(k, -power * Math.log(random.nextDouble()), 0.01));
                tracker.endFrame();
            }
            assertThat(IntStream.range(0, BINS)
                            .mapToDouble(tracker::noise)
                            .average()
                            .orElseThrow())
                    .isCloseTo(power, withinPercentage(15));
        }
    }

    /** The estimator is a conditional mean, so it can be had by drawing speech and weighing it by the likelihood. */
    @ParameterizedTest
    @CsvSource({"0.1, 1", "1, 4", "10, 0.5", "30, 20"})
    void genGammaEqualsItsMonteCarloEstimate(double priorSnr, double posteriorSnr) {
        Random random = new Random(1);
        double observed = Math.sqrt(posteriorSnr);
        double mass = 0;
        double moment = 0;
        for (int draw = 0; draw < 500_000; draw++) {
            double amplitude = -Math.sqrt(priorSnr / 2) * Math.log(random.nextDouble());
            double weight = Math.exp(2 * amplitude * observed * Math.cos(2 * Math.PI * random.nextDouble())
                    - amplitude * amplitude
                    - posteriorSnr);
            mass += weight;
            moment += weight * amplitude;
        }

        assertThat(GenGamma.gain(priorSnr, posteriorSnr)).isCloseTo(moment / mass / observed, withinPercentage(1.5));
    }

    private static SourceModel dictionary(float[] audio, int vectors) {
        TrainingSet set = new TrainingSet(200, 1);
        set.add(audio);
        return Dictionaries.toModel("test", Dictionaries.train(set.counts(1), vectors, 30, 1));
    }
}
