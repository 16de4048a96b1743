package bnmf.enhancer.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** What the program does differently as a service. */
final class Systemd {
    private Systemd() {}

    /** Says whether standard error is the journal. A terminal's programs may inherit the variable, but not the socket. */
    static boolean hasJournal() {
        String stream = System.getenv("JOURNAL_STREAM");
        if (stream == null || Boolean.getBoolean("enhancer.journal")) {
            return Boolean.getBoolean("enhancer.journal");
        }
        try {
            return stream.endsWith(":" + Files.getAttribute(Path.of("/proc/self/fd/2"), "unix:ino"));
        } catch (IOException e) {
            return false;
        }
    }

    /** Lets {@code systemctl start} return, if it is waiting. Java has no datagrams on Unix sockets, so a tool sends it. */
    static void sayReady() {
        if (System.getenv("NOTIFY_SOCKET") == null) {
            return;
        }
        try {
            new ProcessBuilder("systemd-notify", "--ready")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            LoggerFactory.getLogger(Systemd.class).warn("systemd was not told of the start: {}", e.getMessage());
        }
    }
}
