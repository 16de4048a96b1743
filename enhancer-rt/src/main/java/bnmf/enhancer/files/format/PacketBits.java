package bnmf.enhancer.files.format;

import java.util.Arrays;

/** Reads the bits of a packet of MP3 or Vorbis. Past its end they are zeros, and {@link #overran} says so. */
public final class PacketBits {
    private int[] words = new int[0];
    private int lastWord;
    private int length;
    private int position;

    /** Starts on a range of bytes, whose bits come in the order from highest to lowest, or the other way. */
    public void load(byte[] bytes, int from, int to, boolean lowestFirst) {
        lastWord = (to - from + 3) / 4;
        if (words.length < lastWord + 2) {
            words = new int[lastWord + 2];
        }
        Arrays.fill(words, 0, lastWord + 2, 0);
        for (int n = 0; n < to - from; n++) {
            words[n >> 2] |= (bytes[from + n] & 0xff) << (lowestFirst ? 8 * n : 24 - 8 * n);
        }
        for (int n = 0; lowestFirst && n < lastWord; n++) {
            words[n] = Integer.reverse(words[n]);
        }
        length = Byte.SIZE * (to - from);
        position = 0;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return length - position;
    }

    public boolean overran() {
        return position > length;
    }

    public void skip(int count) {
        position += count;
    }

    /** Returns the next 32 bits, the first on top. */
    public int peek() {
        int word = Math.min(position >>> 5, lastWord);
        return (int) (((long) words[word] << 32 | (words[word + 1] & 0xffffffffL)) >>> (32 - (position & 31)));
    }

    public boolean flag() {
        return highFirst(1) == 1;
    }

    /** Reads a number of up to 32 bits that starts with its highest. */
    public int highFirst(int width) {
        int value = (int) ((peek() & 0xffffffffL) >>> (32 - width));
        position += width;
        return value;
    }

    /** Reads a number of up to 32 bits that starts with its lowest. */
    public int lowFirst(int width) {
        return Integer.reverse(highFirst(width) << (32 - width));
    }
}
