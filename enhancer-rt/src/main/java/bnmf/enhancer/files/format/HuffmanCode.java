package bnmf.enhancer.files.format;

import java.util.Arrays;

/** A prefix code that is given by its lengths: each symbol in turn gets the lowest codeword that is still free. */
public final class HuffmanCode {
    private static final int QUICK_BITS = 10;
    private static final int LENGTH_BITS = 6;
    private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;
    private static final int ENTRY_BITS = 31;

    /** By a codeword's first bits, its entry: the value above the length. It is 0 where the codeword is longer. */
    private final int[] quick = new int[1 << QUICK_BITS];

    /** Each codeword, filled up to 32 bits, above its entry; in rising order. */
    private final long[] sorted;

    /**
     * Builds the code.
     *
     * @param lengths of up to 32 bits, and 0 for a symbol that is not used
     * @param values what each symbol stands for, in up to 24 bits
     * @throws BadFrameException if there are more codewords than a prefix code can have
     */
    public HuffmanCode(int[] lengths, int[] values) throws BadFrameException {
        // At most one branch is free at each depth, and the deeper ones have the lower codewords.
        long[] free = new long[Integer.SIZE + 1];
        Arrays.fill(free, 1, free.length, -1);
        long[] words = new long[lengths.length];
        int used = 0;
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            int length = lengths[symbol];
            if (length > 0) {
                long word = claim(free, length);
                int entry = values[symbol] << LENGTH_BITS | length;
                words[used++] = word << ENTRY_BITS | entry;
                if (length <= QUICK_BITS) {
                    int first = (int) (word >> (Integer.SIZE - QUICK_BITS));
                    Arrays.fill(quick, first, first + (1 << (QUICK_BITS - length)), entry);
                }
            }
        }
        sorted = Arrays.copyOf(words, used);
        Arrays.sort(sorted);
    }

    /** Reads a codeword and returns its value. Bits that are no codeword count as the nearest one below. */
    public int read(PacketBits bits) {
        int next = bits.peek();
        int entry = quick[next >>> (Integer.SIZE - QUICK_BITS)];
        if (entry == 0) {
            entry = search(next);
        }
        bits.skip(entry & LENGTH_MASK);
        return entry >>> LENGTH_BITS;
    }

    public boolean isEmpty() {
        return sorted.length == 0;
    }

    private int search(int next) {
        int above = ~Arrays.binarySearch(sorted, Integer.toUnsignedLong(next) << ENTRY_BITS | Integer.MAX_VALUE);
        return (int) sorted[above - 1] & Integer.MAX_VALUE;
    }

    private static long claim(long[] free, int length) throws BadFrameException {
        int depth = length;
        while (depth >= 0 && free[depth] < 0) {
            depth--;
        }
        BadFrameException.unless(depth >= 0);
        long word = free[depth];
        free[depth] = -1;
        while (++depth <= length) {
            free[depth] = word + (1L << (Integer.SIZE - depth));
        }
        return word;
    }
}
