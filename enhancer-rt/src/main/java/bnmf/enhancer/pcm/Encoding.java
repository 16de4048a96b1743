package bnmf.enhancer.pcm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/** How one sample is stored. Samples are converted to and from floats with full scale at 1. */
public enum Encoding {
    UNSIGNED_8(1),
    SIGNED_8(1),
    SIGNED_16(2),
    SIGNED_24(3),
    /** In the low three of four bytes, as ALSA's S24_LE. */
    SIGNED_24_IN_32(4),
    SIGNED_32(4),
    FLOAT_32(4),
    FLOAT_64(8),
    A_LAW(1),
    MU_LAW(1);

    private static final float CLIPPED = 1.00001f;

    /** The samples that one call of a loop converts. The launcher's JVM compiles a loop only between its calls. */
    private static final int RUN = 1024;

    /** Floats near this one are a 16-bit step apart. Adding it rounds a sample, and leaves the integer in the low bits. */
    private static final float ROUNDER = 0x1.8p8f;

    private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    private final int bytes;

    Encoding(int bytes) {
        this.bytes = bytes;
    }

    /** Returns the signed integer encoding of 1 to 4 bytes. */
    public static Encoding signed(int bytes) {
        return switch (bytes) {
            case 1 -> SIGNED_8;
            case 2 -> SIGNED_16;
            case 3 -> SIGNED_24;
            case 4 -> SIGNED_32;
            default -> throw new IllegalArgumentException("no integer encoding has " + bytes + " bytes");
        };
    }

    /**
     * Returns the encoding of raw PCM that goes by this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Encoding named(String name) {
        return switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_]|le$", "")) {
            case "u8" -> UNSIGNED_8;
            case "s16" -> SIGNED_16;
            case "s24" -> SIGNED_24;
            case "s32" -> SIGNED_32;
            case "f32" -> FLOAT_32;
            case "mulaw", "ulaw" -> MU_LAW;
            case "alaw" -> A_LAW;
            default ->
                throw new IllegalArgumentException("must be u8, s16, s24, s32, f32, mulaw or alaw, not '" + name + "'");
        };
    }

    public int bytes() {
        return bytes;
    }

    public int bits() {
        return Byte.SIZE * bytes;
    }

    public boolean isFloat() {
        return this == FLOAT_32 || this == FLOAT_64;
    }

    /** Returns the plain integers or floats that hold these samples. */
    public Encoding linear() {
        return this == SIGNED_24_IN_32 ? SIGNED_24 : this == A_LAW || this == MU_LAW ? SIGNED_16 : this;
    }

    /** Reads {@code count} samples, in the buffer's byte order. */
    public void decode(ByteBuffer from, float[] to, int count) {
        for (int done = 0; done < count; done += RUN) {
            int end = Math.min(count, done + RUN);
            if (this == SIGNED_16) {
                decode16(from, to, done, end);
            } else {
                decodeAny(from, to, done, end);
            }
        }
    }

    /**
     * Writes samples in little-endian order. Integers saturate; floats keep values past full scale.
     *
     * @return how many samples were clipped
     */
    public int encode(float[] from, int offset, int count, ByteBuffer to) {
        return encode(from, offset, count, to, ByteOrder.LITTLE_ENDIAN);
    }

    /** Writes samples in either order, and returns how many were clipped. */
    public int encode(float[] from, int offset, int count, ByteBuffer to, ByteOrder order) {
        to.order(order);
        int clipped = 0;
        for (int start = offset; start < offset + count; start += RUN) {
            int end = Math.min(offset + count, start + RUN);
            clipped += this == SIGNED_16 ? encode16(from, start, end, to) : encodeAny(from, start, end, to);
        }
        return clipped;
    }

    /** Nearly all audio has 16 bits, and a loop for them alone is several times as fast. */
    private static void decode16(ByteBuffer from, float[] to, int start, int end) {
        int origin = from.position() - 2 * start;
        for (int n = start; n < end; n++) {
            to[n] = Float.intBitsToFloat(ROUNDER_BITS + from.getShort(origin + 2 * n)) - ROUNDER;
        }
        from.position(origin + 2 * end);
    }

    private int encode16(float[] from, int start, int end, ByteBuffer to) {
        int origin = to.position() - 2 * start;
        int clipped = 0;
        for (int n = start; n < end; n++) {
            int rounded = Float.floatToRawIntBits(from[n] + ROUNDER) - ROUNDER_BITS;
            if (rounded != (short) rounded) {
                rounded = quantise(from[n]);
                clipped += isClipped(from[n]) ? 1 : 0;
            }
            to.putShort(origin + 2 * n, (short) rounded);
        }
        to.position(origin + 2 * end);
        return clipped;
    }

    private void decodeAny(ByteBuffer from, float[] to, int start, int end) {
        for (int n = start; n < end; n++) {
            to[n] = switch (this) {
                case UNSIGNED_8 -> (Byte.toUnsignedInt(from.get()) - 128) * 0x1p-7f;
                case SIGNED_8 -> from.get() * 0x1p-7f;
                case SIGNED_24 -> get24(from) * 0x1p-23f;
                case SIGNED_24_IN_32 -> (from.getInt() << 8) * 0x1p-31f;
                case SIGNED_32 -> from.getInt() * 0x1p-31f;
                case FLOAT_32 -> from.getFloat();
                case FLOAT_64 -> (float) from.getDouble();
                case A_LAW -> expandALaw(from.get()) * 0x1p-15f;
                case MU_LAW -> expandMuLaw(from.get()) * 0x1p-15f;
                default -> throw new IllegalStateException(this + " has a loop of its own");
            };
        }
    }

    private int encodeAny(float[] from, int start, int end, ByteBuffer to) {
        int clipped = 0;
        for (int n = start; n < end; n++) {
            switch (this) {
                case UNSIGNED_8 -> to.put((byte) (quantise(from[n]) + 128));
                case SIGNED_8 -> to.put((byte) quantise(from[n]));
                case SIGNED_24 -> put24(to, quantise(from[n]));
                case SIGNED_32 -> to.putInt(quantise(from[n]));
                case FLOAT_32 -> to.putFloat(from[n]);
                case FLOAT_64 -> to.putDouble(from[n]);
                case A_LAW -> to.put(compressALaw(SIGNED_16.quantise(from[n])));
                case MU_LAW -> to.put(compressMuLaw(SIGNED_16.quantise(from[n])));
                default -> throw new IllegalStateException(this + " is only read");
            }
            clipped += isClipped(from[n]) ? 1 : 0;
        }
        return clipped;
    }

    /** Returns the nearest integer of this many bits, saturating. */
    public int quantise(float sample) {
        double fullScale = 1L << (bits() - 1);
        double rounded = Math.rint(sample * fullScale);
        return (int) (rounded >= fullScale ? fullScale - 1 : rounded < -fullScale ? -fullScale : rounded);
    }

    /** Returns a sample as it comes back from a {@link #linear} encoding. */
    public float round(float sample) {
        return isFloat() ? sample : (float) quantise(sample) / (1L << (bits() - 1));
    }

    /** Says whether a sample lies past an integer's full scale by more than rounding. */
    private boolean isClipped(float sample) {
        return Math.abs(sample) > CLIPPED && !isFloat();
    }

    private static void put24(ByteBuffer to, int sample) {
        if (to.order() == ByteOrder.BIG_ENDIAN) {
            to.put((byte) (sample >> 16)).putShort((short) sample);
        } else {
            to.putShort((short) sample).put((byte) (sample >> 16));
        }
    }

    private static int get24(ByteBuffer from) {
        if (from.order() == ByteOrder.BIG_ENDIAN) {
            return from.get() << 16 | Short.toUnsignedInt(from.getShort());
        }
        return Short.toUnsignedInt(from.getShort()) | from.get() << 16;
    }

    /** ITU-T G.711: a sign, three bits of segment and four of step, with every other bit inverted. */
    private static int expandALaw(byte code) {
        int bits = code ^ 0x55;
        int segment = bits >> 4 & 7;
        int step = (bits & 15) * 16 + 8;
        int size = segment == 0 ? step : (step + 256) << (segment - 1);
        return (bits & 0x80) != 0 ? size : -size;
    }

    private static byte compressALaw(int sample) {
        int size = sample < 0 ? ~sample : sample;
        int segment = Integer.SIZE - Integer.numberOfLeadingZeros(size >> 8);
        int step = size >> Math.max(4, segment + 3) & 15;
        return (byte) (((sample < 0 ? 0 : 0x80) | segment << 4 | step) ^ 0x55);
    }

    /** ITU-T G.711: the same fields, all inverted, on a scale with a bias of 132. */
    private static int expandMuLaw(byte code) {
        int bits = ~code;
        int size = (((bits & 15) * 8 + 132) << (bits >> 4 & 7)) - 132;
        return (bits & 0x80) != 0 ? -size : size;
    }

    private static byte compressMuLaw(int sample) {
        int biased = Math.min(Math.abs(sample) + 132, Short.MAX_VALUE);
        int segment = Integer.SIZE - Integer.numberOfLeadingZeros(biased >> 8);
        return (byte) ~((sample < 0 ? 0x80 : 0) | segment << 4 | (biased >> (segment + 3) & 15));
    }
}
