package bnmf.enhancer.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomlj.Toml;

class ConfigFileTest {
    private static final Path DOCUMENTED = Path.of("../config/enhancer.toml");

    @TempDir
    Path folder;

    @Test
    void theDocumentedFileHasEveryKeyAtItsDefault() throws IOException {
        Set<String> keys = new HashSet<>(Toml.parse(DOCUMENTED).dottedKeySet());
        keys.remove("version");
        // Their defaults depend on other things, so the file only shows them.
        keys.addAll(Set.of("latency", "max_attenuation"));
        Configuration read = ConfigFile.read(DOCUMENTED);

        assertThat(keys).containsExactlyInAnyOrderElementsOf(Keys.all());
        assertThat(read.settings()).isEqualTo(Settings.defaults());
        assertThat(read)
                .usingRecursiveComparison()
                .ignoringFields("engine", "places")
                .isEqualTo(new Configuration());
    }

    @Test
    void theVersionMayStandInQuotesLikeAnyNumber() {
        assertThat(ConfigFile.parse("version = \"1\"\nlive.rate = 8000", "a.toml", folder).rate)
                .isEqualTo(8000);
    }

    /** That file has every key of version 1, and must open in every later release. */
    @Test
    void aFileOfVersionOneOpensWhole() throws Exception {
        Configuration read =
                ConfigFile.read(Path.of(getClass().getResource("version-1.toml").toURI()));

        assertThat(read.settings().method()).isEqualTo(Method.HMM);
        assertThat(read.settings().get(Parameter.MAX_ATTENUATION)).isEqualTo(12.5f);
        assertThat(read.devices()).isEqualTo(new DeviceChoice("USB", "", 48_000, 0, false));
        assertThat(read.statusPort).isEqualTo(8080);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16LE, false", "UTF-16BE, true"})
    void filesAsPeopleSaveThemAreRead(String charset, boolean mark) throws IOException {
        String text = "  method = ONLINE \r\nlow_latency\u00a0= True\r\n[live]\r\n\tinput = \" Caf\u00e9 \"\r\n";
        Configuration read = ConfigFile.read(
                Files.write(folder.resolve("a.toml"), ((mark ? "\ufeff" : "") + text).getBytes(charset)));

        assertThat(read.settings())
                .isEqualTo(Settings.builder()
                        .method(Method.ONLINE)
                        .lowLatency(true)
                        .build());
        assertThat(read.input).isEqualTo("Caf\u00e9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max_atenuation = 3        | a.toml:2: max_atenuation: unknown key; did you mean max_attenuation?
            port = 80                 | did you mean status.port?
            max_attenuation = 12,5    | a.toml:2: max_attenuation: write the number with a decimal point
            max_attenuation = 500     | a.toml:2: max_attenuation: must be a number from 0 to 100, not 500
            method = "fast"           | a.toml:2: method: must be auto, online, hmm or supervised
            noise_models = ["x.bnmf"] | x.bnmf: no such file
            live.input = "Caf\u00e9"  | a.toml:2: this is not Unicode, but probably a legacy code page
            method = "supervised"     | a.toml:2: method: the method supervised needs exactly one noise model
            status.address = "my box" | a.toml:2: status.address: must be an IP address
            version = 2               | this release reads version 1
            """)
    void aMistakeIsNamedWithItsPlace(String line, String message) throws IOException {
        Path file =
                Files.write(folder.resolve("a.toml"), ("# mine\n" + line + "\n").getBytes(StandardCharsets.ISO_8859_1));

        assertThatThrownBy(() -> {
                    Configuration read = ConfigFile.read(file);
                    read.settings();
                    read.access();
                })
                .isInstanceOf(UserError.class)
                .hasMessageContaining(message);
    }

    @Test
    void damageGivesOnlyClearErrors() throws IOException {
        String whole = Files.readString(DOCUMENTED).replaceAll("(?m)^(#.*)?\\R", "");
        Random random = new Random(1);
        String marks = "\"'[]{}=.,#\\\n 0-e\u0000\u00e9$";
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder text = new StringBuilder(whole.substring(0, 1 + random.nextInt(whole.length())));
            text.setCharAt(random.nextInt(text.length()), marks.charAt(random.nextInt(marks.length())));

            Throwable error = catchThrowable(() -> ConfigFile.parse(text.toString(), "a.toml", folder));

            if (error != null) {
                assertThat(error)
                        .as(text.toString())
                        .isInstanceOf(UserError.class)
                        .hasMessageStartingWith("a.toml:");
            }
        }
    }
}
