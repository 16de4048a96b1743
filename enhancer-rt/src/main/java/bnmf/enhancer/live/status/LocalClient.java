package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.live.pipeline.Session;
import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;

/** Finds the enhancer that runs, and talks to its {@link LocalServer}. Each failure is a {@link UserError}. */
public final class LocalClient {
    private static final int PATIENCE_MILLIS = 5000;

    /** A change that was not made well before the client gave up is never made, but for a mute. */
    private static final int DEADLINE_MILLIS = 4000;

    private final Path socket;

    /** Takes the only one whose name has this part. A name is the command and the process's number. */
    public LocalClient(String part) {
        List<Path> running =
                SocketFolders.sockets().stream().filter(LocalClient::listens).toList();
        List<Path> meant =
                running.stream().filter(file -> nameOf(file).contains(part)).toList();
        String names = running.stream().map(LocalClient::nameOf).collect(Collectors.joining(", "));
        if (running.isEmpty()) {
            throw new UserError(
                    SocketFolders.serviceIsClosed()
                            ? "permission denied: the service is open only to the group 'enhancer'"
                            : "no enhancer of yours is running; start 'enhancer live' or a virtual device");
        }
        if (meant.size() != 1) {
            throw new UserError("which one? Give --which with part of a name: " + names);
        }
        socket = meant.get(0);
    }

    public String name() {
        return nameOf(socket);
    }

    public JsonObject status() {
        return ask(Map.of());
    }

    /** Makes all of the changes or none, and returns the status. */
    public JsonObject set(Map<String, String> changes) {
        boolean onlyMutes = changes.equals(Map.of("mute", "true"));
        return ask(Map.of(
                "set", changes, "deadline", "" + (Deadline.now() + (onlyMutes ? Integer.MAX_VALUE : DEADLINE_MILLIS))));
    }

    /** Returns the address of the page, which is started if it is not served yet. */
    public String page() {
        return ask(Map.of("page", true)).get("page").getAsString();
    }

    private JsonObject ask(Map<String, ?> request) {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            Channels.newOutputStream(channel).write(new Gson().toJson(request).getBytes(UTF_8));
            channel.shutdownOutput();
            FutureTask<byte[]> reply = new FutureTask<>(Channels.newInputStream(channel)::readAllBytes);
            Session.daemon(reply, "reply").start();
            String text = new String(reply.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS), UTF_8);
            if (!(JsonParser.parseString(text) instanceof JsonObject answer)) {
                throw new IOException("it has ended");
            }
            if (answer.has("error")) {
                throw new UserError(answer.get("error").getAsString());
            }
            return answer;
        } catch (IOException | ExecutionException | TimeoutException e) {
            throw new UserError(name() + " does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UserError(name() + " was not waited for", e);
        }
    }

    private static boolean listens(Path socket) {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            return channel.isConnected();
        } catch (IOException leftByACrash) {
            return false;
        }
    }

    private static String nameOf(Path socket) {
        return String.valueOf(socket.getFileName()).replace(SocketFolders.SUFFIX, "");
    }
}
