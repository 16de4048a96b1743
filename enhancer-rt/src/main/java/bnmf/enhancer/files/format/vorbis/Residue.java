package bnmf.enhancer.files.format.vorbis;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.PacketBits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A spectrum's fine structure, as partitions of vectors that up to eight passes refine (Vorbis I, section 8). */
final class Residue {
    private static final int PASSES = 8;

    private final int type;
    private final int begin;
    private final int end;
    private final int partitionSize;
    private final int classCount;
    private final Codebook classBook;

    /** For each class and pass. */
    private final @Nullable Codebook[] books;

    Residue(PacketBits bits, List<Codebook> all) throws BadFrameException {
        type = bits.lowFirst(16);
        begin = bits.lowFirst(24);
        end = bits.lowFirst(24);
        partitionSize = bits.lowFirst(24) + 1;
        classCount = bits.lowFirst(6) + 1;
        classBook = Setup.pick(all, bits.lowFirst(8));
        BadFrameException.unless(type <= 2 && classBook.dimensions() > 0);
        int[] cascades = new int[classCount];
        Arrays.setAll(cascades, n -> bits.lowFirst(3) | (bits.flag() ? bits.lowFirst(5) << 3 : 0));
        books = new Codebook[classCount * PASSES];
        for (int n = 0; n < books.length; n++) {
            if ((cascades[n / PASSES] >> n % PASSES & 1) != 0) {
                Codebook book = Setup.pick(all, bits.lowFirst(8));
                BadFrameException.unless(book.hasVectors());
                books[n] = book;
            }
        }
    }

    /**
     * Reads into spectra that are zero.
     *
     * @param all the spectra of a submap's channels
     * @param sounding those of them that the packet codes
     * @param woven room for all of them in one
     */
    void read(PacketBits bits, List<float[]> all, List<float[]> sounding, int size, float[] woven) {
        if (type < 2 || sounding.isEmpty() || all.size() == 1) {
            readVectors(bits, sounding, size);
            return;
        }
        int channels = all.size();
        Arrays.fill(woven, 0, size * channels, 0);
        readVectors(bits, List.of(woven), size * channels);
        for (int channel = 0; channel < channels; channel++) {
            float[] spectrum = all.get(channel);
            for (int n = 0; n < size; n++) {
                spectrum[n] = woven[n * channels + channel];
            }
        }
    }

    private void readVectors(PacketBits bits, List<float[]> vectors, int size) {
        int partitions = Math.max(0, Math.min(end, size) - begin) / partitionSize;
        byte[][] classes = new byte[vectors.size()][partitions];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int partition = 0; partition < partitions && !bits.overran(); partition++) {
                if (pass == 0 && partition % classBook.dimensions() == 0) {
                    readClasses(bits, classes, partition);
                }
                for (int n = 0; n < classes.length; n++) {
                    Codebook book = books[classes[n][partition] * PASSES + pass];
                    int from = begin + partition * partitionSize;
                    if (book != null && type == 0) {
                        book.addInterleaved(bits, vectors.get(n), from, from + partitionSize);
                    } else if (book != null) {
                        book.addInTurn(bits, vectors.get(n), from, from + partitionSize);
                    }
                }
            }
        }
    }

    /** One codeword holds the classes of several partitions, as its digits. */
    private void readClasses(PacketBits bits, byte[][] classes, int first) {
        for (byte[] ofVector : classes) {
            int digits = classBook.read(bits);
            for (int n = first + classBook.dimensions() - 1; n >= first; n--, digits /= classCount) {
                if (n < ofVector.length) {
                    ofVector[n] = (byte) (digits % classCount);
                }
            }
        }
    }
}
