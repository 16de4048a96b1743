package bnmf.enhancer.live.status;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Programs;
import bnmf.enhancer.live.pipeline.FakeDevices;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.settings.Method;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PageTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final String ENTER = "\ue007";
    private static final String END = "\ue010";

    @Test
    void thePageFollowsTheAudioAndIsWorkedByKeyboard() throws Exception {
        FakeDevices devices = new FakeDevices();
        Scope scope = new Scope();
        try (Browser browser = new Browser();
                LivePipeline pipeline = devices.start(scope);
                StatusServer server = new StatusServer(
                        new Access("127.0.0.1", TOKEN, List.of()),
                        0,
                        new Api(pipeline, scope, new Remote(pipeline.engines(), null), null, () -> false))) {
            browser.open(server.uri());
            Programs.await("it asks for the token", () -> browser.text("state").contains("token"));
            browser.type("token", TOKEN + ENTER);
            Programs.await("audio flows", () -> browser.text("state").contains("flowing"));
            for (String number : List.of("input-db", "output-db", "speech", "seconds")) {
                String before = browser.text(number);
                Programs.await(number + " moves", () -> !browser.text(number).equals(before));
            }

            assertThat(browser.text("devices")).isEqualTo(FakeDevices.NAME);
            assertThat(browser.evaluate("document.images.length").getAsInt()).isZero();
            assertThat(browser.text("noise")).contains("babble", "%");
            assertThat(browser.evaluate(
                                    "new Set(document.getElementById('before').getContext('2d').getImageData(230, 0, 10, 64).data).size")
                            .getAsInt())
                    .isGreaterThan(10);

            browser.type("bypass", " ");
            Programs.await("bypass is on", () -> pipeline.engines().controls().bypass());
            browser.type("method", END);
            Programs.await(
                    "the last method on offer is chosen",
                    () -> pipeline.engines().controls().settings().method() == Method.HMM);
            assertThat(browser.text("message")).isEmpty();
            assertThat(browser.text("muted")).isEmpty();
            devices.muted = true;
            Programs.await(
                    "the muted microphone shows", () -> browser.text("muted").contains("only zeros"));

            browser.resize(360, 1100);
            assertThat(browser.evaluate("document.documentElement.scrollWidth").getAsInt())
                    .isLessThanOrEqualTo(360);
            assertThat(browser.evaluate("document.getElementById('output_gain').offsetHeight")
                            .getAsInt())
                    .as("a slider's height, for a finger")
                    .isGreaterThanOrEqualTo(44);
            browser.photograph(Path.of("target/page-on-a-phone.png"));
        }
    }
}
