package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Programs;
import bnmf.enhancer.live.pipeline.FakeDevices;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Options;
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
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser, on a phone's screen of 320 pixels. */
@Order(1)
class PageTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final String ENTER = "\ue007";
    private static final String END = "\ue010";
    private static final Settings DEFAULTS = Settings.builder().cancelEcho(true).build();
    private static final FakeDevices DEVICES = new FakeDevices();
    private static final Scope SCOPE = new Scope();

    @TempDir
    static Path folder;

    private static Browser browser;
    private static LivePipeline pipeline;
    private static Remote remote;
    private static StateFolder state;
    private static StatusServer server;

    @BeforeAll
    static void start() throws Exception {
        Programs.need("chromium", "chromedriver");
        pipeline = DEVICES.start(SCOPE, DEFAULTS);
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
        remote.reset(Deadline.NONE);
        browser.open(server.uri());
        browser.evaluate("[localStorage.clear(), sessionStorage.clear()]");
        browser.open(server.uri());
        browser.awaitText("state", "token");
        browser.type("token", TOKEN + ENTER);
        browser.awaitText("state", "flowing");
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
        browser.await("new Set(element('before').getContext('2d').getImageData(230, 0, 10, 64).data).size > 10");
        assertThat(browser.holds("document.documentElement.scrollWidth <= 320")).isTrue();
        assertThat(browser.holds("element('output_gain').offsetHeight >= 44"))
                .as("room for a finger")
                .isTrue();

        browser.type("bypass", " ");
        browser.type("voices", END);
        browser.type("output_gain", END);
        browser.type("method", END);
        awaitControls(settings -> settings.method() == Method.HMM);
        assertThat(pipeline.engines().settings())
                .isEqualTo(DEFAULTS.with(Options.BYPASS, true).toBuilder()
                        .method(Method.HMM)
                        .voices(Voices.NEAREST)
                        .gain(6)
                        .build());
        browser.click("save");
        browser.awaitText("message", "Not saved: this method learns no noise");
    }

    @Test
    void anEchoIsShownOnThePageAndInTheMetrics() throws Exception {
        browser.awaitText("echo-delay", "none found");
        DEVICES.echoes = true;
        try {
            browser.awaitText("echo-delay", "250 ms");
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
        browser.awaitText("echo-delay", "none found");
        assertThat(browser.text("echo-reduction")).doesNotContain("dB");
    }

    @Test
    void aWrongTokenIsToldSoAndLocksNothingAndTheRightOneIsKeptOnlyOnRequest() throws Exception {
        assertThat(browser.holds("localStorage.length === 0")).isTrue();
        browser.evaluate("sessionStorage.setItem('token', 'left \u2014 over')");
        for (String wrong : List.of("fedcba9876543210", "0123456789\u2014abcdef")) {
            browser.open(server.uri());
            browser.awaitText("state", "token");
            browser.type("token", wrong + ENTER);
            browser.awaitText("login-message", "wrong");
        }

        browser.open(server.uri());
        browser.awaitText("state", "token");
        browser.click("remember");
        browser.type("token", TOKEN + ENTER);
        browser.awaitText("state", "flowing");
        browser.evaluate("sessionStorage.clear()");
        browser.open(server.uri());
        browser.awaitText("state", "flowing");
        browser.click("forget");
        browser.awaitText("state", "token");
        assertThat(browser.holds("localStorage.length === 0")).isTrue();
    }

    @Test
    void aTokenThatIsForgottenIsGoneFromEveryTabAndItsFormIsInView() throws Exception {
        browser.evaluate("scrollTo(0, 1000)");
        browser.await("scrollY > 500");
        assertThat(isInView("state")).isTrue();

        browser.openTab(server.uri());
        browser.awaitText("state", "token");
        browser.type("token", TOKEN + ENTER);
        browser.awaitText("state", "flowing");
        browser.click("forget");
        browser.awaitText("state", "token");
        browser.closeTab();

        browser.awaitText("state", "token");
        assertThat(browser.holds("sessionStorage.length === 0")).isTrue();
        assertThat(isInView("login")).isTrue();
    }

    @Test
    void theLevellerComesBackWithItsTargetInAnyTab() throws Exception {
        set("{level: -41}");
        set("{level: 'off'}");
        browser.open(server.uri());
        browser.awaitText("state", "flowing");

        browser.click("levelling");
        Thread.sleep(450);
        browser.click("levelling");

        awaitControls(settings -> settings.level().orElse(0) == -41);
    }

    @Test
    void afterShowsNothingWhileTheOutputIsMuted() throws Exception {
        String shades = "new Set(element('%s').getContext('2d').getImageData(230, 0, 10, 64).data).size";
        browser.await(shades.formatted("after") + " > 10");

        browser.click("mute");

        browser.await(shades.formatted("after") + " <= 2 && " + shades.formatted("before") + " > 10");
    }

    @Test
    void inAnOutageNothingLooksAliveAndARestartBringsTheSettingsBack() throws Exception {
        browser.click("bypass");
        browser.type("treble", END);
        awaitControls(settings -> settings.treble() == 6);
        Settings before = pipeline.engines().settings();
        int port = server.uri().getPort();

        server.close();
        browser.awaitText("state", "No connection");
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

        pipeline.engines().change(settings -> DEFAULTS);
        serve(port);
        browser.await(
                "element('bypass').checked && element('treble').value === '6' && !element('treble').matches(':disabled')");
        assertThat(pipeline.engines().settings()).isEqualTo(before);
        assertThat(browser.text("message")).isEmpty();
    }

    @Test
    void aMicrophoneIsChosenByANameThatStaysText() throws Exception {
        browser.click("choose-devices");
        browser.await("!element('input').parentElement.hidden && element('output').parentElement.hidden");
        assertThat(browser.text("input")).endsWith(FakeDevices.NAME);

        browser.click("input option:last-child");

        Programs.await("it is chosen", () -> DEVICES.chosen.equals(FakeDevices.NAME));
        browser.await("element('input').parentElement.hidden && document.querySelector('img') === null");
        browser.awaitText("state", "flowing");
    }

    @Test
    void itSaysWhyThereIsNoSound() throws Exception {
        DEVICES.muted = true;
        browser.awaitText("muted", "only zeros");
        assertThat(browser.holds("element('state').classList.contains('flowing')"))
                .as("green")
                .isFalse();

        DEVICES.muted = false;
        DEVICES.present = false;
        browser.awaitText("state", "Waiting for audio: unplugged");
        DEVICES.present = true;
    }

    @Test
    void aNoiseIsSavedOnceUnderItsNameAndDownloaded(@TempDir Path downloads) throws Exception {
        Programs.await(
                "it has learned", () -> pipeline.engines().presentNoise("any").isPresent());
        browser.downloadTo(downloads);
        browser.type("noise-name", "<b>Big</b> fan" + ENTER + ENTER);
        browser.awaitText("saved", "<b>Big</b> fan");
        browser.click("saved button");

        Programs.await(
                "it is downloaded",
                () -> List.of(downloads.toFile().list()).stream().anyMatch(name -> name.endsWith(".bnmf")));
        Path file = downloads.resolve(downloads.toFile().list()[0]);
        assertThat(ModelFile.read(file).name()).isEqualTo("<b>Big</b> fan");
        assertThat(file).hasSameBinaryContentAs(folder.resolve("noise-1.bnmf"));
        assertThat(Files.exists(folder.resolve("noise-2.bnmf"))).isFalse();

        state.keep(pipeline.engines().presentNoise("from another device").orElseThrow());
        browser.awaitText("saved", "from another device");
    }

    /** Starts all of the daemon that holds the page's settings. */
    private static void serve(int port) {
        state = new StateFolder(folder);
        remote = new Remote(pipeline.engines(), state);
        server = new StatusServer(
                new Access("127.0.0.1", TOKEN, List.of()), port, new Api(pipeline, SCOPE, remote, state, () -> false));
    }

    private static boolean isInView(String id) throws Exception {
        return browser.holds("(box => box.height > 0 && box.top >= 0 && box.bottom <= innerHeight)(element('" + id
                + "').getBoundingClientRect())");
    }

    private static void set(String json) {
        remote.change(JsonParser.parseString(json).getAsJsonObject(), Deadline.NONE);
    }

    private static void awaitControls(Predicate<Settings> condition) throws Exception {
        Programs.await(
                "the settings change", () -> condition.test(pipeline.engines().settings()));
    }
}
