package bnmf.enhancer.files.format;

/** The checksums of FLAC and Ogg: polynomial division from the highest bit, with no inversion. */
public final class Crc {
    public static final Crc FLAC_HEADER = new Crc(0x07, 8);
    public static final Crc FLAC_FRAME = new Crc(0x8005, 16);
    public static final Crc OGG_PAGE = new Crc(0x04c11db7, 32);

    /** For each of four bytes in a row, what each of its values leaves. Remainders are kept in the top bits. */
    private final int[] remainders = new int[4 * 256];

    private final int shift;

    private Crc(int polynomial, int width) {
        shift = Integer.SIZE - width;
        for (int n = 0; n < remainders.length; n++) {
            remainders[n] = afterByte(n < 256 ? n << 24 : remainders[n - 256], polynomial << shift);
        }
    }

    /** Returns the checksum of a range of bytes. */
    public int of(byte[] bytes, int from, int to) {
        int sum = 0;
        int n = from;
        for (; n + 4 <= to; n += 4) {
            sum = remainders[768 + ((sum >> 24 ^ bytes[n]) & 0xff)]
                    ^ remainders[512 + ((sum >> 16 ^ bytes[n + 1]) & 0xff)]
                    ^ remainders[256 + ((sum >> 8 ^ bytes[n + 2]) & 0xff)]
                    ^ remainders[(sum ^ bytes[n + 3]) & 0xff];
        }
        for (; n < to; n++) {
            sum = sum << 8 ^ remainders[(sum >> 24 ^ bytes[n]) & 0xff];
        }
        return sum >>> shift;
    }

    private static int afterByte(int dividend, int divisor) {
        int rest = dividend;
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            rest = rest << 1 ^ (rest >> 31 & divisor);
        }
        return rest;
    }
}
