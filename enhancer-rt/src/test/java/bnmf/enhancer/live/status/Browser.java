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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;

/** Headless Chromium, driven through the few calls of the WebDriver protocol that the tests need. */
final class Browser implements AutoCloseable {
    private static final int SLIDE_STEPS = 5;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String base;
    private double fingerX;
    private double fingerY;
    private long fingerMillis;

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
        devTools("Emulation.setDeviceMetricsOverride", screen);
        devTools("Emulation.setTouchEmulationEnabled", Map.of("enabled", width < 600));
    }

    void downloadTo(Path folder) throws Exception {
        devTools("Page.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    }

    /** Brings an element into view, and puts a finger on it at this share of its width. */
    void touch(String id, double share) throws Exception {
        String element = "document.getElementById('" + id + "')";
        JsonObject box = evaluate(
                        "(" + element + ".scrollIntoView({block: 'center'}), " + element + ".getBoundingClientRect())")
                .getAsJsonObject();
        fingerX = box.get("x").getAsDouble() + share * box.get("width").getAsDouble();
        fingerY = box.get("y").getAsDouble() + box.get("height").getAsDouble() / 2;
        finger("touchStart", 0);
    }

    /** Moves that finger by so many pixels. */
    void slide(double right, double down) throws Exception {
        for (int step = 0; step < SLIDE_STEPS; step++) {
            fingerX += right / SLIDE_STEPS;
            fingerY += down / SLIDE_STEPS;
            finger("touchMove", 30);
        }
    }

    /** Moves it along a quarter of a circle, which starts sideways and ends upwards, and then on up. */
    void curve(double right, int stepMillis) throws Exception {
        double startX = fingerX;
        double startY = fingerY;
        for (int step = 1; step <= 2 * SLIDE_STEPS; step++) {
            double angle = Math.PI / 2 * step / (2 * SLIDE_STEPS);
            fingerX = startX + right * Math.sin(angle);
            fingerY = startY - Math.abs(right) * (1 - Math.cos(angle));
            finger("touchMove", stepMillis);
            Thread.sleep(stepMillis);
        }
        slide(0, -60);
    }

    /** Puts a second finger down so many pixels from the first, and moves both sideways. */
    void addFinger(double right, double down, double way) throws Exception {
        for (int step = 0; step <= SLIDE_STEPS; step++) {
            double x = fingerX + way * step / SLIDE_STEPS;
            touches(
                    step == 0 ? "touchStart" : "touchMove",
                    30,
                    List.of(
                            Map.of("id", 0, "x", x, "y", fingerY),
                            Map.of("id", 1, "x", x + right, "y", fingerY + down)));
        }
    }

    /** Takes the touch away, as a phone does for a call or a gesture of its own. */
    void cancelTouch() throws Exception {
        touches("touchCancel", 30, List.of());
    }

    /** Lifts it after a rest, so that the page is not flung. */
    void lift() throws Exception {
        touches("touchEnd", 500, List.of());
    }

    boolean holds(String condition) throws Exception {
        return evaluate(condition).getAsBoolean();
    }

    JsonElement evaluate(String expression) throws Exception {
        return call("POST", "/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    String text(String id) throws Exception {
        return evaluate("document.getElementById('" + id + "').textContent").getAsString();
    }

    /** Focuses an element and types on the keyboard. */
    void type(String id, String keys) throws Exception {
        call("POST", find(id) + "/value", Map.of("text", keys));
    }

    /** Presses a key, wherever the focus is. */
    void press(String key) throws Exception {
        List<Map<String, String>> strokes =
                List.of(Map.of("type", "keyDown", "value", key), Map.of("type", "keyUp", "value", key));
        call(
                "POST",
                "/actions",
                Map.of("actions", List.of(Map.of("type", "key", "id", "keyboard", "actions", strokes))));
    }

    /** Opens a tab and turns to it. */
    void openTab(URI page) throws Exception {
        JsonElement tab = call("POST", "/window/new", Map.of("type", "tab"))
                .getAsJsonObject()
                .get("handle");
        call("POST", "/window", Map.of("handle", tab));
        open(page);
    }

    /** Closes the present tab, and turns to the one that is left. */
    void closeTab() throws Exception {
        call(
                "POST",
                "/window",
                Map.of(
                        "handle",
                        call("DELETE", "/window", null).getAsJsonArray().get(0)));
    }

    void await(String condition) throws Exception {
        Programs.await(condition, () -> holds(condition));
    }

    void awaitText(String id, String part) throws Exception {
        Programs.await(id + " shows " + part, () -> text(id).contains(part));
    }

    /** Clicks the element with this id, or the first within it that matches the rest of the selector. */
    void click(String id) throws Exception {
        call("POST", find(id) + "/click", Map.of());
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

    private String find(String id) throws Exception {
        JsonObject found = call("POST", "/element", Map.of("using", "css selector", "value", "#" + id))
                .getAsJsonObject();
        return "/element/" + found.entrySet().iterator().next().getValue().getAsString();
    }

    private void finger(String type, int afterMillis) throws Exception {
        touches(type, afterMillis, List.of(Map.of("id", 0, "x", fingerX, "y", fingerY)));
    }

    private void touches(String type, int afterMillis, List<Map<String, Number>> points) throws Exception {
        fingerMillis = Math.max(fingerMillis + afterMillis, afterMillis == 0 ? System.currentTimeMillis() : 0);
        devTools(
                "Input.dispatchTouchEvent",
                Map.of("type", type, "touchPoints", points, "timestamp", fingerMillis / 1e3));
    }

    private void devTools(String command, Map<String, ?> parameters) throws Exception {
        call("POST", "/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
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
