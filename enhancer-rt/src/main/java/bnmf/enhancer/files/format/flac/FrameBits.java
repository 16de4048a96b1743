package bnmf.enhancer.files.format.flac;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads the bits of a frame that lies ahead in a source, highest first, without consuming it. */
final class FrameBits {
    private final ByteSource source;
    private int limit;
    private int loaded;
    private boolean ranOut;

    /** The next {@link #count} bits, at the top. The rest are zero. */
    private long cache;

    private int count;

    FrameBits(ByteSource source) {
        this.source = source;
    }

    /** Fails a frame that runs past this many bytes. */
    void limitTo(int bytes) {
        limit = bytes;
    }

    /** Starts on the frame at the source's position. */
    void start() {
        limit = Integer.MAX_VALUE;
        loaded = 0;
        cache = 0;
        count = 0;
        ranOut = false;
    }

    /** Says whether the source ended inside the frame. */
    boolean ranOut() {
        return ranOut;
    }

    /** Drops the rest of a byte, and returns how many have been read. */
    int align() {
        cache <<= count & 7;
        count &= ~7;
        return loaded - count / Byte.SIZE;
    }

    /** Reads up to 31 bits. */
    int unsigned(int width) throws IOException, BadFrameException {
        return (int) (signed(width) & (1L << width) - 1);
    }

    /** Reads up to 48 bits in two's complement. */
    long signed(int width) throws IOException, BadFrameException {
        while (count < width) {
            load();
        }
        long value = width == 0 ? 0 : cache >> -width;
        cache <<= width;
        count -= width;
        return value;
    }

    /** Counts the zeros before the next one. */
    int unary() throws IOException, BadFrameException {
        int zeros = 0;
        while (cache == 0) {
            zeros += count;
            count = 0;
            load();
        }
        int run = Long.numberOfLeadingZeros(cache);
        cache <<= run + 1;
        count -= run + 1;
        return zeros + run;
    }

    /** Reads Rice codes: a quotient in unary, a remainder in binary, and the sign folded into the lowest bit. */
    void rice(int parameter, long[] values, int from, int to) throws IOException, BadFrameException {
        for (int n = riceAtHand(parameter, values, from, to); n < to; n = riceAtHand(parameter, values, n + 1, to)) {
            values[n] = unfold((long) unary() << parameter | unsigned(parameter));
        }
    }

    /** Reads codes for as long as they are short and their bytes have arrived, and returns the index at which it stopped. */
    private int riceAtHand(int parameter, long[] values, int from, int to) {
        ByteBuffer bytes = ByteBuffer.wrap(source.array());
        int at = source.offset() + loaded;
        int end = source.offset() + Math.min(source.available(), limit) - Long.BYTES;
        long word = cache;
        int held = count;
        int n = from;
        for (; n < to && at <= end; n++) {
            // This also loads a part of the next byte, which does no harm, as it is loaded again to the same place.
            word |= bytes.getLong(at) >>> held;
            at += (63 - held) >> 3;
            held |= 56;
            int zeros = Long.numberOfLeadingZeros(word);
            int length = zeros + 1 + parameter;
            if (length > held) {
                break;
            }
            // The bits that are taken start with the one that ends the quotient.
            values[n] = unfold((word >>> -length) + ((zeros - 1L) << parameter));
            word <<= length;
            held -= length;
        }
        cache = word & ~(-1L >>> held);
        count = held;
        loaded = at - source.offset();
        return n;
    }

    private static long unfold(long folded) {
        return folded >>> 1 ^ -(folded & 1);
    }

    /** Waits for one byte, and takes as many as are at hand and fit. */
    private void load() throws IOException, BadFrameException {
        ranOut = !source.has(loaded + 1);
        BadFrameException.unless(!ranOut && loaded < limit);
        byte[] bytes = source.array();
        int at = source.offset() + loaded;
        int taken = Math.min((56 - count) / Byte.SIZE, source.available() - loaded);
        for (int n = 0; n < taken; n++) {
            cache |= (bytes[at + n] & 0xffL) << (56 - count);
            count += Byte.SIZE;
        }
        loaded += taken;
    }
}
