package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Where this user's sound server listens, by the conventions of PulseAudio's own clients. */
final class Address {
    private static final int COOKIE_BYTES = 256;

    private final Map<String, String> environment;
    private final Map<String, String> conf;
    private final Path systemSocket;

    /** Goes by these environment variables, then by client.conf, and then by the usual places under a root. */
    Address(Map<String, String> environment, Path root) {
        this.environment = environment;
        systemSocket = root.resolve("run/pulse/native");
        List<Path> files = below("PULSE_CLIENTCONFIG", "");
        if (files.isEmpty()) {
            files.addAll(below("HOME", ".pulse/client.conf"));
            files.addAll(inUsersFolder("client.conf"));
            files.add(root.resolve("etc/pulse/client.conf"));
        }
        conf = ClientConf.read(files);
    }

    /** Returns those to try in turn. A server on another machine gives none, and is left to ALSA's plugin. */
    List<Path> sockets() {
        List<Path> sockets = new ArrayList<>();
        if (namedServers().isEmpty()) {
            sockets.addAll(below("PULSE_RUNTIME_PATH", "native"));
            sockets.addAll(below("XDG_RUNTIME_DIR", "pulse/native"));
            sockets.add(systemSocket);
        }
        for (String server : namedServers().split("\\s+", -1)) {
            String path = server.replaceFirst("^(\\{[^}]*})?(unix:)?", "");
            if (path.startsWith("/")) {
                sockets.add(Path.of(path));
            }
        }
        return sockets;
    }

    /** Says whether a socket is tried only on the chance that the machine's own server admits this user. */
    boolean isGuess(Path socket) {
        return namedServers().isEmpty() && socket.equals(systemSocket);
    }

    /** Returns the name of the device that stands in for the server's default, or else an empty one. */
    String preferred(Direction direction) {
        String name = direction == Direction.INPUT
                ? setting("PULSE_SOURCE", "default-source")
                : setting("PULSE_SINK", "default-sink");
        return name.startsWith("@DEFAULT_") ? "" : name;
    }

    /**
     * Returns the key that PulseAudio asks of its clients, or zeros if there is none: a server may also admit a client
     * for being the same user. PipeWire asks for none.
     */
    byte[] cookie() throws IOException {
        String named = setting("PULSE_COOKIE", "cookie-file");
        List<Path> files = named.startsWith("/") || environment.containsKey("PULSE_COOKIE")
                ? new ArrayList<>(List.of(Path.of(named)))
                : inUsersFolder(named.isEmpty() ? "cookie" : named);
        files.addAll(below("HOME", ".pulse-cookie"));
        byte[] cookie = new byte[COOKIE_BYTES];
        for (Path file : files) {
            if (Files.isRegularFile(file) && Files.isReadable(file)) {
                try (InputStream in = Files.newInputStream(file)) {
                    in.readNBytes(cookie, 0, cookie.length);
                }
                break;
            }
        }
        return cookie;
    }

    private String namedServers() {
        return setting("PULSE_SERVER", "default-server");
    }

    private String setting(String variable, String key) {
        String value = environment.getOrDefault(variable, "").strip();
        return value.isEmpty() ? conf.getOrDefault(key, "") : value;
    }

    private List<Path> inUsersFolder(String name) {
        List<Path> paths = below("XDG_CONFIG_HOME", "pulse/" + name);
        paths.addAll(below("HOME", ".config/pulse/" + name));
        return paths;
    }

    /** Returns a path under the one that a variable holds, in a list that is empty if it is not set. */
    private List<Path> below(String variable, String name) {
        String value = environment.getOrDefault(variable, "");
        return new ArrayList<>(
                value.isEmpty() ? List.of() : List.of(Path.of(value).resolve(name)));
    }
}
