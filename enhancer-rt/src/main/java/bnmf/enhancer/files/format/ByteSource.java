package bnmf.enhancer.files.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file or a pipe, with a view of those that come next. A parser looks ahead, and consumes only what
 * proves sound. Memory is taken for bytes that arrive, never for a size that the input claims.
 */
public final class ByteSource extends InputStream {
    private static final int USUAL_WINDOW = 1 << 16;

    private final InputStream in;
    private final @Nullable FileChannel file;
    private final long size;
    private byte[] window = new byte[USUAL_WINDOW];
    private int start;
    private int end;
    private long position;

    private ByteSource(InputStream in, @Nullable FileChannel file) throws IOException {
        this.in = in;
        this.file = file;
        size = file == null ? Decoder.UNKNOWN : file.size();
    }

    public static ByteSource of(InputStream pipe) throws IOException {
        return new ByteSource(pipe, null);
    }

    /** Opens a file, or a named pipe. */
    public static ByteSource of(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path);
        return new ByteSource(Channels.newInputStream(channel), Files.isRegularFile(path) ? channel : null);
    }

    public boolean canSeek() {
        return file != null;
    }

    /** Returns the length of a file, or {@link Decoder#UNKNOWN} for a pipe. */
    public long size() {
        return size;
    }

    public long position() {
        return position;
    }

    /** Moves within a source that {@link #canSeek}. */
    public void seek(long target) throws IOException {
        Objects.requireNonNull(file).position(target);
        position = target;
        start = 0;
        end = 0;
    }

    /** Waits for this many bytes, and says whether they came before the end. */
    public boolean has(int count) throws IOException {
        while (end - start < count) {
            if (end == window.length) {
                byte[] next = start > window.length / 2 ? window : new byte[2 * window.length];
                System.arraycopy(window, start, next, 0, end - start);
                window = next;
                end -= start;
                start = 0;
            }
            int bytes = in.read(window, end, Math.min(USUAL_WINDOW, window.length - end));
            if (bytes < 0) {
                return false;
            }
            end += bytes;
        }
        return true;
    }

    /** Returns the byte this far ahead, or -1 past the end. */
    public int peek(int ahead) throws IOException {
        return start + ahead < end || has(ahead + 1) ? window[start + ahead] & 0xff : -1;
    }

    /** Says whether this text comes next. */
    public boolean startsWith(String text) throws IOException {
        for (int n = 0; n < text.length(); n++) {
            if (peek(n) != text.charAt(n)) {
                return false;
            }
        }
        return true;
    }

    /** Returns a copy of the bytes that come next: this many, or fewer at the end. */
    public ByteBuffer look(int count) throws IOException {
        int length = has(count) ? count : end - start;
        return ByteBuffer.wrap(Arrays.copyOfRange(window, start, start + length));
    }

    /** Consumes and returns this many bytes, or fewer at the end. */
    public ByteBuffer take(int count) throws IOException {
        return ByteBuffer.wrap(readNBytes(count));
    }

    /** Returns the array that holds the {@link #available} bytes from {@link #offset} on, until more are asked for. */
    public byte[] array() {
        return window;
    }

    public int offset() {
        return start;
    }

    @Override
    public int available() {
        return end - start;
    }

    /** Consumes this many bytes, or as many as are left. */
    @Override
    public long skip(long count) throws IOException {
        long from = position;
        if (canSeek() && count > available()) {
            seek(position + Math.max(0, Math.min(count, size - position)));
        } else {
            while (position - from < count && has(1)) {
                consume((int) Math.min(available(), count - (position - from)));
            }
        }
        return position - from;
    }

    @Override
    public int read() throws IOException {
        int next = peek(0);
        skip(1);
        return next;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length == 0 || !has(1)) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, available());
        System.arraycopy(window, start, bytes, offset, count);
        consume(count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void consume(int count) {
        position += count;
        start += count;
        if (start == end) {
            start = 0;
            end = 0;
        }
    }
}
