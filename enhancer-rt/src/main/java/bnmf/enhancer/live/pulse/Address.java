package bnmf.enhancer.live.pulse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Where this user's sound server listens, by the conventions of PulseAudio's own clients.
 *
 * @param sockets to try in turn
 * @param cookieFiles where the key that PulseAudio asks of its clients may be. PipeWire asks for none.
 */
record Address(List<Path> sockets, List<Path> cookieFiles) {
    private static final int COOKIE_BYTES = 256;

    /** A server on another machine gives no socket here, and is left to ALSA's plugin. */
    static Address of(Map<String, String> environment) {
        List<Path> sockets = new ArrayList<>();
        String named = environment.getOrDefault("PULSE_SERVER", "").strip();
        if (named.isEmpty()) {
            addIfSet(sockets, environment, "PULSE_RUNTIME_PATH", "native");
            addIfSet(sockets, environment, "XDG_RUNTIME_DIR", "pulse/native");
        }
        for (String server : named.split("\\s+", -1)) {
            String path = server.replaceFirst("^(\\{[^}]*})?(unix:)?", "");
            if (path.startsWith("/")) {
                sockets.add(Path.of(path));
            }
        }
        List<Path> cookies = new ArrayList<>();
        addIfSet(cookies, environment, "PULSE_COOKIE", "");
        if (cookies.isEmpty()) {
            addIfSet(cookies, environment, "XDG_CONFIG_HOME", "pulse/cookie");
            addIfSet(cookies, environment, "HOME", ".config/pulse/cookie");
            addIfSet(cookies, environment, "HOME", ".pulse-cookie");
        }
        return new Address(sockets, cookies);
    }

    /** Returns the cookie, or zeros if there is none: a server may also admit a client for being the same user. */
    byte[] cookie() throws IOException {
        byte[] cookie = new byte[COOKIE_BYTES];
        for (Path file : cookieFiles) {
            if (Files.isReadable(file)) {
                try (InputStream in = Files.newInputStream(file)) {
                    in.readNBytes(cookie, 0, cookie.length);
                }
                break;
            }
        }
        return cookie;
    }

    private static void addIfSet(List<Path> paths, Map<String, String> environment, String variable, String below) {
        String value = environment.getOrDefault(variable, "");
        if (!value.isEmpty()) {
            paths.add(Path.of(value).resolve(below));
        }
    }
}
