package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Programs;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Scanner;

/** Headless Chromium, driven through the few calls of the WebDriver protocol that the tests need. */
final class Browser implements AutoCloseable {
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String base;

    Browser() throws Exception {
        Programs.need("chromium", "chromedriver");
        driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String port = new Scanner(driver.getInputStream(), UTF_8)
                .findWithinHorizon("(?<=successfully on port )\\d+(?=\\.)", 0);
        base = "http://127.0.0.1:" + port + "/session";
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, ?> wishes =
                Map.of("capabilities", Map.of("alwaysMatch", Map.of("goog:chromeOptions", Map.of("args", flags))));
        base += "/"
                + call("POST", "", wishes).getAsJsonObject().get("sessionId").getAsString();
    }

    void open(URI page) throws Exception {
        call("POST", "/url", Map.of("url", page.toString()));
    }

    void resize(int width, int height) throws Exception {
        Map<String, ?> screen = Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 600);
        call("POST", "/goog/cdp/execute", Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", screen));
    }

    JsonElement evaluate(String expression) throws Exception {
        return call("POST", "/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    String text(String id) throws Exception {
        return evaluate("document.getElementById('" + id + "').textContent").getAsString();
    }

    /** Focuses an element and types on the keyboard. */
    void type(String id, String keys) throws Exception {
        JsonObject found = call("POST", "/element", Map.of("using", "css selector", "value", "#" + id))
                .getAsJsonObject();
        call(
                "POST",
                "/element/" + found.entrySet().iterator().next().getValue().getAsString() + "/value",
                Map.of("text", keys));
    }

    void photograph(Path file) throws Exception {
        Files.write(
                file,
                Base64.getDecoder().decode(call("GET", "/screenshot", null).getAsString()));
    }

    @Override
    public void close() throws IOException {
        try {
            call("DELETE", "", null);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            driver.destroy();
        }
    }

    private JsonElement call(String method, String path, Map<String, ?> body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(base + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body == null ? "" : new Gson().toJson(body)))
                .build();
        HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
    }
}
