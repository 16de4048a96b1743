package bnmf.enhancer.files.format.vorbis;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.PacketBits;
import bnmf.enhancer.files.format.UnsupportedFormatException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a stream's identification and setup headers say: all that its packets refer to (Vorbis I, section 4.2). */
final class Setup {
    /** A header's type and the word "vorbis". */
    static final int SIGNATURE_BYTES = 7;

    /** Several times what the largest encoder settings need. */
    private static final int CODEBOOK_NUMBERS = 1 << 21;

    /** Two channels that are coded as magnitude and angle. */
    record Coupling(int magnitude, int angle) {}

    /** Channels that share a floor and a residue. */
    record Submap(Floor floor, Residue residue, List<Integer> channels) {}

    /** How a packet's channels are coded. */
    record Mapping(List<Coupling> couplings, List<Submap> submaps) {
        Floor floorOf(int channel) {
            int submap = 0;
            while (!submaps.get(submap).channels().contains(channel)) {
                submap++;
            }
            return submaps.get(submap).floor();
        }
    }

    /** What a packet starts by naming. */
    record Mode(boolean isLong, Mapping mapping) {}

    final int channels;
    final int sampleRate;
    final int bitRate;
    final int shortBlock;
    final int longBlock;
    final List<Mode> modes = new ArrayList<>();

    private final PacketBits bits = new PacketBits();
    private final List<Floor> floors = new ArrayList<>();
    private final List<Residue> residues = new ArrayList<>();

    Setup(byte[] identification, byte[] setup) throws IOException, BadFrameException {
        BadFrameException.unless(identification.length >= 30 && setup.length > SIGNATURE_BYTES && setup[0] == 5);
        ByteBuffer fields = ByteBuffer.wrap(identification).order(ByteOrder.LITTLE_ENDIAN);
        channels = fields.get(11) & 0xff;
        sampleRate = fields.getInt(12);
        bitRate = Math.max(0, fields.getInt(20));
        shortBlock = 1 << (fields.get(28) & 15);
        longBlock = 1 << (fields.get(28) >> 4 & 15);
        BadFrameException.unless(
                fields.getInt(7) == 0 && shortBlock >= 64 && shortBlock <= longBlock && longBlock <= 8192);
        Decoder.checkLimits(Integer.toUnsignedLong(sampleRate), channels);

        bits.load(setup, SIGNATURE_BYTES, setup.length, true);
        readFloorsAndResidues(readCodebooks());
        List<Mapping> mappings = new ArrayList<>();
        for (int left = bits.lowFirst(6); left >= 0; left--) {
            mappings.add(readMapping());
        }
        for (int left = bits.lowFirst(6); left >= 0; left--) {
            boolean isLong = bits.flag();
            BadFrameException.unless(bits.lowFirst(32) == 0);
            modes.add(new Mode(isLong, pick(mappings, bits.lowFirst(8))));
        }
        BadFrameException.unless(bits.flag());
    }

    static <T> T pick(List<T> items, int number) throws BadFrameException {
        BadFrameException.unless(number < items.size());
        return items.get(number);
    }

    private List<Codebook> readCodebooks() throws BadFrameException {
        List<Codebook> books = new ArrayList<>();
        int room = CODEBOOK_NUMBERS;
        for (int left = bits.lowFirst(8); left >= 0; left--) {
            Codebook book = new Codebook(bits, room);
            room -= (int) book.size();
            books.add(book);
        }
        return books;
    }

    private void readFloorsAndResidues(List<Codebook> books) throws IOException, BadFrameException {
        // Placeholders for transforms in time, which were never defined.
        for (int left = bits.lowFirst(6); left >= 0; left--) {
            BadFrameException.unless(bits.lowFirst(16) == 0);
        }
        for (int left = bits.lowFirst(6); left >= 0; left--) {
            int type = bits.lowFirst(16);
            BadFrameException.unless(type <= 1 && !bits.overran());
            if (type == 0) {
                throw new UnsupportedFormatException("Vorbis with the floor of its early betas");
            }
            floors.add(new Floor(bits, books));
        }
        for (int left = bits.lowFirst(6); left >= 0; left--) {
            residues.add(new Residue(bits, books));
        }
    }

    private Mapping readMapping() throws BadFrameException {
        BadFrameException.unless(bits.lowFirst(16) == 0);
        int count = bits.flag() ? bits.lowFirst(4) + 1 : 1;
        List<Coupling> couplings = new ArrayList<>();
        for (int left = bits.flag() ? bits.lowFirst(8) : -1; left >= 0; left--) {
            int magnitude = bits.lowFirst(Codebook.width(channels - 1));
            int angle = bits.lowFirst(Codebook.width(channels - 1));
            BadFrameException.unless(magnitude != angle && Math.max(magnitude, angle) < channels);
            couplings.add(new Coupling(magnitude, angle));
        }
        BadFrameException.unless(bits.lowFirst(2) == 0);
        List<List<Integer>> members =
                Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
        for (int channel = 0; channel < channels; channel++) {
            pick(members, count > 1 ? bits.lowFirst(4) : 0).add(channel);
        }
        List<Submap> submaps = new ArrayList<>();
        for (List<Integer> ofSubmap : members) {
            bits.skip(8);
            submaps.add(new Submap(pick(floors, bits.lowFirst(8)), pick(residues, bits.lowFirst(8)), ofSubmap));
        }
        return new Mapping(couplings, submaps);
    }
}
