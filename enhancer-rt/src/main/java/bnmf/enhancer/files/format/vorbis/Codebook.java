package bnmf.enhancer.files.format.vorbis;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.HuffmanCode;
import bnmf.enhancer.files.format.PacketBits;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A Huffman code whose entries are numbers, or stand for vectors (Vorbis I, section 3). */
final class Codebook {
    private static final int SYNC = 0x564342;

    private final HuffmanCode code;
    private final int dimensions;
    private final int entries;
    private final float[] vectors;

    /** Reads a codebook that may take room for at most this many numbers, since a few bits can claim millions. */
    Codebook(PacketBits bits, int room) throws BadFrameException {
        BadFrameException.unless(bits.lowFirst(24) == SYNC);
        dimensions = bits.lowFirst(16);
        entries = bits.lowFirst(24);
        BadFrameException.unless(size() <= room);
        code = new HuffmanCode(
                bits.flag() ? orderedLengths(bits) : listedLengths(bits),
                IntStream.range(0, entries).toArray());
        int lookup = bits.lowFirst(4);
        BadFrameException.unless(lookup == 0 || (lookup <= 2 && dimensions > 0));
        vectors = lookup == 0 ? new float[0] : readVectors(bits, lookup == 1);
    }

    /** Returns the bits that a number needs: the specification's ilog. */
    static int width(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }

    /** Returns about how many numbers it holds. */
    long size() {
        return entries * (dimensions + 2L);
    }

    int dimensions() {
        return dimensions;
    }

    boolean hasVectors() {
        return vectors.length > 0;
    }

    /** Reads an entry's number. A book without entries has none to read, and ends the packet. */
    int read(PacketBits bits) {
        if (code.isEmpty()) {
            bits.skip(Math.max(0, bits.remaining() + 1));
            return 0;
        }
        return code.read(bits);
    }

    /** Adds vectors one after another to a range of values, until the packet ends. */
    void addInTurn(PacketBits bits, float[] values, int from, int to) {
        for (int at = from; at < to; at += dimensions) {
            int vector = read(bits) * dimensions;
            if (bits.overran()) {
                return;
            }
            for (int n = 0; n < dimensions && at + n < to; n++) {
                values[at + n] += vectors[vector + n];
            }
        }
    }

    /** Adds vectors to a range of values, with each one's elements spread evenly over it. */
    void addInterleaved(PacketBits bits, float[] values, int from, int to) {
        int step = (to - from) / dimensions;
        for (int at = from; at < from + step; at++) {
            int vector = read(bits) * dimensions;
            for (int n = 0; n < dimensions && !bits.overran(); n++) {
                values[at + n * step] += vectors[vector + n];
            }
        }
    }

    private int[] listedLengths(PacketBits bits) {
        int[] lengths = new int[entries];
        boolean isSparse = bits.flag();
        for (int entry = 0; entry < entries; entry++) {
            lengths[entry] = !isSparse || bits.flag() ? bits.lowFirst(5) + 1 : 0;
        }
        return lengths;
    }

    private int[] orderedLengths(PacketBits bits) throws BadFrameException {
        int[] lengths = new int[entries];
        for (int entry = 0, length = bits.lowFirst(5) + 1; entry < entries; length++) {
            int count = bits.lowFirst(width(entries - entry));
            BadFrameException.unless(length <= Integer.SIZE && count <= entries - entry);
            Arrays.fill(lengths, entry, entry + count, length);
            entry += count;
        }
        return lengths;
    }

    /** In a lattice, an entry's number has a digit for each dimension, which chooses among a few values. */
    private float[] readVectors(PacketBits bits, boolean isLattice) {
        float least = unpackFloat(bits.lowFirst(32));
        float step = unpackFloat(bits.lowFirst(32));
        int valueBits = bits.lowFirst(4) + 1;
        boolean accumulates = bits.flag();
        int count = isLattice ? (int) (Math.pow(entries, 1.0 / dimensions) + 1e-9) : entries * dimensions;
        float[] values = new float[count];
        for (int n = 0; n < count; n++) {
            values[n] = bits.lowFirst(valueBits) * step + least;
        }
        float[] all = new float[entries * dimensions];
        for (int entry = 0; entry < entries; entry++) {
            int digits = entry;
            for (int at = entry * dimensions; at < (entry + 1) * dimensions; at++, digits /= count) {
                all[at] = values[isLattice ? digits % count : at]
                        + (accumulates && at % dimensions > 0 ? all[at - 1] : 0);
            }
        }
        return all;
    }

    private static float unpackFloat(int packed) {
        float size = Math.scalb((float) (packed & 0x1fffff), (packed >> 21 & 0x3ff) - 788);
        return packed < 0 ? -size : size;
    }
}
