package bnmf.enhancer.engine;

/** Converts between floats, with full scale at 1, and 16-bit samples. What is too loud saturates. Bytes are little-endian. */
public final class Pcm16 {
    private static final float FULL_SCALE = 32_768;

    private Pcm16() {}

    public static void decode(short[] from, int offset, float[] to, int count) {
        for (int n = 0; n < count; n++) {
            to[n] = from[offset + n] * (1 / FULL_SCALE);
        }
    }

    public static void decode(byte[] from, int offset, float[] to, int count) {
        for (int n = 0; n < count; n++) {
            int at = offset + Short.BYTES * n;
            to[n] = ((from[at] & 0xFF) | (from[at + 1] << Byte.SIZE)) * (1 / FULL_SCALE);
        }
    }

    public static void encode(float[] from, short[] to, int offset, int count) {
        for (int n = 0; n < count; n++) {
            to[offset + n] = quantise(from[n]);
        }
    }

    public static void encode(float[] from, byte[] to, int offset, int count) {
        for (int n = 0; n < count; n++) {
            int at = offset + Short.BYTES * n;
            short sample = quantise(from[n]);
            to[at] = (byte) sample;
            to[at + 1] = (byte) (sample >> Byte.SIZE);
        }
    }

    private static short quantise(float sample) {
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, (int) Math.rint(sample * FULL_SCALE)));
    }

    /** Returns all the samples as 16 bits, in a new array. */
    public static short[] toShorts(float[] samples) {
        short[] result = new short[samples.length];
        encode(samples, result, 0, result.length);
        return result;
    }
}
