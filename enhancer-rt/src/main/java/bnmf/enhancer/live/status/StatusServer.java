package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.fault.UserError;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The HTTP side of the status page and its API. A slow client holds only a thread of its own, and not for long. */
public final class StatusServer implements AutoCloseable {
    static final int MOST_CLIENTS = 128;
    static final int MOST_BODY_BYTES = 4096;
    static final int PATIENCE_SECONDS = 5;

    static {
        // The JDK's server takes its limits only from system properties.
        Map.of(
                        "jdk.httpserver.maxConnections", MOST_CLIENTS,
                        "sun.net.httpserver.maxReqTime", PATIENCE_SECONDS,
                        "sun.net.httpserver.maxRspTime", PATIENCE_SECONDS,
                        "sun.net.httpserver.idleInterval", PATIENCE_SECONDS,
                        "sun.net.httpserver.clockTick", 1000,
                        "sun.net.httpserver.maxReqHeaderSize", 16_384)
                .forEach((key, value) -> System.setProperty(key, value.toString()));
    }

    private final Access access;
    private final Api api;
    private final Page page = new Page();
    private final HttpServer server;
    private final ExecutorService workers =
            new ThreadPoolExecutor(0, MOST_CLIENTS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(null, task, "status", 512 << 10);
                thread.setDaemon(true);
                return thread;
            });

    /** Starts to listen. Port 0 stands for any free one. */
    public StatusServer(Access access, int port, Api api) {
        this.access = access;
        this.api = api;
        try {
            server = HttpServer.create(new InetSocketAddress(access.address(), port), MOST_CLIENTS);
        } catch (IOException e) {
            throw new UserError(
                    "the status server cannot listen on " + access.address().getHostAddress() + ", port " + port + ": "
                            + e.getMessage() + "; choose another port",
                    e);
        }
        server.setExecutor(workers);
        server.createContext("/", this::serve);
        server.start();
    }

    /** Returns where the page is. */
    public URI uri() {
        String host = access.address().getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + server.getAddress().getPort() + "/");
    }

    /** Waits a little for a change that is being stored, which an interrupt would lose. */
    @Override
    public void close() {
        server.stop(0);
        workers.shutdown();
        try {
            workers.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = answer(exchange);
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", reply.type());
            headers.set("Content-Security-Policy", page.securityPolicy);
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Cache-Control", "no-store");
            if (reply.status() == 401) {
                headers.set("WWW-Authenticate", "Bearer");
            }
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(reply.status(), head ? -1 : reply.body().length);
            if (!head) {
                exchange.getResponseBody().write(reply.body());
            }
        }
    }

    private Reply answer(HttpExchange exchange) throws IOException {
        try {
            access.checkOrigin(exchange);
            return route(exchange);
        } catch (Refusal refusal) {
            return error(refusal.status, refusal);
        } catch (IllegalArgumentException unfit) {
            return error(400, unfit);
        } catch (UserError failure) {
            return error(500, failure);
        }
    }

    private Reply route(HttpExchange exchange) throws IOException {
        String path = String.valueOf(exchange.getRequestURI().getPath());
        String route = exchange.getRequestMethod().replace("HEAD", "GET") + " " + path;
        if (route.equals("GET /")) {
            // The page holds no data, and it is what asks for the token.
            return new Reply(access.admits(exchange) ? 200 : 401, "text/html; charset=utf-8", page.html);
        }
        if (!access.admits(exchange)) {
            throw new Refusal(401, "send the token as 'Authorization: Bearer TOKEN'");
        }
        Deadline deadline = Deadline.of(exchange.getRequestHeaders().getFirst(Deadline.HEADER));
        return switch (route) {
            case "GET /health" -> api.health();
            case "GET /metrics" -> api.metrics();
            case "GET /api/status" -> api.status();
            case "GET /api/spectra" -> api.spectra(exchange.getRequestURI().getQuery());
            case "POST /api/controls" -> api.control(body(exchange), deadline);
            case "POST /api/reset" -> api.reset(body(exchange), deadline);
            case "GET /api/devices" -> api.devices();
            case "GET /api/noises" -> api.savedNoises();
            case "GET /api/noise" -> api.downloadNoise(exchange.getRequestURI().getRawQuery());
            case "POST /api/noise" -> api.storeNoise(body(exchange), deadline);
            default -> throw new Refusal(404, "there is no such route, or not for this HTTP method");
        };
    }

    private static JsonObject body(HttpExchange exchange) throws IOException {
        String declared =
                Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Length"), "0");
        boolean fits = Long.parseLong(declared) <= MOST_BODY_BYTES;
        byte[] bytes = exchange.getRequestBody().readNBytes(fits ? MOST_BODY_BYTES + 1 : 0);
        if (!fits || bytes.length > MOST_BODY_BYTES) {
            throw new Refusal(413, "a body has at most " + MOST_BODY_BYTES + " bytes");
        }
        // A form on another site cannot send this type.
        if (!String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"))
                .matches("(?i)application/json\\b.*")) {
            throw new Refusal(415, "send 'Content-Type: application/json'");
        }
        try {
            return JsonParser.parseString(bytes.length == 0 ? "{}" : new String(bytes, UTF_8))
                    .getAsJsonObject();
        } catch (JsonParseException | IllegalStateException notAnObject) {
            throw new Refusal(400, "the body must be a JSON object");
        }
    }

    private static Reply error(int status, RuntimeException cause) {
        return Reply.json(status, Map.of("error", String.valueOf(cause.getMessage())));
    }
}
