package bnmf.enhancer.files;

import bnmf.enhancer.fault.UserError;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output with its errors, which {@link System#out} swallows. */
public final class StandardOutput {
    private static final int PIPE_TYPE = 0x1;
    private static final int SOCKET_TYPE = 0xc;

    private StandardOutput() {}

    public static OutputStream open() {
        return new FileOutputStream(FileDescriptor.out);
    }

    /** Says whether it is a terminal. Java can only say that of input and output together, so Linux is asked first. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
        } catch (IOException | UnsupportedOperationException notLinux) {
            Console console = System.console();
            try {
                // From Java 22 on there can be a console without a terminal.
                return console != null
                        && (boolean) Console.class.getMethod("isTerminal").invoke(console);
            } catch (ReflectiveOperationException olderJava) {
                return true;
            }
        }
    }

    /** Turns a failed write into a {@link UserError}, unless a pipe was closed: then its reader has all that it wants. */
    public static void failUnlessClosed(IOException cause) {
        if (!isClosedPipe(cause)) {
            throw UserError.about("standard output", cause);
        }
    }

    /** The message may be in any language, so the kind of output is asked first. */
    private static boolean isClosedPipe(IOException cause) {
        try {
            int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") >> 12;
            return type == PIPE_TYPE || type == SOCKET_TYPE;
        } catch (IOException | UnsupportedOperationException unknown) {
            return String.valueOf(cause.getMessage()).contains("pipe");
        }
    }
}
