package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.live.pipeline.Session;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The socket behind {@code enhancer status} and {@code set}. A client sends one JSON object and closes its side, and gets the
 * status or an error. The object may have {@code set}, with values as they were typed, or {@code page}.
 */
public final class LocalServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocalServer.class);
    private static final int MOST_BYTES = 4096;

    private final Api api;
    private final Supplier<URI> page;
    private final Path socket;
    private final ServerSocketChannel server;

    private LocalServer(String command, Api api, Supplier<URI> page) throws IOException {
        this.api = api;
        this.page = page;
        socket = SocketFolders.own()
                .resolve(command + "-" + ProcessHandle.current().pid() + SocketFolders.SUFFIX);
        Files.deleteIfExists(socket);
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket));
        SocketFolders.open(socket);
        Session.daemon(this::accept, "local-socket").start();
    }

    /** Starts to listen, or warns that it cannot. The audio does not depend on it. */
    public static Optional<LocalServer> start(String command, Api api, Supplier<URI> page) {
        try {
            return Optional.of(new LocalServer(command, api, page));
        } catch (IOException | UnsupportedOperationException e) {
            LOG.warn("'enhancer status' and 'set' cannot reach this run: {}", e.getMessage());
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        try (server) {
            Files.deleteIfExists(socket);
        } catch (IOException e) {
            LOG.debug("the socket was not removed", e);
        }
    }

    /** Each client has a thread, so that one who stalls cannot hold up a mute. */
    private void accept() {
        try {
            while (true) {
                SocketChannel client = server.accept();
                Session.daemon(() -> serve(client), "local-client").start();
            }
        } catch (IOException closed) {
            LOG.debug("the socket is closed");
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            byte[] request = Channels.newInputStream(client).readNBytes(MOST_BYTES);
            if (request.length > 0) {
                Channels.newOutputStream(client)
                        .write(answer(new String(request, UTF_8)).body());
            }
        } catch (IOException e) {
            LOG.debug("a client has gone", e);
        }
    }

    private Reply answer(String text) {
        try {
            JsonObject request = JsonParser.parseString(text).getAsJsonObject();
            if (request.has("page")) {
                return Reply.json(200, Map.of("page", page.get().toString()));
            }
            return request.get("set") instanceof JsonObject typed
                    ? api.set(typed, Deadline.of(request.get("deadline").getAsString()))
                    : api.status();
        } catch (Refusal | UserError | IllegalArgumentException | IllegalStateException | JsonParseException e) {
            return Reply.json(400, Map.of("error", String.valueOf(e.getMessage())));
        }
    }
}
