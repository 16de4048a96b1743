package bnmf.enhancer.live.pulse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;

/** A command to the server, being written. Each value is a letter that gives its type, and then big-endian bytes. */
final class Request {
    /** Leaves a number to the server, or says that an object goes by its name. */
    static final int UNSET = -1;

    private static final byte FLOAT_32_LITTLE_ENDIAN = 5;
    private static final int UNIT_VOLUME = 0x10000;

    private final ByteBuffer bytes = ByteBuffer.allocate(8192);

    /** Starts a command. A connection has one under way at a time, so the serial number that follows is always 0. */
    Request(Command command) {
        number(command.code).number(0);
    }

    Request number(int value) {
        typed('L').putInt(value);
        return this;
    }

    Request flag(boolean value) {
        typed(value ? '1' : '0');
        return this;
    }

    Request text(String value) {
        typed('t').put(value.getBytes(UTF_8)).put((byte) 0);
        return this;
    }

    /** Leaves a text out, as for an object that goes by its number. */
    Request noText() {
        typed('N');
        return this;
    }

    Request bytes(byte[] value) {
        typed('x').putInt(value.length).put(value);
        return this;
    }

    /** Adds a time that the server only hands back. */
    Request anyTime() {
        typed('T').putLong(0);
        return this;
    }

    /** Adds the format of float samples at a rate, and the loudspeaker position of each channel. */
    Request format(int sampleRate, byte[] positions) {
        typed('a').put(FLOAT_32_LITTLE_ENDIAN).put((byte) positions.length).putInt(sampleRate);
        typed('m').put((byte) positions.length).put(positions);
        return this;
    }

    /** Adds the volume that leaves so many channels as they are. */
    Request unitVolume(int channels) {
        typed('v').put((byte) channels);
        for (int channel = 0; channel < channels; channel++) {
            bytes.putInt(UNIT_VOLUME);
        }
        return this;
    }

    Request properties(Map<String, String> properties) {
        typed('P');
        properties.forEach((key, value) -> {
            byte[] terminated = (value + '\0').getBytes(UTF_8);
            text(key).number(terminated.length).bytes(terminated);
        });
        typed('N');
        return this;
    }

    int length() {
        return bytes.position();
    }

    void copyTo(ByteBuffer to) {
        to.put(bytes.array(), 0, length());
    }

    private ByteBuffer typed(char letter) {
        return bytes.put((byte) letter);
    }
}
