package bnmf.enhancer.refine;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Stft;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LullTest {
    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000, 44_100, 48_000})
    void mostOfASteadyNoiseIsSkippedButNeverEightStepsInARow(int rate) {
        String steps = skipped(Signals.noise(5 * rate, 0.01, 1), rate, Latency.NORMAL, 0);

        assertThat(steps).startsWith(".".repeat(12)).doesNotContain("s".repeat(8));
        assertThat(steps.replace(".", "").length()).isGreaterThan(steps.length() * 7 / 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {16_000, 48_000})
    void nothingIsSkippedWhileTheNetworkKeepsSomething(int rate) {
        assertThat(skipped(Signals.noise(2 * rate, 0.01, 1), rate, Latency.NORMAL, 0.02f))
                .doesNotContain("s");
    }

    /** The tone has half of the noise's power. */
    @ParameterizedTest
    @CsvSource({"200, NORMAL", "3000, NORMAL", "7000, LOW", "12000, NORMAL"})
    void aNewSoundIsHeardFromItsFirstWholeFrameOn(int hertz, Latency latency) {
        int rate = 48_000;
        int start = 2 * rate;
        float[] noise = Signals.noise(3 * rate, 0.01, hertz);
        double peak = Math.pow(10, Signals.level(noise, 0, start) / 20) * (hertz > 8000 ? 2 : 1);
        float[] tone = Signals.of(noise.length, n -> n < start ? 0 : peak * Math.sin(2 * Math.PI * hertz * n / rate));
        int hop = new FrameLayout(rate, latency.millis()).hop();

        String hops = skipped(Signals.sum(noise, tone), rate, latency, 0);

        assertThat(hops.substring(rate / hop, start / hop - 8)).contains("sss");
        assertThat(hops.substring(start / hop, (start + rate / 8) / hop)).doesNotContain("s");
    }

    /** Returns an "s" for each frame that is skipped and a dot for each other, under a network that always gives one gain. */
    private static String skipped(float[] sound, int rate, Latency latency, float gain) {
        FrameLayout layout = new FrameLayout(rate, latency.millis());
        Frame frame = new Frame(layout, new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN));
        float[] gains = new float[Subbands.COUNT];
        Arrays.fill(gains, gain);
        Lull lull = new Lull();
        StringBuilder hops = new StringBuilder();
        for (int at = 0; at + layout.frameSize() <= sound.length; at += layout.hop()) {
            frame.advance(true);
            frame.spectra.analyse(new float[][] {Arrays.copyOfRange(sound, at, at + layout.frameSize())});
            hops.append(lull.skips(frame) ? 's' : '.');
            lull.follow(frame, gains);
        }
        return hops.toString();
    }
}
