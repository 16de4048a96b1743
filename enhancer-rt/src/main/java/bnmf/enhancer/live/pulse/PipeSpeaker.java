package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Writes to a pipe source, by the machine's clock. It also records that source: the server reads the pipe only while
 * somebody listens, and what comes back shows how much it has taken, so that a write never blocks.
 */
final class PipeSpeaker implements Speaker {
    /** Half of what a pipe holds. */
    private static final int MOST_UNREAD_BYTES = 32_768;

    private static final int CHUNK = 1024;
    private static final Terms TERMS = Terms.BOUND.with(Map.of(Audience.NO_LISTENER, "true"));

    private final Connection connection;
    private final FileChannel pipe;
    private final int sampleRate;
    private final Clock clock = Clock.SYSTEM;
    private final ByteBuffer bytes =
            ByteBuffer.allocateDirect(Float.BYTES * CHUNK).order(ByteOrder.LITTLE_ENDIAN);
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile Runnable afterClosing = () -> {};
    private long originNanos = clock.nanos();
    private long written;
    private long sentBytes;
    private long heardBytes;
    private long underruns;

    PipeSpeaker(Connection connection, ServerDevice source, Path path) throws IOException {
        this.connection = connection;
        sampleRate = source.sampleRate();
        connection.call(ServerMicrophone.request(source, sampleRate, CHUNK, TERMS));
        // Opening it for writing alone would wait for a reader.
        pipe = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** Sets what is done, once, when it has been closed. */
    void afterClosing(Runnable action) {
        afterClosing = action;
    }

    @Override
    public int sampleRate() {
        return sampleRate;
    }

    @Override
    public boolean write(float[] samples, int count) {
        long now = clock.nanos();
        if (dryNanos() < now) {
            underruns += written > 0 ? 1 : 0;
            originNanos = now;
            written = 0;
        }
        written += count;
        try {
            listen();
            for (int done = 0; done < count && sentBytes - heardBytes < MOST_UNREAD_BYTES; done += CHUNK) {
                bytes.clear();
                for (int n = done; n < Math.min(count, done + CHUNK); n++) {
                    bytes.putFloat(samples[n]);
                }
                sentBytes += pipe.write(bytes.flip());
            }
            return true;
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public long dryNanos() {
        return originNanos + (long) (1e9 * written / sampleRate);
    }

    @Override
    public long played() {
        return heardBytes;
    }

    @Override
    public long xruns() {
        return underruns;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            try (connection) {
                pipe.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            afterClosing.run();
        }
    }

    private void listen() throws IOException {
        connection.receive();
        for (Packet packet = connection.next(); packet != null; packet = connection.next()) {
            if (packet.command().endsStream()) {
                throw new IOException("the source is gone");
            }
            heardBytes += packet.isAudio() ? packet.rest().remaining() : 0;
        }
    }
}
