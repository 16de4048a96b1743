package bnmf.enhancer.files.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaterfallTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 200})
    void aToneKeepsItsPlaceAndLevelAtAnyLength(int seconds) {
        Waterfall waterfall = new Waterfall(new PcmFormat(8000, 1, Encoding.SIGNED_16));
        for (int second = 0; second < seconds; second++) {
            waterfall.add(Signals.tone(8000, second < seconds / 2 ? 1000 : 3000, 8000, 1), 0, 8000);
        }

        Spectrogram.Panel panel = waterfall.panel("tone");

        int columns = panel.spectra().length;
        int row = (int) (1000 / panel.topHertz() * panel.rows());
        assertThat(columns).isBetween(100, 1600);
        assertThat(panel.seconds()).isEqualTo(seconds);
        // A Hann window of 256 gives a full-scale sine a quarter of that.
        assertThat(panel.spectra()[columns * 48 / 100][row]).isCloseTo(64, within(0.1f));
        assertThat(panel.spectra()[columns * 52 / 100][row]).isLessThan(0.1f);
        assertThat(panel.spectra()[columns - 1][3 * row]).isCloseTo(64, within(0.1f));
    }
}
