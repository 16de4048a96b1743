package bnmf.enhancer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.model.RefinerModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IgnoredOptionsTest {
    /** The keys are parted by semicolons, and the first is the one that is ignored. */
    @ParameterizedTest
    @CsvSource({
        "live, voices = nearest; refine = false",
        "virtual-mic, voices = nearest; method = online",
        "virtual-speaker, voices = nearest; method = hmm",
        "live, low_latency = true; latency = lowest",
        "live, live.stereo = true; live.input_channel = 2",
        "live, live.headset = true; live.input = a; live.output = b",
        "live, output.gain = 3; live.output_gain = 6",
        "live, status.address = \"0.0.0.0\"",
        "live, status.token_file = token",
        "live, status.hosts = [\"box\"]",
        "virtual-mic, live.output = a",
        "virtual-mic, live.stereo = true",
        "virtual-mic, live.headset = true; live.input = a",
        "virtual-speaker, live.input = a",
        "virtual-speaker, live.input_channel = 1",
        "virtual-speaker, live.cancel_echo = true",
        "virtual-speaker, live.headset = true; live.output = a"
    })
    void aKeyWithNoEffectIsNamed(String command, String keys) {
        Configuration configuration = ConfigFile.parse(keys.replace(';', '\n'), "a.toml", Path.of(""));

        assertThat(ignored(command, configuration))
                .singleElement()
                .asString()
                .startsWith("a.toml:1: " + keys.substring(0, keys.indexOf(' ')) + " is ignored: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "virtual-mic", "virtual-speaker"})
    void nothingIsSaidOfWhatIsHeeded(String command) {
        Configuration heeded = ConfigFile.parse("voices = nearest\nlive.headset = true", "a.toml", Path.of(""));

        assertThat(ignored(command, heeded)).isEmpty();
        assertThat(ignored(command, ConfigFile.read(Path.of("../config/enhancer.toml"))))
                .isEmpty();
    }

    @Test
    void aRefinerThatCannotTellVoicesApartOrDoesNotRunIsNamed() {
        Configuration configuration = ConfigFile.parse("voices = nearest\nrefiner_model = ''", "a.toml", Path.of(""));
        configuration.engine.refinerModel(new RefinerModel(new short[280_320]));
        assertThat(new Ignored(configuration).lines())
                .singleElement()
                .asString()
                .contains("voices", "not trained");

        configuration.engine.refine(false);

        assertThat(new Ignored(configuration).lines()).last().asString().contains("refiner_model is ignored");
    }

    private static List<String> ignored(String name, Configuration configuration) {
        LiveCommand command = Objects.requireNonNull(
                        Main.commandLine(name).getSubcommands().get(name))
                .getCommand();
        return command.ignored(configuration).asDaemon().lines();
    }
}
