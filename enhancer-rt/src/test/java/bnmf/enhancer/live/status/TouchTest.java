package bnmf.enhancer.live.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Programs;
import bnmf.enhancer.Signals;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.PacedDevices;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.pipeline.Wiring;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Settings;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What fingers on a screen of 320 pixels do to the level in the headphones, while the microphone hears a steady noise. */
@Order(1)
class TouchTest {
    private static final String LEFT = "\ue012";
    private static final Settings UNTREATED =
            Settings.builder().maxAttenuation(0).build();

    /** For each hop of 16 ms, the output's level against the input's, in dB. */
    private static final List<Double> HEARD = new CopyOnWriteArrayList<>();

    private static Browser browser;
    private static LivePipeline pipeline;
    private static Remote remote;
    private static StatusServer server;

    @BeforeAll
    static void start() throws Exception {
        Programs.need("chromium", "chromedriver");
        HopObserver ear = new HopObserver() {
            @Override
            public void onHop(HopTimes times, Engine engine) {}

            @Override
            public void onSound(float[][] input, float[][] output, int sampleRate) {
                if (Levels.power(input) > 0) {
                    HEARD.add(Levels.decibels(Levels.power(output) / Levels.power(input)));
                }
            }
        };
        PacedDevices devices = new PacedDevices(Signals.noise(160_000, 0.01, 1), Clock.SYSTEM);
        pipeline = new LivePipeline(new Wiring(devices, Clock.SYSTEM, ear, false), Kernels.plain(), UNTREATED, 200);
        pipeline.start(true);
        remote = new Remote(pipeline.engines(), null);
        server = new StatusServer(
                new Access("127.0.0.1", "", List.of()), 0, new Api(pipeline, new Scope(), remote, null, () -> false));
        browser = new Browser();
        browser.resize(320, 480);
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
        browser.await("controls.sliders.get('output_gain').value === 0");
    }

    @Test
    void aTouchThatScrollsOrOnlyTapsChangesNoSlider() throws Exception {
        set("{level: -30}");
        browser.await("!element('level').disabled");
        Settings before = pipeline.engines().settings();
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
            browser.await("scrollY > " + scrolled);
        }

        assertThat(browser.holds("controls.finished === 0 && !controls.underWay"))
                .as("nothing was sent")
                .isTrue();
        assertThat(pipeline.engines().settings()).isEqualTo(before);
    }

    @Test
    void aDragIsHeardAtOnceRaisesLittleAndLeavesTheSliderFollowingTheDaemon() throws Exception {
        browser.touch("output_gain", 0.1);
        browser.slide(150, 0);
        awaitControls(settings -> settings.gain() == 6);
        browser.slide(-150, 0);
        awaitControls(settings -> settings.gain() <= 0);
        browser.lift();
        browser.await("!controls.underWay && !controls.sliders.get('output_gain').touch.isDragging");

        set("{output_gain: -3.5}");
        browser.await("element('output_gain').value === '-3.5' && element('output_gain').ariaValueText === '-3.5 dB'");

        browser.click("reset");
        browser.awaitText("reset", "tap again");
        assertThat(pipeline.engines().settings().gain()).isEqualTo(-3.5);
        Thread.sleep(450);
        browser.click("reset");
        awaitControls(UNTREATED::equals);
    }

    /** A slow arc is heard for a moment, but the daemon lets what is louder in slowly. */
    @ParameterizedTest
    @CsvSource({"output_gain, 40, 15", "output_gain, -60, 40", "max_attenuation, -50, 40"})
    void aCurvedScrollScrollsAndLeavesTheLevel(String slider, int right, int stepMillis) throws Exception {
        begin(slider, slider.equals("output_gain") ? -12 : 12, -12);
        Settings before = pipeline.engines().settings();

        browser.touch(slider, 0.5);
        double scrolled = browser.evaluate("scrollY").getAsDouble();
        browser.curve(right, stepMillis);
        browser.lift();

        browser.await("scrollY > " + scrolled + " && !controls.underWay");
        assertThat(pipeline.engines().settings()).isEqualTo(before);
        awaitLevel(-12);
        assertThat(greatestRise()).isLessThan(4);
    }

    @ParameterizedTest
    @CsvSource({
        "cancel, output_gain, 18, 18, -90",
        "finger, output_gain, 18, 18, -90",
        "cancel, max_attenuation, 0, 0, 50"
    })
    void aDragDownThatIsCutShortStaysDown(String how, String slider, double value, double level, int right)
            throws Exception {
        begin(slider, value, level);
        browser.touch(slider, right < 0 ? 0.9 : 0.1);
        browser.slide(right, 0);
        browser.await("controls.finished > 0 && !controls.underWay");
        Settings lowered = pipeline.engines().settings();
        double quiet = lowered.gain() - lowered.maxAttenuation();
        awaitLevel(quiet);
        HEARD.clear();

        cutShort(how);

        listen();
        assertThat(quiet).isLessThan(level - 5);
        assertThat(HEARD).allMatch(heard -> heard < quiet + 2);
        assertThat(pipeline.engines().settings()).isEqualTo(lowered);
    }

    @ParameterizedTest
    @CsvSource({"cancel, output_gain, -12, 60", "finger, max_attenuation, 12, -100"})
    void aDragUpGlidesInAndIsTakenBackIfItIsCutShort(String how, String slider, double value, int right)
            throws Exception {
        begin(slider, value, -12);
        browser.touch(slider, right < 0 ? 0.9 : 0.1);
        browser.slide(right, 0);
        awaitLevel(slider.equals("output_gain") ? -6 : 0);
        assertThat(greatestRise()).isLessThan(3);

        cutShort(how);

        awaitLevel(-12);
    }

    @Test
    void aStalledDaemonDropsAnUnmuteAndStillMutes() throws Exception {
        set("{mute: true}");
        browser.await("element('mute').checked");
        awaitLevel(-120);
        HEARD.clear();

        tapMuteWhileStalled("will not make this change later");

        listen();
        assertThat(HEARD).containsOnly(-120.0);
        assertThat(browser.holds("element('mute').checked")).isTrue();

        browser.click("mute");
        awaitLevel(0);
        browser.await("!controls.underWay");
        tapMuteWhileStalled("It mutes if");
        awaitLevel(-120);
    }

    @Test
    void theAttenuationIsFineAtItsShallowEndAndAFewStepsFromItsDeepOne() throws Exception {
        set("{max_attenuation: 100}");
        browser.await("element('max_attenuation').value === '100'");

        browser.touch("max_attenuation", 0.5);
        browser.lift();
        browser.await("document.activeElement.id === 'max_attenuation'");
        for (int n = 0; n < 7; n++) {
            browser.press(LEFT);
        }
        awaitControls(settings -> settings.maxAttenuation() == 39.5f);

        browser.await("!controls.underWay");
        set("{max_attenuation: 6}");
        browser.await("element('max_attenuation').value === '6'");
        browser.touch("max_attenuation", 0.2);
        browser.slide(26, 0);
        browser.lift();
        awaitControls(settings -> settings.maxAttenuation() > 6);
        assertThat(pipeline.engines().settings().maxAttenuation())
                .as("after a drag of 10 pixels")
                .isCloseTo(8.5f, within(1f));
    }

    /** Neither a status nor a change gets past the engines' lock, and the audio needs none. */
    private static void tapMuteWhileStalled(String message) throws Exception {
        synchronized (pipeline.engines()) {
            browser.evaluate("element('mute').click()");
            browser.awaitText("message", message);
            browser.awaitText("state", "No connection");
        }
        browser.await("connected && !element('mute').indeterminate");
    }

    private static void cutShort(String how) throws Exception {
        if (how.equals("cancel")) {
            browser.cancelTouch();
        } else {
            browser.addFinger(20, 0, 80);
            browser.lift();
        }
    }

    private static void begin(String slider, double value, double level) throws Exception {
        set("{" + slider + ": " + value + "}");
        browser.await("controls.sliders.get('" + slider + "').value === " + value);
        awaitLevel(level);
        HEARD.clear();
    }

    /** Lets a second of audio pass after the page's last request. */
    private static void listen() throws Exception {
        browser.await("!controls.underWay");
        int end = HEARD.size() + 64;
        Programs.await("audio passes", () -> HEARD.size() > end);
    }

    private static void awaitLevel(double decibels) throws Exception {
        Programs.await("the level is " + decibels, () -> {
            int count = HEARD.size();
            return count > 8 && HEARD.stream().skip(count - 8L).allMatch(heard -> Math.abs(heard - decibels) < 0.5);
        });
    }

    /** Returns the most that the level has risen within 64 ms. */
    private static double greatestRise() {
        List<Double> heard = List.copyOf(HEARD);
        double most = 0;
        for (int hop = 4; hop < heard.size(); hop++) {
            most = Math.max(most, heard.get(hop) - heard.get(hop - 4));
        }
        return most;
    }

    private static void set(String json) {
        remote.change(JsonParser.parseString(json).getAsJsonObject(), Deadline.NONE);
    }

    private static void awaitControls(Predicate<Settings> condition) throws Exception {
        Programs.await(
                "the settings change", () -> condition.test(pipeline.engines().settings()));
    }
}
