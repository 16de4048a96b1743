package bnmf.enhancer.files.format.flac;

import bnmf.enhancer.files.format.Crc;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Collects the bits of a frame, highest first. */
final class BitPacker {
    /** The most bits that can be put at once, beside those of an unfinished byte. */
    private static final int WIDEST = Long.SIZE - 7;

    private final ByteBuffer bytes;

    /** The bytes that are whole. */
    private int length;

    /** Its lowest {@link #pendingBits} are those of the unfinished byte. */
    private long pending;

    private int pendingBits;

    BitPacker(int maxBytes) {
        bytes = ByteBuffer.allocate(maxBytes + Long.BYTES);
    }

    void clear() {
        length = 0;
        pendingBits = 0;
    }

    /** Puts a number's lowest bits, up to 57. */
    void put(long value, int width) {
        pending = pending << width | (value & (1L << width) - 1);
        pendingBits += width;
        bytes.putLong(length, pending << -pendingBits);
        length += pendingBits >> 3;
        pendingBits &= 7;
    }

    /** Puts Rice codes: a quotient in unary, a remainder in binary, and the sign folded into the lowest bit. */
    void putRice(int parameter, int[] values, int from, int to) {
        // This is put(), with its state in registers.
        long word = pending;
        int held = pendingBits;
        int at = length;
        int stop = 1 << parameter;
        for (int n = from; n < to; n++) {
            int folded = values[n] << 1 ^ values[n] >> 31;
            // The quotient's zeros are the leading zeros of a wider number.
            int width = (folded >>> parameter) + 1 + parameter;
            for (; width > WIDEST; width -= Byte.SIZE) {
                bytes.put(at++, (byte) (word << (Byte.SIZE - held)));
                word = 0;
            }
            word = word << width | stop | (folded & stop - 1);
            held += width;
            bytes.putLong(at, word << -held);
            at += held >> 3;
            held &= 7;
        }
        pending = word;
        pendingBits = held;
        length = at;
    }

    /** Fills up the last byte, and puts the checksum of all bytes so far. */
    void putChecksum(Crc crc, int width) {
        put(0, -pendingBits & 7);
        put(crc.of(bytes.array(), 0, length), width);
    }

    void writeTo(OutputStream out) throws IOException {
        out.write(bytes.array(), 0, length);
    }
}
