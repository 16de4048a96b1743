package bnmf.enhancer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Value;
import bnmf.enhancer.settings.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
        "live, live.stereo = true; live.input_channel = 2",
        "live, live.headset = true; live.input = a; live.output = b",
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
        Configuration configuration = ConfigFile.parse(keys.replace(';', '\n'), "a.toml", Path.of(""), all());

        assertThat(ignored(command, configuration))
                .singleElement()
                .asString()
                .startsWith("a.toml:1: " + keys.substring(0, keys.indexOf(' ')) + " is ignored: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "virtual-mic", "virtual-speaker"})
    void nothingIsSaidOfWhatIsHeeded(String command) {
        Configuration heeded = ConfigFile.parse("voices = nearest\nlive.headset = true", "a.toml", Path.of(""), all());

        assertThat(ignored(command, heeded)).isEmpty();
        assertThat(ignored(command, ConfigFile.read(Path.of("../config/enhancer.toml"), all())))
                .isEmpty();
    }

    @Test
    void aRefinerThatCannotTellVoicesApartOrDoesNotRunIsNamed(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("old"), ModelFile.toBytes(new RefinerModel(new short[280_320])));
        Configuration configuration =
                ConfigFile.parse("voices = nearest\nrefiner_model = 'old'", "a.toml", folder, all());
        assertThat(new Ignored(configuration).lines())
                .singleElement()
                .asString()
                .contains("voices", "not trained");

        configuration.set(Options.REFINE, new Value(false), "--no-refine");

        assertThat(new Ignored(configuration).lines()).last().asString().contains("refiner_model is ignored");
    }

    private static List<String> ignored(String name, Configuration configuration) {
        LiveCommand command = Objects.requireNonNull(
                        Main.commandLine(name).getSubcommands().get(name))
                .getCommand();
        Ignored ignored = new Ignored(configuration);
        command.suit(configuration.settings(), ignored);
        return ignored.lines();
    }

    private static Configuration all() {
        return new Configuration(Option.Group.values());
    }
}
