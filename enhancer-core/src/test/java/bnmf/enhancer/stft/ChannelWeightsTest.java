package bnmf.enhancer.stft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelWeightsTest {
    private final ChannelWeights weights = new ChannelWeights(FrameLayout.MODEL, 2);

    @ParameterizedTest
    @CsvSource({"100, 1, 0.3", "100, 0.1, 0.3", "6, 1, 0.5", "100, 10, 1", "2, 1, 1"})
    void beforeTheFirstWordAFlatChannelYieldsToATiltedOne(double steeper, double flatter, float weight) {
        hear(20, 1, steeper, 1, flatter);

        assertThat(weights.of(0)).isEqualTo(1);
        assertThat(weights.of(1)).isCloseTo(weight, within(1e-3f));
    }

    @Test
    void aWordOnTheFlatChannelTakesTheSayInItsFirstFrame() {
        hear(20, 1, 100, 1, 1);
        hear(1, 1, 100, 10, 1);

        assertThat(weights.of(0)).isLessThan(0.01f);
        assertThat(weights.of(1)).isEqualTo(1);
    }

    private void hear(int frames, float level, double tilt, float otherLevel, double otherTilt) {
        for (int frame = 0; frame < frames; frame++) {
            weights.weigh(new Complex[] {spectrum(level, tilt), spectrum(otherLevel, otherTilt)});
        }
    }

    /** Under 2 kHz it has so many times the power that it has above. */
    private static Complex spectrum(float level, double tilt) {
        Complex spectrum = new Complex(Spectra.PADDED_BINS);
        Arrays.fill(spectrum.real(), level);
        Arrays.fill(spectrum.real(), 0, 64, level * (float) Math.sqrt(tilt));
        return spectrum;
    }
}
