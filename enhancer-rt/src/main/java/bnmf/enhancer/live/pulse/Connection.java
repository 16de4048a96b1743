package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Clock;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A socket to a sound server, in PulseAudio's native protocol, which PipeWire speaks too. One thread uses it, and any may
 * close it. Passing audio allocates nothing, and nothing blocks unless that is asked for.
 *
 * <p>A packet has a header of five big-endian integers: its length, the stream (or -1 for a command), two for a seek, and
 * flags.
 */
final class Connection implements AutoCloseable {
    /** The process by which the server knows this program. */
    static final String PROCESS = Long.toString(ProcessHandle.current().pid());

    static final String PROCESS_PROPERTY = "application.process.id";

    /** The oldest version that has all that is needed, and so the one with the fewest fields. It dates from 2011. */
    private static final int VERSION = 19;

    private static final int HEADER_BYTES = 5 * Integer.BYTES;
    private static final int COMMANDS = -1;
    private static final int BUFFER_BYTES = 1 << 17;
    private static final int LONGEST_PACKET = 1 << 24;
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    private final Path path;
    private final SocketChannel socket;
    private final ByteBuffer out;
    private final Queue<News> news = new ArrayDeque<>();
    private ByteBuffer in = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private Packet packet = new Packet(in);
    private int consumed;
    private volatile int movedTo = Request.UNSET;

    private Connection(Path path, SocketChannel socket) {
        this.path = path;
        this.socket = socket;
        out = ByteBuffer.allocateDirect(BUFFER_BYTES);
    }

    /** Connects and signs in, as a client with some more properties, or returns null if no server listens. */
    static @Nullable Connection open(Address address, Map<String, String> moreProperties) throws IOException {
        for (Path path : address.sockets()) {
            SocketChannel socket = Files.exists(path) ? connect(path) : null;
            if (socket != null) {
                Connection connection = new Connection(path, socket);
                try {
                    connection.signIn(address.cookie(), moreProperties);
                    return connection;
                } catch (IOException e) {
                    connection.close();
                    if (!address.isGuess(path)) {
                        throw e;
                    }
                }
            }
        }
        return null;
    }

    private static @Nullable SocketChannel connect(Path path) throws IOException {
        SocketChannel socket = SocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            socket.configureBlocking(false);
            socket.connect(UnixDomainSocketAddress.of(path));
            return socket;
        } catch (IOException nobodyListens) {
            socket.close();
            return null;
        }
    }

    private void signIn(byte[] cookie, Map<String, String> moreProperties) throws IOException {
        call(new Request(Command.AUTH).number(VERSION).bytes(cookie));
        Map<String, String> properties = new HashMap<>(moreProperties);
        properties.putAll(Map.of("application.name", "Enhancer", PROCESS_PROPERTY, PROCESS));
        call(new Request(Command.SET_CLIENT_NAME).properties(properties));
    }

    Path path() {
        return path;
    }

    /** From any thread: returns the number of the device to which its stream was moved, or {@link Request#UNSET}. */
    int movedTo() {
        return movedTo;
    }

    /** Sends a command and returns its reply, which lasts until the next use. Audio is dropped meanwhile. */
    Packet call(Request request) throws IOException {
        send(request);
        long start = Clock.SYSTEM.nanos();
        while (true) {
            Packet answer = next();
            if (answer == null) {
                awaitMore(Clock.SYSTEM.nanos() - start);
            } else if (answer.command() == Command.REPLY) {
                return answer;
            } else if (answer.command() == Command.ERROR) {
                throw new IOException(refusal(answer.number()));
            } else {
                keepIfNews(answer);
            }
        }
    }

    /** Waits for the next piece of news, on a connection that blocks and has subscribed to it. */
    News awaitNews() throws IOException {
        while (news.isEmpty()) {
            Packet received = next();
            if (received == null) {
                receive();
            } else {
                keepIfNews(received);
            }
        }
        return news.remove();
    }

    private void keepIfNews(Packet received) throws IOException {
        if (received.command() == Command.SUBSCRIBE_EVENT) {
            news.add(News.read(received));
        }
    }

    private void awaitMore(long waitedNanos) throws IOException {
        if (!receive()) {
            if (waitedNanos > PATIENCE_NANOS || Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("it does not answer");
            }
            Clock.SYSTEM.sleep(100_000 + waitedNanos / 8);
        }
    }

    private static String refusal(int error) {
        return switch (error) {
            case 1, 9 -> "it denies access";
            case 3 -> "it does not take the format";
            case 5 -> "it has no such device or module";
            case 14 -> "a module failed to load";
            case 26 -> "the device is busy";
            default -> "it answers with error " + error;
        };
    }

    /** Sends a command, and says whether it could. A server that has stopped reading takes nothing. */
    boolean send(Request request) throws IOException {
        boolean fits = begin(COMMANDS, request.length(), 0);
        if (fits) {
            request.copyTo(out);
        }
        flush();
        return fits;
    }

    /** Sends frames to a mono or stereo stream after skipping so many, and says whether it could. */
    boolean send(int stream, int channels, long skipped, float[] left, float[] right, int count) throws IOException {
        boolean fits = begin(stream, channels * Float.BYTES * count, skipped * channels * Float.BYTES);
        if (fits) {
            out.order(ByteOrder.LITTLE_ENDIAN);
            for (int n = 0; n < count; n++) {
                if (channels == 1) {
                    out.putFloat((left[n] + right[n]) / 2);
                } else {
                    out.putFloat(left[n]).putFloat(right[n]);
                }
            }
            out.order(ByteOrder.BIG_ENDIAN);
        }
        flush();
        return fits;
    }

    private boolean begin(int stream, int length, long seek) {
        if (out.remaining() < HEADER_BYTES + length) {
            return false;
        }
        out.putInt(length).putInt(stream).putLong(seek).putInt(0);
        return true;
    }

    private void flush() throws IOException {
        socket.write(out.flip());
        out.compact();
    }

    /** From now on, {@link #receive} waits until something comes or the connection is closed. */
    void block() throws IOException {
        socket.configureBlocking(true);
    }

    /** Takes in what the server has sent, and says whether there was anything. Earlier packets are then void. */
    boolean receive() throws IOException {
        in.flip().position(consumed).compact();
        consumed = 0;
        if (!in.hasRemaining()) {
            in = ByteBuffer.allocateDirect(2 * in.capacity()).put(in.flip());
            packet = new Packet(in);
        }
        int count = socket.read(in);
        if (count < 0) {
            throw new EOFException("it has hung up");
        }
        return count > 0;
    }

    /** Returns the next whole packet that has been received, in an object that it reuses, or null. */
    @Nullable
    Packet next() throws IOException {
        int held = in.position() - consumed - HEADER_BYTES;
        if (held < 0) {
            return null;
        }
        int length = in.getInt(consumed);
        if (length < 0 || length > LONGEST_PACKET) {
            throw Packet.garbled();
        }
        if (held < length) {
            return null;
        }
        packet.moveTo(consumed + HEADER_BYTES, length, in.getInt(consumed + Integer.BYTES) != COMMANDS);
        consumed += HEADER_BYTES + length;
        if (packet.command().movesStream()) {
            packet.skip(1); // The stream.
            movedTo = packet.number();
        }
        return packet;
    }

    /** Makes {@link #next} begin again, with the first packet that was unread at the last {@link #receive}. */
    void rewind() {
        consumed = 0;
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
