package bnmf.enhancer.live.latency;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.settings.Latency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @Test
    void itNamesAModeThatWorksInLinesThatCanBeAppendedToThePackagedFile(@TempDir Path folder) throws IOException {
        List<Trial> trials = List.of(
                trial(Latency.NORMAL, 9, 0.1, true),
                trial(Latency.LOW, 9, 0.2, true),
                trial(Latency.LOWEST, 6, 0.6, true));

        String text = new Verdict(trials, 5, true).text();

        assertThat(text)
                .containsPattern("low +20.0 +8.0 +2.0 +9.0 +1.0 +20 % +- +yes\n")
                .containsPattern("lowest .* overloaded")
                .contains("low, with a delay of 25 ms", "with a cable");
        Configuration advised = ConfigFile.read(
                Files.writeString(
                        folder.resolve("a.toml"),
                        Files.readString(Path.of("../config/enhancer.toml"))
                                + text.substring(text.indexOf("latency = "))),
                new Configuration(Option.Group.values()));
        assertThat(advised.settings().latency()).isEqualTo(Latency.LOW);
        assertThat(LivePipeline.bufferMillis(advised.settings())).isEqualTo(14);
    }

    @ParameterizedTest
    @CsvSource({"11, 7, low", "3, 11, lowest", "4, 4, low", "60, 60, normal"})
    void theBetterSoundWinsUnlessItsDelayIsHeardAsLonger(double lowestBuffer, double lowBuffer, String best) {
        List<Trial> trials = List.of(
                trial(Latency.NORMAL, lowBuffer, 0.1, true),
                trial(Latency.LOW, lowBuffer, 0.1, true),
                trial(Latency.LOWEST, lowestBuffer, 0.1, true));

        assertThat(new Verdict(trials, 5, false).text()).contains("here is " + best + ",");
    }

    @Test
    void itNamesNoneIfNoBufferHeld() {
        assertThat(new Verdict(List.of(trial(Latency.LOW, 250, 0.1, false)), 5, true).text())
                .contains("No mode works")
                .doesNotContain("latency =");
    }

    private static Trial trial(Latency latency, double bufferMillis, double load, boolean held) {
        Meters meters = new Meters();
        meters.jitterBufferMillis = bufferMillis;
        meters.tickSeconds = 0.002;
        meters.delaySeconds = (latency.millis() + 2 + bufferMillis + 1) / 1000;
        return new Trial(latency, meters.read(), load, held, OptionalDouble.empty());
    }
}
