package bnmf.enhancer.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OffsetRemoverTest {
    private static final int RATE = 16_000;
    private static final float[] VOICE = Signals.voice(3 * RATE, RATE);
    private static final float[] QUIET =
            Signals.sum(Signals.of(VOICE.length, n -> VOICE[n] / 20), Signals.noise(VOICE.length, 1e-4, 1));

    @ParameterizedTest
    @EnumSource(Latency.class)
    void aQuietVoiceComesOutTheSameWithAnOffsetAsWithout(Latency latency) {
        Settings settings = Settings.builder().latency(latency).build();
        float[] plain = Enhancer.create(settings, RATE, 1).enhance(QUIET);

        for (double offset : new double[] {0.3, -0.01}) {
            float[] output =
                    Enhancer.create(settings, RATE, 1).enhance(Signals.of(QUIET.length, n -> QUIET[n] + offset));

            assertThat(Signals.snr(late(plain), late(output))).as("%s", offset).isGreaterThan(20);
        }
    }

    @ParameterizedTest
    @EnumSource(Latency.class)
    void withNoAttenuationTheOffsetComesBackToo(Latency latency) {
        Settings settings =
                Settings.builder().latency(latency).maxAttenuation(0).build();
        float[] input = Signals.of(RATE, n -> QUIET[n] + 0.3);

        assertThat(Enhancer.create(settings, RATE, 1).enhance(input)).containsExactly(input, within(1e-5f));
    }

    /** The end of the stream is a step from the offset to nothing. */
    private static float[] late(float[] signal) {
        return Arrays.copyOfRange(signal, RATE, signal.length - RATE / 10);
    }
}
