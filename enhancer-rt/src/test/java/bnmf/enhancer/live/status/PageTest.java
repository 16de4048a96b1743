package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Programs;
import bnmf.enhancer.live.pipeline.Controls;
import bnmf.enhancer.live.pipeline.FakeDevices;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser, on a phone's screen of 320 pixels. */
class PageTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final String ENTER = "\ue007";
    private static final String END = "\ue010";
    private static final Controls DEFAULTS =
            Controls.of(Settings.builder().cancelEcho(true).build());
    private static final FakeDevices DEVICES = new FakeDevices();
    private static final Scope SCOPE = new Scope();

    @TempDir
    static Path folder;

    private static Browser browser;
    private static LivePipeline pipeline;
    private static Remote remote;
    private static StatusServer server;

    @BeforeAll
    static void start() throws Exception {
        Programs.need("chromium", "chromedriver");
        pipeline = DEVICES.start(SCOPE, DEFAULTS.settings());
        browser = new Browser();
        browser.resize(320, 480);
        serve(0);
    }

    @AfterAll
    static void stop() throws Exception {
        if (browser != null) {
            server.close();
            pipeline.close();
            browser.close();
        }
    }

    @BeforeEach
    void connect() throws Exception {
        remote.reset();
        browser.open(server.uri());
        browser.evaluate("[localStorage.clear(), sessionStorage.clear()]");
        browser.open(server.uri());
        awaitText("state", "token");
        browser.type("token", TOKEN + ENTER);
        awaitText("state", "flowing");
    }

    @Test
    void itFollowsTheAudioAndIsWorkedByKeyboard() throws Exception {
        for (String number : List.of("input-db", "output-db", "speech")) {
            String before = browser.text(number);
            Programs.await(number + " moves", () -> !browser.text(number).equals(before));
        }
        assertThat(browser.text("devices")).isEqualTo(FakeDevices.NAME);
        assertThat(browser.holds("document.images.length === 0")).isTrue();
        assertThat(browser.text("noise")).contains("babble", "%");
        await("new Set(element('before').getContext('2d').getImageData(230, 0, 10, 64).data).size > 10");
        assertThat(browser.holds("document.documentElement.scrollWidth <= 320")).isTrue();
        assertThat(browser.holds("element('output_gain').offsetHeight >= 44"))
                .as("room for a finger")
                .isTrue();

        browser.type("bypass", " ");
        browser.type("voices", END);
        browser.type("output_gain", END);
        browser.type("method", END);
        awaitControls(controls -> controls.settings().method() == Method.HMM);
        assertThat(pipeline.engines().controls())
                .isEqualTo(DEFAULTS.withBypass(true)
                        .with(DEFAULTS.settings().toBuilder()
                                .method(Method.HMM)
                                .voices(Voices.NEAREST)
                                .gain(6)
                                .build()));
        browser.click("save");
        awaitText("message", "Not saved: this method learns no noise");
    }

    @Test
    void anEchoIsShownOnThePageAndInTheMetrics() throws Exception {
        awaitText("echo-delay", "none found");
        DEVICES.echoes = true;
        try {
            awaitText("echo-delay", "250 ms");
            Programs.await("it is lowered", () -> browser.text("echo-reduction").matches("\\d\\d dB"));
            assertThat(browser.holds("document.documentElement.scrollWidth <= 320"))
                    .isTrue();
            assertThat(new String(Metrics.of(pipeline.read(), DEFAULTS, SCOPE).body(), UTF_8))
                    .containsPattern("\nenhancer_echo_delay_seconds 0\\.2[45]")
                    .containsPattern("\nenhancer_echo_reduction_db [1-9]")
                    .contains("\nenhancer_howl_guard_db 0");
        } finally {
            DEVICES.echoes = false;
        }
    }

    @Test
    void aTouchThatScrollsOrOnlyTapsChangesNoSlider() throws Exception {
        set("{level: -30}");
        await("!element('level').disabled");
        Controls before = pipeline.engines().controls();
        List<String> sliders = List.of("output_gain", "treble", "balance", "ceiling", "max_attenuation", "level");
        assertThat(browser.evaluate("document.querySelectorAll('input[type=range]').length")
                        .getAsInt())
                .isEqualTo(sliders.size());

        for (String slider : sliders) {
            browser.touch(slider, 0.95);
            browser.lift();
            browser.touch(slider, 0.95);
            double scrolled = browser.evaluate("scrollY").getAsDouble();
            browser.slide(15, -70);
            browser.lift();
            await("scrollY > " + scrolled);
        }

        assertThat(browser.holds("controls.finished === 0 && !controls.underWay"))
                .as("nothing was sent")
                .isTrue();
        assertThat(pipeline.engines().controls()).isEqualTo(before);
    }

    @Test
    void aDragIsHeardAtOnceRaisesLittleAndLeavesTheSliderFollowingTheDaemon() throws Exception {
        browser.touch("output_gain", 0.1);
        browser.slide(150, 0);
        awaitControls(controls -> controls.settings().gain() == 6);
        browser.slide(-150, 0);
        awaitControls(controls -> controls.settings().gain() <= 0);
        browser.lift();
        await("!controls.underWay && !controls.sliders.get('output_gain').isHeld");

        set("{output_gain: -3.5}");
        await("element('output_gain').value === '-3.5' && element('output_gain').ariaValueText === '-3.5 dB'");

        browser.click("reset");
        awaitText("reset", "tap again");
        assertThat(pipeline.engines().controls().settings().gain()).isEqualTo(-3.5);
        Thread.sleep(450);
        browser.click("reset");
        awaitControls(DEFAULTS::equals);
    }

    @Test
    void aWrongTokenIsToldSoAndLocksNothingAndTheRightOneIsKeptOnlyOnRequest() throws Exception {
        assertThat(browser.holds("localStorage.length === 0")).isTrue();
        browser.evaluate("sessionStorage.setItem('token', 'left \u2014 over')");
        for (String wrong : List.of("fedcba9876543210", "0123456789\u2014abcdef")) {
            browser.open(server.uri());
            awaitText("state", "token");
            browser.type("token", wrong + ENTER);
            awaitText("login-message", "wrong");
        }

        browser.open(server.uri());
        awaitText("state", "token");
        browser.click("remember");
        browser.type("token", TOKEN + ENTER);
        awaitText("state", "flowing");
        browser.evaluate("sessionStorage.clear()");
        browser.open(server.uri());
        awaitText("state", "flowing");
        browser.click("forget");
        awaitText("state", "token");
        assertThat(browser.holds("localStorage.length === 0")).isTrue();
    }

    @Test
    void inAnOutageNothingLooksAliveAndARestartBringsTheSettingsBack() throws Exception {
        browser.click("bypass");
        browser.type("treble", END);
        awaitControls(controls -> controls.settings().treble() == 6);
        Controls before = pipeline.engines().controls();
        int port = server.uri().getPort();

        server.close();
        awaitText("state", "No connection");
        assertThat(
                        browser.holds(
                                "[...document.querySelectorAll('main :is(input, select, button)')].every(e => e.matches(':disabled'))"))
                .isTrue();
        assertThat(browser.holds("[...document.querySelectorAll('meter')].every(meter => meter.value === meter.min)"))
                .isTrue();
        assertThat(browser.holds("element('bypass').checked")).isFalse();
        assertThat(browser.evaluate("document.body.innerText").getAsString())
                .doesNotContain("fetch")
                .doesNotContainPattern("\\d dB");

        pipeline.engines().change(controls -> DEFAULTS);
        serve(port);
        await(
                "element('bypass').checked && element('treble').value === '6' && !element('treble').matches(':disabled')");
        assertThat(pipeline.engines().controls()).isEqualTo(before);
        assertThat(browser.text("message")).isEmpty();
    }

    @Test
    void itSaysWhyThereIsNoSound() throws Exception {
        DEVICES.muted = true;
        awaitText("muted", "only zeros");
        assertThat(browser.holds("element('state').classList.contains('flowing')"))
                .as("green")
                .isFalse();

        DEVICES.muted = false;
        DEVICES.present = false;
        awaitText("state", "Waiting for audio: unplugged");
        DEVICES.present = true;
    }

    @Test
    void aNoiseIsSavedOnceUnderItsNameAndDownloaded(@TempDir Path downloads) throws Exception {
        Programs.await(
                "it has learned", () -> pipeline.engines().presentNoise("any").isPresent());
        browser.downloadTo(downloads);
        browser.type("noise-name", "<b>Big</b> fan");
        browser.evaluate("[element('save').click(), element('save').click()]");
        awaitText("saved", "<b>Big</b> fan");
        browser.click("saved button");

        Programs.await(
                "it is downloaded",
                () -> List.of(downloads.toFile().list()).stream().anyMatch(name -> name.endsWith(".bnmf")));
        Path file = downloads.resolve(downloads.toFile().list()[0]);
        assertThat(ModelFile.read(file).name()).isEqualTo("<b>Big</b> fan");
        assertThat(file).hasSameBinaryContentAs(folder.resolve("noise-1.bnmf"));
        assertThat(Files.exists(folder.resolve("noise-2.bnmf"))).isFalse();
    }

    /** Starts all of the daemon that holds the page's settings. */
    private static void serve(int port) {
        StateFolder state = new StateFolder(folder);
        remote = new Remote(pipeline.engines(), state);
        server = new StatusServer(
                new Access("127.0.0.1", TOKEN, List.of()), port, new Api(pipeline, SCOPE, remote, state, () -> false));
    }

    private static void set(String json) {
        remote.change(JsonParser.parseString(json).getAsJsonObject());
    }

    private static void await(String expression) throws Exception {
        Programs.await(expression, () -> browser.holds(expression));
    }

    private static void awaitText(String id, String part) throws Exception {
        Programs.await(id + " shows " + part, () -> browser.text(id).contains(part));
    }

    private static void awaitControls(Predicate<Controls> condition) throws Exception {
        Programs.await(
                "the controls change", () -> condition.test(pipeline.engines().controls()));
    }
}
