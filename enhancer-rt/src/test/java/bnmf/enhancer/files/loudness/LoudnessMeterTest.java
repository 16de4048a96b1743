package bnmf.enhancer.files.loudness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoudnessMeterTest {
    /** BS.1770 has -3.01 for a front channel, 1.5 dB more for a surround, and leaves out the low-frequency one. */
    @ParameterizedTest
    @CsvSource({
        "48000, 1, 0, 0, -3.01",
        "11025, 2, 0, 1, -3.01",
        "192000, 1, 0, 0, -3.01",
        "44100, 6, 0, 2, -3.01",
        "44100, 6, 0, 3, -Infinity",
        "44100, 6, 0, 4, -1.52",
        "44100, 3, 0x103, 2, -1.52"
    })
    void aFullScaleSineReadsWhatTheStandardSays(int rate, int channels, int speakers, int sounding, double lufs) {
        float[] tone = Signals.tone(rate, 997, rate, 1);
        LoudnessMeter meter = new LoudnessMeter(new PcmFormat(rate, channels, Encoding.FLOAT_32, speakers));

        meter.add(Signals.of(rate * channels, n -> n % channels == sounding ? tone[n / channels] : 0), 0, rate);

        assertThat(meter.finish().lufs()).isCloseTo(lufs, within(0.1));
    }

    @Test
    void silenceAndWhatIsFarQuieterThanTheRestDoNotCount() {
        LoudnessMeter meter = new LoudnessMeter(new PcmFormat(16_000, 1, Encoding.FLOAT_32));
        for (double amplitude : new double[] {0, 0.02, 0.1, 0.1, 0.02, 0}) {
            meter.add(Signals.tone(160_000, 997, 16_000, amplitude), 0, 160_000);
        }

        assertThat(meter.finish().lufs()).isCloseTo(-23.01, within(0.1));
    }

    @Test
    void aCrestBetweenTwoSamplesIsFound() {
        LoudnessMeter meter = new LoudnessMeter(new PcmFormat(48_000, 1, Encoding.FLOAT_32));

        // Each sample is 3 dB under the crest. The fade keeps the edges from ringing.
        meter.add(
                Signals.of(4800, n -> 0.5 * Math.sin(Math.PI * n / 4800) * Math.sin(Math.PI * (n / 2.0 + 0.25))),
                0,
                4800);

        assertThat(meter.finish().truePeak()).isCloseTo(-6.02, within(0.05));
    }
}
