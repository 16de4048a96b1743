package bnmf.enhancer.live.pulse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** What the server sent: audio, or a command whose values are read in turn. Reading a number allocates nothing. */
final class Packet {
    private final ByteBuffer bytes;
    private Command command = Command.OTHER;
    private boolean audio;

    /** Creates a view of a connection's buffer. */
    Packet(ByteBuffer buffer) {
        bytes = buffer.duplicate();
    }

    void moveTo(int start, int length, boolean isAudio) throws ProtocolException {
        audio = isAudio;
        bytes.limit(start + length).position(start).order(audio ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        command = audio ? Command.OTHER : Command.of(number());
        skip(audio ? 0 : 1);
    }

    Command command() {
        return command;
    }

    boolean isAudio() {
        return audio;
    }

    /** Returns the bytes that have not been read. */
    ByteBuffer rest() {
        return bytes;
    }

    int number() throws ProtocolException {
        return expect('L', Integer.BYTES).getInt();
    }

    boolean flag() throws ProtocolException {
        boolean set = nextType() == '1';
        expect(set ? '1' : '0', 0);
        return set;
    }

    long micros() throws ProtocolException {
        return expect('U', Long.BYTES).getLong();
    }

    long byteIndex() throws ProtocolException {
        return expect('r', Long.BYTES).getLong();
    }

    /** Returns a time of day, in microseconds since 1970. */
    long timeMicros() throws ProtocolException {
        return Integer.toUnsignedLong(expect('T', Long.BYTES).getInt()) * 1_000_000 + bytes.getInt();
    }

    /** Returns a text, which is empty where the server has none. */
    String text() throws ProtocolException {
        if (nextType() == 'N') {
            expect('N', 0);
            return "";
        }
        int length = 0;
        for (expect('t', 1); need(length + 1).get(bytes.position() + length) != 0; ) {
            length++;
        }
        return new String(take(length + 1), 0, length, UTF_8);
    }

    /** Reads a sample format, and returns its rate. */
    int sampleRate() throws ProtocolException {
        expect('a', 2 + Integer.BYTES).getShort();
        return bytes.getInt();
    }

    /** Returns the loudspeaker position of each channel. */
    byte[] positions() throws ProtocolException {
        return take(expect('m', 1).get());
    }

    Map<String, String> properties() throws ProtocolException {
        Map<String, String> properties = new HashMap<>();
        expect('P', 0);
        for (String key = text(); !key.isEmpty(); key = text()) {
            skip(1);
            byte[] terminated = take(expect('x', Integer.BYTES).getInt());
            properties.put(key, new String(terminated, 0, Math.max(0, terminated.length - 1), UTF_8));
        }
        return properties;
    }

    /** Passes over so many values. */
    void skip(int count) throws ProtocolException {
        for (int n = 0; n < count; n++) {
            switch (nextType()) {
                case '0', '1', 'N' -> pass(1);
                case 'L', 'V' -> pass(1 + Integer.BYTES);
                case 'U', 'T', 'r', 'R' -> pass(1 + Long.BYTES);
                case 'v' -> pass(Integer.BYTES * expect('v', 1).get());
                case 'a' -> sampleRate();
                case 'm' -> positions();
                case 't' -> text();
                default -> throw garbled();
            }
        }
    }

    private char nextType() throws ProtocolException {
        return (char) need(1).get(bytes.position());
    }

    private ByteBuffer expect(char type, int length) throws ProtocolException {
        if (need(1 + length).get() != type) {
            throw garbled();
        }
        return bytes;
    }

    private void pass(int length) throws ProtocolException {
        need(length).position(bytes.position() + length);
    }

    private byte[] take(int length) throws ProtocolException {
        need(length);
        byte[] taken = new byte[length];
        bytes.get(taken);
        return taken;
    }

    private ByteBuffer need(int length) throws ProtocolException {
        if (length < 0 || length > bytes.remaining()) {
            throw garbled();
        }
        return bytes;
    }

    static ProtocolException garbled() {
        return new ProtocolException("its answer cannot be read");
    }
}
