package bnmf.enhancer.format.flac;

import bnmf.enhancer.format.Crc;
import java.io.ByteArrayOutputStream;

/** Encodes frames of FLAC (RFC 9639) with independent channels, fixed predictors and Rice codes. */
final class FrameEncoder {
    static final int BLOCK_SIZE = 4096;

    private static final int MAX_ORDER = 3;
    private static final int MAX_PARTITION_ORDER = 4;
    private static final int MAX_RICE_PARAMETER = 30;

    private final int bits;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final int[][] differences = new int[MAX_ORDER + 1][BLOCK_SIZE];
    private long pending;
    private int pendingBits;

    /** Creates an encoder for samples of 8, 16 or 24 bits. */
    FrameEncoder(int bits) {
        this.bits = bits;
    }

    /** Returns the frame with this number, which holds the first {@code count} samples of each channel. */
    byte[] encode(long number, int[][] channels, int count, int sampleRate) {
        bytes.reset();
        put(0xfff8, 16);
        // The block size follows in 16 bits. So does the rate, in hertz or tens of hertz, where it fits.
        int rateCode = sampleRate < 1 << 16 ? 0b1101 : sampleRate % 10 == 0 ? 0b1110 : 0;
        put(0b0111_0000 | rateCode, 8);
        put(channels.length - 1, 4);
        put(bits == 8 ? 0b0010 : bits == 16 ? 0b1000 : 0b1100, 4);
        putCodedNumber(number);
        put(count - 1, 16);
        if (rateCode != 0) {
            put(rateCode == 0b1101 ? sampleRate : sampleRate / 10, 16);
        }
        put(checksum(Crc.FLAC_HEADER), 8);
        for (int[] channel : channels) {
            putSubframe(channel, count);
        }
        put(0, -pendingBits & 7);
        put(checksum(Crc.FLAC_FRAME), 16);
        return bytes.toByteArray();
    }

    private void putSubframe(int[] samples, int count) {
        int order = bestOrder(samples, count);
        put((0b001000 | order) << 1, 8);
        for (int n = 0; n < order; n++) {
            put(samples[n], bits);
        }
        int[] residual = differences[order];
        int partitionOrder = count == BLOCK_SIZE ? MAX_PARTITION_ORDER : 0;
        // Five-bit Rice parameters are only for deep samples, because old decoders lack them.
        boolean wide = bits > 16;
        put(wide ? 1 : 0, 2);
        put(partitionOrder, 4);
        int length = count >> partitionOrder;
        for (int start = 0; start < count; start += length) {
            int from = Math.max(start, order);
            long mean = absoluteSum(residual, from, start + length) / (start + length - from);
            int parameter = Math.min(Long.SIZE - Long.numberOfLeadingZeros(mean), wide ? MAX_RICE_PARAMETER : 14);
            put(parameter, wide ? 5 : 4);
            for (int n = from; n < start + length; n++) {
                int folded = residual[n] << 1 ^ residual[n] >> 31;
                for (int zeros = folded >>> parameter; zeros > 0; zeros -= Math.min(zeros, 32)) {
                    put(0, Math.min(zeros, 32));
                }
                put(1, 1);
                put(folded, parameter);
            }
        }
    }

    /** A fixed predictor's residual is the signal's difference of that order. */
    private int bestOrder(int[] samples, int count) {
        System.arraycopy(samples, 0, differences[0], 0, count);
        int best = 0;
        for (int order = 1; order <= MAX_ORDER && order < count; order++) {
            for (int n = order; n < count; n++) {
                differences[order][n] = differences[order - 1][n] - differences[order - 1][n - 1];
            }
            if (absoluteSum(differences[order], order, count) < absoluteSum(differences[best], order, count)) {
                best = order;
            }
        }
        return best;
    }

    private static long absoluteSum(int[] values, int from, int to) {
        long sum = 0;
        for (int n = from; n < to; n++) {
            sum += Math.abs(values[n]);
        }
        return sum;
    }

    /** Writes a number as UTF-8 writes a code point. */
    private void putCodedNumber(long number) {
        if (number < 0x80) {
            put(number, 8);
            return;
        }
        int following = (Long.SIZE - Long.numberOfLeadingZeros(number) - 2) / 5;
        put((0xff80 >> following) | (number >> (6 * following)), 8);
        for (int n = following - 1; n >= 0; n--) {
            put(0x80 | ((number >> (6 * n)) & 0x3f), 8);
        }
    }

    private void put(long value, int width) {
        pending = pending << width | (value & (1L << width) - 1);
        for (pendingBits += width; pendingBits >= 8; pendingBits -= 8) {
            bytes.write((int) (pending >> (pendingBits - 8)));
        }
    }

    private int checksum(Crc crc) {
        return crc.of(bytes.toByteArray(), 0, bytes.size());
    }
}
