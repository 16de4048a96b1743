package bnmf.enhancer.files.format.flac;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Crc;
import java.io.IOException;
import java.util.Arrays;

/** Decodes frames of FLAC (RFC 9639, section 9). Samples are longs, because a side channel may have 33 bits. */
final class FrameDecoder {
    static final int MAX_HEADER_BYTES = 16;
    static final int LEFT_SIDE = 8;
    static final int SIDE_RIGHT = 9;

    private static final int MID_SIDE = 10;
    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};
    private static final int[] RATES = {
        0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
    };

    private static final int MAX_ORDER = 32;

    /** The fixed predictors, with the newest sample's coefficient first. */
    private static final long[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    /**
     * A frame's header.
     *
     * @param number that of the first sample if the stream's blocks vary in size, and else that of the frame
     * @param assignment the channels less one, or how a stereo pair is coded
     */
    record Header(boolean sizesVary, long number, int blockSize, int sampleRate, int assignment, int bits) {
        int channels() {
            return assignment < LEFT_SIDE ? assignment + 1 : 2;
        }
    }

    private final ByteSource source;
    private final FrameBits bits;
    private long[][] channels = new long[0][0];
    private float[] samples = new float[0];

    FrameDecoder(ByteSource source) {
        this.source = source;
        bits = new FrameBits(source);
    }

    /** Says whether the last frame failed because the source ended. */
    boolean ranOut() {
        return bits.ranOut();
    }

    /** Reads the header that the source starts with, and consumes nothing. */
    Header header(StreamInfo stream) throws IOException, BadFrameException {
        bits.start();
        BadFrameException.unless(bits.unsigned(15) == 0x7ffc);
        boolean sizesVary = bits.unsigned(1) == 1;
        int sizeCode = bits.unsigned(4);
        int rateCode = bits.unsigned(4);
        int assignment = bits.unsigned(4);
        int depth = DEPTHS[bits.unsigned(3)];
        BadFrameException.unless(
                bits.unsigned(1) == 0 && sizeCode != 0 && rateCode != 15 && assignment <= MID_SIDE && depth >= 0);
        long number = codedNumber();
        int blockSize = switch (sizeCode) {
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << sizeCode;
            case 6 -> bits.unsigned(8) + 1;
            case 7 -> bits.unsigned(16) + 1;
            default -> 1 << sizeCode;
        };
        int rate = switch (rateCode) {
            case 0 -> stream.format().sampleRate();
            case 12 -> bits.unsigned(8) * 1000;
            case 13 -> bits.unsigned(16);
            case 14 -> bits.unsigned(16) * 10;
            default -> RATES[rateCode];
        };
        check(Crc.FLAC_HEADER, 8);
        Header header = new Header(sizesVary, number, blockSize, rate, assignment, depth == 0 ? stream.bits() : depth);
        // Wasteful codes are allowed, but noise must not be followed for ever.
        bits.limitTo(MAX_HEADER_BYTES + header.channels() * (32 * blockSize + 256));
        return header;
    }

    /** Decodes the frame whose header was just read, consumes it if it is sound, and returns its interleaved samples. */
    float[] decode(Header header) throws IOException, BadFrameException {
        int size = header.blockSize();
        if (channels.length != header.channels() || channels[0].length < size) {
            channels = new long[header.channels()][size];
            samples = new float[header.channels() * size];
        }
        int side = header.assignment() == SIDE_RIGHT ? 0 : header.assignment() >= LEFT_SIDE ? 1 : -1;
        for (int channel = 0; channel < channels.length; channel++) {
            subframe(channels[channel], size, header.bits() + (channel == side ? 1 : 0));
        }
        source.skip(check(Crc.FLAC_FRAME, 16));
        if (side >= 0) {
            restoreStereo(header.assignment(), channels[0], channels[1], size);
        }
        for (int channel = 0; channel < channels.length; channel++) {
            interleave(channel, size, Math.scalb(1f, 1 - header.bits()));
        }
        return samples;
    }

    /** Compares the checksum that comes next with that of the frame so far, and returns the bytes read. */
    private int check(Crc crc, int width) throws IOException, BadFrameException {
        int length = bits.align();
        int stated = bits.unsigned(width);
        BadFrameException.unless(stated == crc.of(source.array(), source.offset(), source.offset() + length));
        return bits.align();
    }

    /** Reads a number that is written as UTF-8 writes a code point. */
    private long codedNumber() throws IOException, BadFrameException {
        int first = bits.unsigned(8);
        int length = Integer.numberOfLeadingZeros(~first << 24);
        BadFrameException.unless(length != 1 && length < 8);
        long number = first & 0x7f >> length;
        for (int n = 1; n < length; n++) {
            BadFrameException.unless(bits.unsigned(2) == 0b10);
            number = number << 6 | bits.unsigned(6);
        }
        return number;
    }

    private void subframe(long[] values, int size, int depth) throws IOException, BadFrameException {
        int type = bits.unsigned(7);
        int wasted = bits.unsigned(1) == 0 ? 0 : bits.unary() + 1;
        int width = depth - wasted;
        BadFrameException.unless(width > 0 && (type <= 1 || (type >= 8 && type <= 12) || type >> 5 == 1));
        if (type == 0) {
            Arrays.fill(values, 0, size, bits.signed(width));
        } else if (type == 1) {
            verbatim(values, 0, size, width);
        } else {
            predicted(values, size, width, type);
        }
        for (int n = 0; wasted > 0 && n < size; n++) {
            values[n] <<= wasted;
        }
    }

    private void predicted(long[] values, int size, int width, int type) throws IOException, BadFrameException {
        boolean isFixed = type < 32;
        int order = isFixed ? type - 8 : type - 31;
        BadFrameException.unless(order <= size);
        verbatim(values, 0, order, width);
        long[] coefficients = isFixed ? Arrays.copyOf(FIXED[order], MAX_ORDER) : new long[MAX_ORDER];
        int shift = 0;
        if (!isFixed) {
            int precision = bits.unsigned(4) + 1;
            shift = (int) bits.signed(5);
            BadFrameException.unless(precision < 16 && shift >= 0);
            for (int n = 0; n < order; n++) {
                coefficients[n] = bits.signed(precision);
            }
        }
        residual(values, size, order);
        for (int n = order; n < Math.min(size, MAX_ORDER); n++) {
            values[n] += prediction(coefficients, order, values, n) >> shift;
        }
        addPredictions(coefficients, order, shift, values, size);
    }

    /** Takes the usual orders up to a constant with zeros, so that the compiler unrolls their sums. */
    private static void addPredictions(long[] coefficients, int order, int shift, long[] values, int size) {
        for (int n = MAX_ORDER; n < size; n++) {
            long sum = order <= 4
                    ? prediction(coefficients, 4, values, n)
                    : order <= 8
                            ? prediction(coefficients, 8, values, n)
                            : order <= 12
                                    ? prediction(coefficients, 12, values, n)
                                    : prediction(coefficients, order, values, n);
            values[n] += sum >> shift;
        }
    }

    /** Adds the newest sample last, because the rest need not wait for it. */
    private static long prediction(long[] coefficients, int order, long[] values, int at) {
        long sum = 0;
        for (int age = order; age > 0; age--) {
            sum += coefficients[age - 1] * values[at - age];
        }
        return sum;
    }

    private void residual(long[] values, int size, int order) throws IOException, BadFrameException {
        int parameterBits = 4 + bits.unsigned(2);
        int partitionOrder = bits.unsigned(4);
        int length = size >> partitionOrder;
        BadFrameException.unless(parameterBits <= 5 && length << partitionOrder == size && length >= order);
        for (int start = 0; start < size; start += length) {
            int parameter = bits.unsigned(parameterBits);
            boolean escaped = parameter == (1 << parameterBits) - 1;
            if (escaped) {
                verbatim(values, Math.max(start, order), start + length, bits.unsigned(5));
            } else {
                bits.rice(parameter, values, Math.max(start, order), start + length);
            }
        }
    }

    private void verbatim(long[] values, int from, int to, int width) throws IOException, BadFrameException {
        for (int n = from; n < to; n++) {
            values[n] = bits.signed(width);
        }
    }

    private static void restoreStereo(int assignment, long[] first, long[] second, int size) {
        for (int n = 0; n < size; n++) {
            switch (assignment) {
                case LEFT_SIDE -> second[n] = first[n] - second[n];
                case SIDE_RIGHT -> first[n] += second[n];
                default -> {
                    long right = first[n] - (second[n] >> 1);
                    first[n] = right + second[n];
                    second[n] = right;
                }
            }
        }
    }

    private void interleave(int channel, int size, float unit) {
        long[] values = channels[channel];
        for (int n = 0; n < size; n++) {
            samples[n * channels.length + channel] = (int) values[n] * unit;
        }
    }
}
