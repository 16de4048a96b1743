package bnmf.enhancer.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Refiners of earlier formats, with random weights, do what the release that wrote them made of them. */
class StoredRefinersTest {
    private static final int RATE = 48_000;
    private static final int PART = RATE / 4;

    @ParameterizedTest(name = "version {0}, low latency {1}")
    @CsvFileSource(resources = "gains-of-e8b368d.csv")
    void theyGiveTheGainsThatTheyGave(ArgumentsAccessor line) throws IOException {
        RefinerModel model = stored(line.getInteger(0));
        float[] then = Signals.of(line.size() - 2, n -> line.getDouble(n + 2));

        assertThat(model.version()).isEqualTo(line.getInteger(0));
        assertThat(trace(model, line.getBoolean(1))).containsExactly(then, within(2e-3f));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void versionTwoKeepsItsCorrectionsWhenItIsWrittenAsVersionThree(boolean lowLatency) throws IOException {
        RefinerModel second = stored(2);
        byte[] file = ModelFile.toBytes(
                new RefinerModel(RefinerFormat.networkOf(second.weights()).toValues()));
        RefinerModel third = ModelFile.readRefiner(new ByteArrayInputStream(file));

        assertThat(third.version()).isEqualTo(3);
        assertThat(trace(third, lowLatency)).isEqualTo(trace(second, lowLatency));
    }

    private RefinerModel stored(int version) throws IOException {
        return ModelFile.readRefiner(
                new GZIPInputStream(getClass().getResourceAsStream("random-version-" + version + ".bnmf.gz")));
    }

    /** The burst of hiss at the end stands far over the noise, as the correction of the top band needs. */
    private static float[] trace(RefinerModel model, boolean lowLatency) {
        float[] hiss = Signals.noise(RATE, 0.1, 2);
        Arrays.fill(hiss, 0, 44_000, 0f);
        float[] sound = Signals.sum(Signals.sum(Signals.voice(RATE, RATE), Signals.noise(RATE, 0.002, 1)), hiss);
        Settings settings = Settings.builder()
                .refinerModel(model)
                .latency(lowLatency ? Latency.LOW : Latency.NORMAL)
                .set(Parameter.MEMORY_NOISES, 0)
                .maxAttenuation(100)
                .build();
        Engine engine = new Engine(Kernels.fastest(), settings, RATE, 1, Runnable::run);
        BlockAdapter blocks = new BlockAdapter(engine, 1);
        List<Float> trace = new ArrayList<>();
        for (int at = 0; at < RATE; at += PART) {
            blocks.process(sound, at, sound, at, PART);
            for (int k = 4; k < 256; k += 16) {
                trace.add(engine.gains()[k]);
            }
            trace.addAll(List.of(engine.speechProbability(), 10 * sound[at + PART - 1]));
        }
        return Signals.of(trace.size(), trace::get);
    }
}
