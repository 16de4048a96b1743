package bnmf.enhancer.cli;

import bnmf.enhancer.fault.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard error, where everything but results goes. */
public final class Terminal {
    private static final String CLEAR_LINE = "\r\033[K";

    private static final boolean INTERACTIVE = findTerminal();
    private static final boolean JOURNAL = Systemd.hasJournal();

    private static volatile boolean verbose;

    private Terminal() {}

    /** Java cannot ask whether standard error is a terminal. The launcher tells it, and without that there are signs. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean findTerminal() {
        String told = System.getProperty("enhancer.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.matches("/dev/(pts/|tty).*")
                    && !System.getenv().getOrDefault("TERM", "dumb").equals("dumb");
        } catch (IOException | UnsupportedOperationException notLinux) {
            // Windows Terminal understands the codes for a status line. The older console prints them.
            return (System.getenv("WT_SESSION") != null || System.getenv("TERM_PROGRAM") != null)
                    && System.console() != null;
        }
    }

    static boolean isInteractive() {
        return INTERACTIVE;
    }

    static boolean isVerbose() {
        return verbose;
    }

    static void setVerbose(boolean on) {
        verbose = on;
    }

    static boolean isJournal() {
        return JOURNAL;
    }

    /** Prints one line, over the status line if there is one. */
    public static void say(String message) {
        print("<6>", "", message);
    }

    /** Prints one line of warning. */
    public static void warn(String message) {
        print("<4>", "warning: ", message);
    }

    /** Prints one line that tells of a failure. */
    static void error(String message) {
        print("<3>", "", message);
    }

    /** The journal adds the program's name itself, and takes a line's syslog priority from a prefix. */
    private static void print(String priority, String label, String message) {
        String prefix = JOURNAL ? priority : (INTERACTIVE ? CLEAR_LINE : "") + "enhancer: " + label;
        System.err.println(prefix + Text.printable(message));
    }

    /** Returns how long a status line may be. Writing into the last column makes some terminals wrap. */
    static int width() {
        return INTERACTIVE ? TerminalWidth.columns() - 1 : Integer.MAX_VALUE;
    }

    /** Replaces the status line. Wrapping is off meanwhile, because some characters take two columns. */
    static void status(String text) {
        if (INTERACTIVE) {
            String shown = Text.printable(text.substring(0, Math.min(text.length(), width())));
            System.err.print(CLEAR_LINE + "\033[?7l" + shown + "\033[?7h");
            System.err.flush();
        }
    }
}
