package bnmf.enhancer.refine.v1;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FirstFeaturesTest {
    @Test
    void theCombLiesOnTheHarmonics() {
        Features features = of(Signals.of(PADDED_BINS, k -> k < BINS ? 1.1 + Math.cos(2 * Math.PI * k / 8) : 0), 1);

        for (int harmonic = 8; harmonic < 120; harmonic += 8) {
            assertThat(features.cue(2)[harmonic]).isGreaterThan(0.5f);
            assertThat(features.cue(2)[harmonic + 4]).isLessThan(0);
        }
    }

    @Property(tries = 20, seed = "1")
    void nothingDependsOnTheLevel(@ForAll long seed, @ForAll @IntRange(min = -80, max = 40) int decibels) {
        float[] noise = Signals.noise(BINS, 1, seed);
        float[] frame = Signals.of(PADDED_BINS, k -> k < BINS ? Math.exp(noise[k]) : 0);

        assertThat(of(frame, Math.pow(10, decibels / 20.0)).inputs())
                .containsExactly(of(frame, 1).inputs(), within(1e-3f));
    }

    private static Features of(float[] frame, double gain) {
        Features features = new Features(Kernels.plain(), false);
        features.update(
                Signals.of(PADDED_BINS, k -> gain * frame[k]),
                Signals.of(PADDED_BINS, k -> gain / 2),
                Signals.of(PADDED_BINS, k -> 0.8));
        return features;
    }
}
