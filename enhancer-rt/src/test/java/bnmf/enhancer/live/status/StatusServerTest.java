package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Programs;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.live.pipeline.FakeDevices;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Order(1)
class StatusServerTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final String ADMITTED = "Host: localhost\r\nAuthorization: Bearer " + TOKEN + "\r\n";
    private static final String JSON = "Content-Type: application/json\r\n";
    private static final FakeDevices DEVICES = new FakeDevices();

    @TempDir
    static Path folder;

    private static LivePipeline pipeline;
    private static StatusServer server;

    @BeforeAll
    static void start() throws Exception {
        Scope scope = new Scope();
        StateFolder state = new StateFolder(folder);
        pipeline = DEVICES.start(scope);
        server = new StatusServer(
                new Access("127.0.0.1", TOKEN, List.of("Box.local")),
                0,
                new Api(pipeline, scope, new Remote(pipeline.engines(), state), state, () -> false));
    }

    /** A change of method, or a lost device, leaves no noise to save for a moment. */
    @BeforeEach
    void learn() throws Exception {
        Programs.await(
                "it has learned",
                () -> pipeline.read().flowing()
                        && pipeline.engines().presentNoise("fan").isPresent());
    }

    @AfterAll
    static void stop() {
        server.close();
        pipeline.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /",
                "GET /health",
                "GET /metrics",
                "GET /api/status",
                "GET /api/spectra",
                "GET /api/noise",
                "GET /api/noises",
                "POST /api/reset",
                "POST /api/controls"
            })
    void everyRouteNeedsTheToken(String route) throws IOException {
        assertThat(ask(route, "Host: localhost\r\n" + JSON, "")).startsWith("HTTP/1.1 401");
        assertThat(ask(route, ADMITTED.replace("0123", "3210") + JSON, "")).startsWith("HTTP/1.1 401");
        assertThat(ask(route, ADMITTED + JSON, "")).startsWith("HTTP/1.1 200").doesNotContain(TOKEN);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:1, , 200",
        "box.local, , 200",
        "[::1]:80, , 200",
        "localhost:1, http://localhost:1, 200",
        "other.example, , 403",
        "localhost.other.example, , 403",
        "192.0.2.1, , 403",
        "localhost:1, http://localhost:2, 403",
        "localhost, null, 403",
        "localhost, http://other.example, 403"
    })
    void aForeignHostOrOriginIsRefused(String host, String origin, int status) throws IOException {
        String headers = ADMITTED.replace("localhost", host) + (origin == null ? "" : "Origin: " + origin + "\r\n");

        assertThat(ask("GET /api/status", headers, "")).startsWith("HTTP/1.1 " + status);
    }

    @Test
    void anAddressOtherThanLoopbackNeedsAGoodToken() {
        assertThatThrownBy(() -> new Access("0.0.0.0", "", List.of())).hasMessageContaining("needs a token");
        assertThatThrownBy(() -> new Access("0.0.0.0", "secret", List.of()))
                .hasMessageContaining("16")
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "{",
                "{\"bypass\":true,\"output_gain\":99}",
                "{\"bypass\":\"yes\"}",
                "{\"method\":\"supervised\"}",
                "{\"noise_models\":\"a.bnmf\"}"
            })
    void anUnfitChangeChangesNothing(String body) throws IOException {
        Settings before = pipeline.engines().settings();

        assertThat(ask("POST /api/controls", ADMITTED + JSON, body))
                .startsWith("HTTP/1.1 400")
                .contains("error");
        assertThat(pipeline.engines().settings()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "controls, {\"mute\":true}, 1, 409",
        "reset, {}, 1, 409",
        "noise, {}, 1, 409",
        "controls, {\"mute\":true}, soon, 400"
    })
    void whatComesAfterItsDeadlineIsNotDone(String route, String body, String deadline, int status) throws IOException {
        Settings before = pipeline.engines().settings();

        assertThat(ask("POST /api/" + route, ADMITTED + JSON + "Enhancer-Deadline: " + deadline + "\r\n", body))
                .startsWith("HTTP/1.1 " + status)
                .containsAnyOf("too late", "whole number");
        assertThat(pipeline.engines().settings()).isEqualTo(before);
    }

    @Test
    void aBodyMustBeSmallAndJson() throws IOException {
        assertThat(ask("POST /api/controls", ADMITTED + JSON, " ".repeat(StatusServer.MOST_BODY_BYTES) + "{}"))
                .startsWith("HTTP/1.1 413");
        assertThat(ask("POST /api/controls", ADMITTED + "Content-Type: text/plain\r\n", "{}"))
                .startsWith("HTTP/1.1 415");
    }

    @Test
    void controlsChange() throws IOException {
        String changes = "{\"method\":\"online\",\"max_attenuation\":9,\"output_gain\":-3}";

        assertThat(ask("POST /api/controls", ADMITTED + JSON, changes)).contains("\"method\":\"online\"");
        assertThat(pipeline.engines().settings())
                .isEqualTo(Settings.builder()
                        .method(Method.ONLINE)
                        .maxAttenuation(9)
                        .gain(-3)
                        .build());
    }

    @Test
    void aSavedNoiseIsAModelAndItsNameIsNoPath() throws IOException {
        assertThat(ask("POST /api/noise", ADMITTED + JSON, "{\"name\":\"../fan\"}"))
                .startsWith("HTTP/1.1 201")
                .contains("noise-1.bnmf");

        SourceModel model = ModelFile.read(folder.resolve("noise-1.bnmf"));
        DemoSample sample = new DemoSample();
        float[] output = Enhancer.create(
                        Settings.builder()
                                .method(Method.SUPERVISED)
                                .noiseModels(List.of(model))
                                .build(),
                        16_000,
                        1)
                .enhance(sample.noisy());

        assertThat(model.name()).isEqualTo("../fan");
        assertThat(ask("GET /api/noises", ADMITTED, "")).contains("../fan");
        assertThat(ask("GET /api/noise?file=noise-1.bnmf", ADMITTED, "")).startsWith("HTTP/1.1 200");
        assertThat(ask("GET /api/noise?file=.%2Fnoise-1.bnmf", ADMITTED, "")).startsWith("HTTP/1.1 404");
        assertThat(Levels.siSdr(sample.clean(), output)).isGreaterThan(5);
    }

    @Test
    void metricsStayValidWhateverADeviceIsCalled() throws IOException {
        String metrics = ask("GET /metrics", ADMITTED, "").split("\r\n\r\n", 2)[1];

        assertThat(metrics).contains("{description=\"<img src=x onerror=alert(1)> \\\"USB\\\" \\\\ headset\"} 1");
        assertThat(metrics.lines())
                .allMatch(line ->
                        line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{\\w+=\"([^\"\\\\]|\\\\.)*\"})? [-+.\\dE]+"));
    }

    @Test
    void theProbabilityOfSpeechIsInTheStatusAndTheMetrics() throws IOException {
        assertThat(ask("GET /api/status", ADMITTED, "")).containsPattern("\"speech_probability\": ?\\d");
        assertThat(ask("GET /metrics", ADMITTED, "")).containsPattern("\nenhancer_speech_probability \\d");
    }

    @Test
    void stalledClientsHoldUpNeitherAudioNorHealthAndAreDropped() throws Exception {
        List<Socket> stalled = new ArrayList<>();
        for (int n = 0; n < 50; n++) {
            stalled.add(connect());
            String part = n % 2 == 0
                    ? "GET /hea"
                    : "POST /api/controls HTTP/1.1\r\n" + ADMITTED + JSON + "Content-Length: 9\r\n\r\n{";
            stalled.get(n).getOutputStream().write(part.getBytes(UTF_8));
        }
        double played = pipeline.read().seconds();
        Programs.await("audio moves on", () -> pipeline.read().seconds() > played + 0.1);

        assertThat(ask("GET /health", ADMITTED, "")).startsWith("HTTP/1.1 200");
        stalled.get(0).setSoTimeout(1);
        assertThatThrownBy(stalled.get(0).getInputStream()::read)
                .as("it still waits")
                .isInstanceOf(SocketTimeoutException.class);
        for (Socket socket : stalled) {
            try (socket) {
                socket.setSoTimeout(60_000);
                assertThat(socket.getInputStream().read()).isEqualTo(-1);
            }
        }
    }

    @Test
    void healthFailsWhileNoAudioFlows() throws Exception {
        DEVICES.present = false;
        Programs.await("the loss is seen", () -> !pipeline.read().flowing());
        String reply = ask("GET /health", ADMITTED, "");
        DEVICES.present = true;
        Programs.await("it is back", () -> pipeline.read().flowing());

        assertThat(reply).startsWith("HTTP/1.1 503");
    }

    private static Socket connect() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort());
    }

    /** Over a bare socket, because Java's HTTP client will not send another Host. */
    private static String ask(String route, String headers, String body) throws IOException {
        try (Socket socket = connect()) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write((route + " HTTP/1.1\r\n" + headers + "Connection: close\r\nContent-Length: " + body.length()
                                    + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
