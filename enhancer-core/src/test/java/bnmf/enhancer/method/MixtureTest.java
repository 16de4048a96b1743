package bnmf.enhancer.method;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Spectra;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MixtureTest {
    private static final Kernels KERNELS = Kernels.plain();

    /** With many counts and a sure basis, the geometric means become the true values, and the gain their Wiener ratio. */
    @Property(tries = 10, seed = "1")
    void theGainTendsToTheWienerGainAsThePosteriorsSharpen(@ForAll long seed) {
        Random random = new Random(seed);
        float[] speech = Signals.of(PADDED_BINS, k -> k < BINS ? Math.exp(random.nextGaussian()) : 0);
        float[] noise = Signals.of(PADDED_BINS, k -> k < BINS ? Math.exp(random.nextGaussian()) : 0);
        float[] frame = Signals.of(PADDED_BINS, k -> 3 * speech[k] + 0.5 * noise[k]);

        double[] errors = DoubleStream.of(0.003, 0.3, 300)
                .map(scale -> {
                    Mixture mixture = new Mixture(KERNELS, source(speech), source(noise));
                    mixture.infer(frame, (float) scale, 300, 0);
                    float[] gains = Spectra.create();
                    mixture.addSpeechShare(1, gains);
                    return IntStream.range(0, BINS)
                            .mapToDouble(k -> Math.abs(gains[k] - 3 * speech[k] / frame[k]))
                            .max()
                            .orElseThrow();
                })
                .toArray();

        assertThat(errors[0]).isGreaterThan(errors[1]);
        assertThat(errors[1]).isGreaterThan(errors[2]);
        assertThat(errors[2]).isLessThan(1e-3);
    }

    /** Sources that share no bin get their own counts, so each posterior is the conjugate one of the textbooks. */
    @Test
    void separateSourcesGetTheConjugatePosterior() {
        Activations low = source(Signals.of(PADDED_BINS, k -> k < 100 ? 0.01 : 0));
        Activations high = source(Signals.of(PADDED_BINS, k -> k >= 100 && k < 200 ? 0.01 : 0));

        new Mixture(KERNELS, low, high).infer(Signals.of(PADDED_BINS, k -> k < 100 ? 0.07 : 0), 10, 1, 0);

        assertThat(low.mean()[0]).isCloseTo((2 + 70) / (2f + 10), within(1e-3f));
        assertThat(high.mean()[0]).isCloseTo(2 / (2f + 10), within(1e-3f));
    }

    @Property(tries = 10, seed = "2")
    void aWarmStartsSpectrumIsTheProductOfTheBasisAndItsActivations(@ForAll long seed) {
        Random random = new Random(seed);
        Basis basis = new Basis(KERNELS, 5, BINS);
        for (int i = 0; i < 5; i++) {
            basis.set(i, Signals.of(PADDED_BINS, k -> random.nextDouble()), Signals.of(PADDED_BINS, k -> 3));
        }
        Activations activations = new Activations(KERNELS, basis, 2);
        IntStream.range(0, 5).forEach(i -> activations.priorMean()[i] = random.nextFloat());
        activations.startAtPrior();
        float first = activations.geometricMean()[0];
        WarmStart start = new WarmStart(basis, 0.75f);
        start.remember(activations);

        start.apply(activations, 10);

        float[] product = Spectra.create();
        basis.geometricTimes(activations.geometricMean(), product);
        assertThat(activations.spectrum()).containsExactly(product, within(1e-5f));
        assertThat(activations.geometricMean()[0]).isCloseTo(0.75f * first + 0.25f * 2, within(1e-6f));
    }

    private static Activations source(float[] spectrum) {
        Basis basis = new Basis(KERNELS, 1, BINS);
        basis.set(0, spectrum, Signals.of(PADDED_BINS, k -> 1e6));
        Activations activations = new Activations(KERNELS, basis, 2);
        activations.priorMean()[0] = 1;
        activations.startAtPrior();
        return activations;
    }
}
