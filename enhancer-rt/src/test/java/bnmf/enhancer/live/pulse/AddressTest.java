package bnmf.enhancer.live.pulse;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.live.device.Direction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class AddressTest {
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path root;

    @BeforeEach
    void logIn() {
        environment.put("HOME", root + "/home");
        environment.put("XDG_RUNTIME_DIR", root + "/run/user");
    }

    @Test
    void theMachinesServerIsAGuessThatComesAfterTheUsers() {
        Path system = root.resolve("run/pulse/native");

        assertThat(address().sockets()).containsExactly(root.resolve("run/user/pulse/native"), system);
        assertThat(address().sockets()).filteredOn(address()::isGuess).containsExactly(system);
    }

    @Test
    void theEnvironmentOverrulesTheUsersFileAndThatReplacesTheMachines() throws IOException {
        write("etc/pulse/client.conf", "default-server = /a\ndefault-sink = hall\n; default-source = x");
        write("etc/pulse/client.conf.d/10-box.conf", "default-server = {id}unix:/b tcp:far /c # in turn");
        write("etc/pulse/client.conf.d/20-box.conf.old", "default-server = /old");
        assertThat(address().sockets()).containsExactly(Path.of("/b"), Path.of("/c"));
        assertThat(address().preferred(Direction.OUTPUT)).isEqualTo("hall");
        assertThat(address().preferred(Direction.INPUT)).isEmpty();

        write("home/.config/pulse/client.conf", "default-server=/d\r\ndefault-source=desk\r\n");
        assertThat(address().sockets()).containsExactly(Path.of("/d"));
        assertThat(address().preferred(Direction.OUTPUT)).isEmpty();
        assertThat(address().preferred(Direction.INPUT)).isEqualTo("desk");

        environment.putAll(Map.of("PULSE_SERVER", "unix:/e", "PULSE_SOURCE", "@DEFAULT_SOURCE@"));
        assertThat(address().sockets()).containsExactly(Path.of("/e"));
        assertThat(address().preferred(Direction.INPUT)).isEmpty();
    }

    @Test
    void theCookieIsWhereTheFileSays() throws IOException {
        write("home/.config/pulse/cookie", "u");
        write("home/.config/pulse/other", "o");
        write("shared", "s");
        assertThat(address().cookie()).hasSize(256).startsWith('u', 0);

        write("home/.config/pulse/client.conf", "cookie-file = other");
        assertThat(address().cookie()).startsWith('o');

        write("home/.config/pulse/client.conf", "cookie-file = " + root + "/shared");
        assertThat(address().cookie()).startsWith('s');
    }

    private Address address() {
        return new Address(environment, root);
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }
}
