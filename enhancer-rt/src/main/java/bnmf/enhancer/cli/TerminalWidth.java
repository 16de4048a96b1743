package bnmf.enhancer.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.Objects;

/** The width of the terminal on standard error. Java has no call for it, so stty is asked, and again after a resize. */
final class TerminalWidth {
    private static final int USUAL = 80;

    private static volatile int columns = measure();

    static {
        SignalHandlers.on("WINCH", () -> columns = measure());
    }

    private TerminalWidth() {}

    static int columns() {
        return columns;
    }

    private static int measure() {
        int told = lastNumber(askStty());
        told = told > 0 ? told : lastNumber(Objects.requireNonNullElse(System.getenv("COLUMNS"), ""));
        return told > 0 ? told : USUAL;
    }

    private static String askStty() {
        try {
            Process stty = new ProcessBuilder("sh", "-c", "stty size <&2 2>/dev/null")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            return new String(stty.getInputStream().readAllBytes(), US_ASCII);
        } catch (IOException notUnix) {
            return "";
        }
    }

    private static int lastNumber(String text) {
        String last = text.strip().replaceFirst(".* ", "");
        return last.matches("\\d{1,5}") ? Integer.parseInt(last) : 0;
    }
}
