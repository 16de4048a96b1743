package bnmf.enhancer.live.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import bnmf.enhancer.Programs;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.live.pipeline.EngineKeeper;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/bnmf/enhancer/live/settings-version-1.json");
    private static final Settings DEFAULTS = Settings.defaults();

    @TempDir
    Path folder;

    private EngineKeeper engines;
    private StateFolder state;
    private Remote remote;

    /** That file has every control of version 1, and must open in every later release. */
    @ParameterizedTest
    @ValueSource(strings = {"", "\ufeff"})
    void settingsOfVersionOneOpenWholeAndAreWrittenAlike(String mark) throws IOException {
        Files.writeString(
                folder.resolve("settings.json"),
                mark + Files.readString(VERSION_1).replace("\n", "\r\n"));
        Settings settings = Settings.builder()
                .method(Method.HMM)
                .voices(Voices.NEAREST)
                .maxAttenuation(12.5)
                .gain(-3.5)
                .treble(4)
                .level(-23)
                .ceiling(-6)
                .build();

        assertThat(start(Settings.builder().maxAttenuation(36).build()))
                .isEqualTo(settings.with(Options.BYPASS, true)
                        .with(Options.MUTE, true)
                        .with(Options.BALANCE, -2.0));
        change("{}");
        assertThat(JsonParser.parseString(Files.readString(folder.resolve("settings.json"))))
                .isEqualTo(JsonParser.parseString(Files.readString(VERSION_1)));
    }

    @Test
    void whatWasSetOutlastsARestartUnlessItsConfigurationHasChanged() {
        start(DEFAULTS);
        change("{'output_gain': 18, 'treble': 3}");

        assertThat(start(DEFAULTS))
                .isEqualTo(Settings.builder().gain(18).treble(3).build());
        assertThat(start(Settings.builder().gain(-6).build()))
                .isEqualTo(Settings.builder().gain(-6).treble(3).build());
        assertThat(start(DEFAULTS).gain()).as("the old gain does not come back").isZero();
    }

    /** That file was stored under a default of 36 dB. The default without the refiner is another, whichever is in force. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStoredAttenuationOutlastsAChangeOfTheDefaultAndYieldsToTheUsers(boolean refines) throws IOException {
        Files.writeString(
                folder.resolve("settings.json"), Files.readString(VERSION_1).replace("\"nearest\"", "\"all\""));
        Settings.Builder configured = Settings.builder().refine(refines);

        for (int run = 0; run < 2; run++) {
            assertThat(start(configured.build()).maxAttenuation()).isEqualTo(12.5f);
        }
        assertThat(start(configured.maxAttenuation(30).build()).maxAttenuation())
                .isEqualTo(30);
    }

    @Test
    void theLevellersTargetOutlastsTurningItOffAndARestartButNotAReset() {
        start(DEFAULTS);
        change("{'level': -40}");
        change("{'level': 'off'}");

        assertThat(start(DEFAULTS)).isEqualTo(DEFAULTS);
        assertThat(remote.levelTarget()).isEqualTo(-40);
        remote.reset(Deadline.NONE);
        assertThat(remote.levelTarget()).isEqualTo(-26);
    }

    @Test
    void aDiskThatHangsHoldsUpNoFurtherChange() throws Exception {
        start(DEFAULTS);
        Thread stuck = new Thread(() -> change("{'treble': 3}"));
        synchronized (state) {
            stuck.start();
            Programs.await(
                    "it waits for the disk",
                    () -> stuck.getState() == Thread.State.BLOCKED
                            && engines.settings().treble() == 3);

            assertThat(CompletableFuture.supplyAsync(
                                    () -> change("{'mute': true}").get(Options.MUTE))
                            .get(60, TimeUnit.SECONDS))
                    .isTrue();
        }
        stuck.join();

        assertThat(start(DEFAULTS).get(Options.MUTE)).isTrue();
    }

    @Test
    void aResetAndAReloadReplaceThemForGood() {
        for (Runnable replace : List.<Runnable>of(() -> remote.reset(Deadline.NONE), () -> remote.reload(DEFAULTS))) {
            start(DEFAULTS);
            change("{'mute': true, 'level': -20}");
            replace.run();

            assertThat(engines.settings()).isEqualTo(DEFAULTS);
            assertThat(start(DEFAULTS)).isEqualTo(DEFAULTS);
        }
    }

    @Test
    void noiseModelsAreAlwaysThoseOfThePresentConfiguration() {
        Settings own = Settings.builder()
                .noiseModels(Settings.defaults().noiseModels().subList(0, 1))
                .build();
        start(own);
        change("{'method': 'online'}");
        assertThat(change("{'method': 'auto'}")).isEqualTo(own);

        change("{'method': 'online'}");
        remote.reload(Settings.builder().method(Method.ONLINE).build());
        assertThat(change("{'method': 'auto'}")).isEqualTo(DEFAULTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{",
                "[]",
                "{\"version\":2,\"controls\":{\"output_gain\":24}}",
                "{\"version\":1,\"controls\":7}"
            })
    void aFileThatCannotBeUsedIsSetAside(String content) throws IOException {
        Files.writeString(folder.resolve("settings.json"), content);

        assertThat(start(DEFAULTS)).isEqualTo(DEFAULTS);
        assertThat(folder.resolve("settings-1.damaged")).hasContent(content);
    }

    @Test
    void aStoredValueThatNoLongerFitsCostsOnlyItself() throws IOException {
        Files.writeString(
                folder.resolve("settings.json"),
                "{\"version\":1,\"controls\":{\"method\":\"supervised\",\"mute\":true}}");

        assertThat(start(DEFAULTS)).isEqualTo(DEFAULTS.with(Options.MUTE, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {output_gain: 25}  | from -60 to 24 dB
            {treble: -13}      | from -12 to 12 dB
            {level: 0}         | from -50 to -6 dBFS
            {ceiling: 1e999}   | from -40 to 0 dBFS
            {balance: 30}      | from -24 to 24 dB
            {voices: some}     | all or nearest
            {record: here}     | the controls are
            """)
    void anUnfitValueIsRefusedWithWhatWouldFit(String json, String message) {
        start(DEFAULTS);

        assertThatIllegalArgumentException().isThrownBy(() -> change(json)).withMessageContaining(message);
        assertThat(folder).isEmptyDirectory();
    }

    private Settings start(Settings configured) {
        engines = new EngineKeeper(Kernels.plain(), configured, Runnable::run, new Meters());
        state = new StateFolder(folder);
        remote = new Remote(engines, state);
        return engines.settings();
    }

    private Settings change(String json) {
        remote.change(JsonParser.parseString(json).getAsJsonObject(), Deadline.NONE);
        return engines.settings();
    }
}
