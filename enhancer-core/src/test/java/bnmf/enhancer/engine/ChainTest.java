package bnmf.enhancer.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.MinimumPhase;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
    @Test
    void aStageThatIsOffIsNotInTheList() {
        assertThat(names(Settings.defaults()))
                .containsSubsequence("STFT", "BNMF-HMM", "refiner", "gain limit", "synthesis");
        assertThat(names(Settings.builder().refine(false).build())).doesNotContain("refiner");
    }

    @Test
    void echoIsCancelledBeforeTheStftAndItsGainsComeAfterTheLimit() {
        assertThat(names(Settings.builder().cancelEcho(true).build()))
                .containsSubsequence(
                        "echo canceller",
                        "STFT",
                        "echo suppressor",
                        "BNMF-HMM",
                        "gain limit",
                        "echo gains",
                        "synthesis");
        assertThat(names(Settings.defaults())).noneMatch(name -> name.startsWith("echo"));
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 11_025, 16_000, 44_100, 48_000, 176_400})
    void withTheLowestLatencyAndNoAttenuationTheInputComesBackAHopLate(int rate) {
        Enhancer enhancer = Enhancer.create(
                Settings.builder().latency(Latency.LOWEST).maxAttenuation(0).build(), rate, 1);
        float[] input = Signals.noise(rate / 4, 0.1, rate);

        assertThat(enhancer.enhance(input)).containsExactly(input, within(1e-6f));
        assertThat(1000.0 * enhancer.delay() / rate).isBetween(3.9, 4.0);
    }

    /** The filter 1 - z / 2 has its zero inside the unit circle, so it is the minimum-phase filter of its gains. */
    @ParameterizedTest
    @ValueSource(ints = {512, 1536})
    void theMinimumPhaseFilterIsFoundFromItsGains(int size) {
        float[] gains = Signals.of(size / 2 + 1, k -> 0.1 * Math.sqrt(1.25 - Math.cos(2 * Math.PI * k / size)));
        float[] response = new float[size / 2];

        new MinimumPhase(Kernels.fastest(), size, response.length).respond(gains, response);

        assertThat(response)
                .containsExactly(Signals.of(response.length, n -> n == 0 ? 0.1 : n == 1 ? -0.05 : 0), within(1e-5f));
    }

    private static List<String> names(Settings settings) {
        return new Engine(Kernels.plain(), settings, 16_000, 1, Runnable::run)
                .stages().stream().map(Stage::name).toList();
    }
}
