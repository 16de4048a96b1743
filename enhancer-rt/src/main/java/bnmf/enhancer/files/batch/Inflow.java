package bnmf.enhancer.files.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a pipe or a device, which cannot be read again. A thread takes them as they come, so that a recorder does
 * not overrun while the engine starts or the disk stalls, and so that they can be ended while their source is silent.
 */
public final class Inflow extends InputStream {
    /** Ten seconds of stereo at 48 kHz. */
    private static final int BUFFER_BYTES = 1 << 21;

    private final PipedInputStream taken = new PipedInputStream(BUFFER_BYTES);
    private final PipedOutputStream taking;
    private volatile boolean started;
    private volatile boolean ended;
    private volatile @Nullable IOException failure;

    /** Starts to read a source, and closes it at its end. */
    Inflow(InputStream source) throws IOException {
        taking = new PipedOutputStream(taken);
        Thread pump = new Thread(() -> pump(source), "inflow");
        pump.setDaemon(true);
        pump.start();
    }

    /** Says whether any byte has come. */
    public boolean hasStarted() {
        return started;
    }

    /** Ends the stream after the bytes that have come. Any thread may call it. */
    public void end() {
        ended = true;
        try {
            taking.close();
        } catch (IOException never) {
            throw new UncheckedIOException(never);
        }
    }

    @Override
    public int read() throws IOException {
        return checked(taken.read());
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return checked(taken.read(bytes, offset, length));
    }

    @Override
    public void close() {
        end();
    }

    private int checked(int result) throws IOException {
        IOException cause = failure;
        if (result < 0 && cause != null) {
            throw cause;
        }
        return result;
    }

    private void pump(InputStream source) {
        byte[] bytes = new byte[1 << 16];
        try (source) {
            for (int count = source.read(bytes); count >= 0; count = source.read(bytes)) {
                started = true;
                taking.write(bytes, 0, count);
                // Without this the reader would sleep on for up to a second.
                taking.flush();
            }
        } catch (IOException e) {
            failure = ended ? null : e;
        } finally {
            end();
        }
    }
}
