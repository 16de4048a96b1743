package bnmf.enhancer.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.status.Access;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
    private static final Path DOCUMENTED = Path.of("../config/enhancer.toml");

    @TempDir
    Path folder;

    @Test
    void theShippedFilePinsNothing() {
        assertThat(ProgramOptions.all()).noneMatch(read(DOCUMENTED).settings()::has);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            low_latency = true                              | LOW    | 0 | 0
            low_latency = true; latency = "normal"          | LOW    | 0 | 0
            latency = lowest; low_latency = TRUE            | LOWEST | 0 | 0
            live.output_gain = 6; output.gain = 2           | NORMAL | 6 | 2
            live.output_gain = 0; output.gain = 2           | NORMAL | 2 | 2
            """)
    void theTwoOldKeysKeepTheirMeaning(String lines, Latency latency, double liveGain, double fileGain) {
        String text = lines.replace(';', '\n');
        Settings forFiles = ConfigFile.parse(text, "a.toml", folder, new Configuration(Group.METHOD, Group.OUTPUT))
                .settings();

        assertThat(forFiles.latency()).isEqualTo(latency);
        assertThat(forFiles.gain()).isEqualTo(fileGain);
        assertThat(parse(text).settings().gain()).isEqualTo(liveGain);
    }

    @Test
    void theVersionMayStandInQuotesLikeAnyNumber() {
        assertThat(parse("version = \"1\"\nlive.rate = 8000").settings().get(ProgramOptions.RATE))
                .hasValue(8000);
    }

    /** That file has every key of version 1, and must open in every later release. */
    @Test
    void aFileOfVersionOneOpensWhole() throws Exception {
        Configuration read =
                read(Path.of(getClass().getResource("version-1.toml").toURI()));

        assertThat(read.settings().method()).isEqualTo(Method.HMM);
        assertThat(read.settings().maxAttenuation()).isEqualTo(12.5f);
        assertThat(DeviceChoice.of(read.settings())).isEqualTo(new DeviceChoice("USB", "", 48_000, 0, false));
        assertThat(read.settings().get(ProgramOptions.STATUS_PORT)).hasValue(8080);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16BE, true"})
    void filesAsPeopleSaveThemAreRead(String charset, boolean mark) throws IOException {
        String text = "  method = ONLINE \r\nlow_latency\u00a0= True\r\n[live]\r\n\tinput = \" Caf\u00e9 \"\r\n";
        Configuration read =
                read(Files.write(folder.resolve("a.toml"), ((mark ? "\ufeff" : "") + text).getBytes(charset)));

        assertThat(read.settings())
                .isEqualTo(Settings.builder()
                        .method(Method.ONLINE)
                        .latency(Latency.LOW)
                        .set(ProgramOptions.INPUT, "Caf\u00e9")
                        .build());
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
        Path file = Files.write(
                folder.resolve("a.toml"),
                ("# mine\n" + line + "\nstatus.port = 1").getBytes(StandardCharsets.ISO_8859_1));

        assertThatThrownBy(() -> Access.of(read(file)))
                .isInstanceOf(UserError.class)
                .hasMessageContaining(message);
    }

    @Test
    void damageGivesOnlyClearErrors() throws IOException {
        String whole = Files.readString(DOCUMENTED).replaceAll("(?m)^(# .*)?\\R|^#", "");
        Random random = new Random(1);
        String marks = "\"'[]{}=.,#\\\n 0-e\u0000\u00e9$";
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder text = new StringBuilder(whole.substring(0, 1 + random.nextInt(whole.length())));
            text.setCharAt(random.nextInt(text.length()), marks.charAt(random.nextInt(marks.length())));

            Throwable error = catchThrowable(() -> parse(text.toString()));

            if (error != null) {
                assertThat(error)
                        .as(text.toString())
                        .isInstanceOf(UserError.class)
                        .hasMessageStartingWith("a.toml:");
            }
        }
    }

    private static Configuration read(Path file) {
        return ConfigFile.read(file, new Configuration(Group.values()));
    }

    private Configuration parse(String text) {
        return ConfigFile.parse(text, "a.toml", folder, new Configuration(Group.values()));
    }
}
