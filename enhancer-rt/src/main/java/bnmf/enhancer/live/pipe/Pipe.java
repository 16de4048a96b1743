package bnmf.enhancer.live.pipe;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.StandardOutput;
import bnmf.enhancer.live.device.Direction;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A pipe that was given in place of a device.
 *
 * @param path that of a named pipe, or null for standard input or output
 */
public record Pipe(@Nullable Path path, Direction direction) {
    private static final int TYPE_SHIFT = 12;
    private static final int FIFO_TYPE = 1;

    /** Returns the pipe that the name of a device stands for, if it is "-" or the path of a named pipe. */
    public static Optional<Pipe> named(String name, Direction direction) {
        if (name.equals("-")) {
            return Optional.of(new Pipe(null, direction));
        }
        try {
            Path path = Path.of(name);
            if ((int) Files.getAttribute(path, "unix:mode") >> TYPE_SHIFT == FIFO_TYPE) {
                return Optional.of(new Pipe(path, direction));
            }
        } catch (IOException | InvalidPathException | UnsupportedOperationException noPipe) {
            LoggerFactory.getLogger(Pipe.class).debug("'{}' is no named pipe", name);
        }
        if (name.startsWith("/") || name.startsWith("./")) {
            throw new UserError(name + ": it is no named pipe; make one with mkfifo, or give a file to 'denoise'");
        }
        return Optional.empty();
    }

    /** A named pipe blocks until it has a writer. */
    InputStream openToRead() throws IOException {
        return path == null ? new FileInputStream(FileDescriptor.in) : new FileInputStream(path.toFile());
    }

    /** A named pipe blocks until it has a reader. One that has been removed does not become a file. */
    OutputStream openToWrite() throws IOException {
        return path == null ? StandardOutput.open() : Files.newOutputStream(path, StandardOpenOption.WRITE);
    }

    boolean isStandard() {
        return path == null;
    }

    @Override
    public String toString() {
        return path == null ? "standard " + direction : "'" + path + "'";
    }
}
