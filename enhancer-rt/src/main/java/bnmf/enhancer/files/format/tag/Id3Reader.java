package bnmf.enhancer.files.format.tag;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Set;

/** Reads ID3v2.2 to 2.4. Each frame is also kept as it is, for an output that holds ID3. */
public final class Id3Reader {
    public static final int HEADER_BYTES = 10;

    /** These say how the input was encoded, or point at its bytes. */
    private static final Set<String> OF_THE_ENCODING =
            Set.of("TSSE", "TLEN", "TSIZ", "TSS", "TLE", "TSI", "MLLT", "ASPI", "SEEK");

    /** The frames of relative volume and of ReplayGain's first form. */
    private static final Set<String> OF_THE_LEVEL = Set.of("RVA", "RVAD", "RVA2", "XRVA", "RGAD");

    private final int version;
    private final boolean allUnsynchronised;
    private final Tags tags;
    private String dayAndMonth = "";

    private Id3Reader(int version, boolean allUnsynchronised, Tags tags) {
        this.version = version;
        this.allUnsynchronised = allUnsynchronised;
        this.tags = tags;
    }

    /** Returns the size of the whole tag that starts with this header, or 0 if it is none. */
    public static int size(ByteBuffer header) {
        if (header.limit() < HEADER_BYTES || header.getInt(0) >>> 8 != 0x494433 || (header.get(3) & 0xff) > 4) {
            return 0;
        }
        boolean hasFooter = (header.get(5) & 0x10) != 0;
        return sevenBitsToAByte(header.getInt(6)) + (hasFooter ? 2 : 1) * HEADER_BYTES;
    }

    /** Adds a tag's texts, covers, chapters and frames. */
    public static void read(ByteBuffer tag, Tags tags) {
        if (size(tag) == 0) {
            tags.damaged();
            return;
        }
        int version = tag.get(3);
        boolean unsynchronised = tag.get(5) < 0;
        int length = Math.min(sevenBitsToAByte(tag.getInt(6)), tag.limit() - HEADER_BYTES);
        ByteBuffer frames = tag.slice(HEADER_BYTES, length);
        frames = unsynchronised && version < 4 ? resynchronise(frames) : frames;
        try {
            if (version > 2 && (tag.get(5) & 0x40) != 0) {
                int extendedHeader = frames.getInt();
                Bytes.take(frames, version == 3 ? extendedHeader : sevenBitsToAByte(extendedHeader) - 4);
            }
            Id3Reader reader = new Id3Reader(version, unsynchronised && version == 4, tags);
            while (reader.hasFrame(frames, frames.position())) {
                reader.add(reader.frame(frames));
            }
            reader.completeDate();
        } catch (BufferUnderflowException e) {
            tags.damaged();
        }
    }

    private record Frame(String id, ByteBuffer content) {}

    private boolean hasFrame(ByteBuffer frames, long at) {
        if (at < 0 || at + (version > 2 ? HEADER_BYTES : 6) > frames.limit()) {
            return false;
        }
        return Bytes.id(frames.slice((int) at, 3), 3).matches("[A-Z][A-Z0-9]{2}");
    }

    private Frame frame(ByteBuffer frames) {
        if (version <= 2) {
            String id = Bytes.id(frames, 3);
            return new Frame(id, ByteBuffer.wrap(Bytes.take(frames, frames.getChar() << 8 | (frames.get() & 0xff))));
        }
        String id = Bytes.id(frames, 4);
        int size = frames.getInt();
        int flags = frames.getChar();
        ByteBuffer content = ByteBuffer.wrap(Bytes.take(frames, version == 4 ? sizeInVersion4(frames, size) : size));
        if ((flags & (version == 4 ? 0x0c : 0xc0)) != 0) {
            tags.lose("a compressed or encrypted ID3 frame is left out");
            return new Frame(id, ByteBuffer.allocate(0));
        }
        content = allUnsynchronised || (version == 4 && (flags & 2) != 0) ? resynchronise(content) : content;
        boolean namesGroup = (flags & (version == 4 ? 0x40 : 0x20)) != 0;
        boolean statesLength = version == 4 && (flags & 1) != 0;
        Bytes.take(content, (namesGroup ? 1 : 0) + (statesLength ? 4 : 0));
        return new Frame(id, content.slice());
    }

    /** Some writers give version 2.4 the plain sizes of 2.3. The right one leads to a frame. */
    private int sizeInVersion4(ByteBuffer frames, int plain) {
        int proper = sevenBitsToAByte(plain);
        long at = frames.position();
        boolean isPlain = (plain & 0x80808080) != 0 || (!hasFrame(frames, at + proper) && hasFrame(frames, at + plain));
        return isPlain ? plain : proper;
    }

    private void add(Frame frame) {
        String id = frame.id();
        ByteBuffer content = frame.content();
        if (!content.hasRemaining() || OF_THE_ENCODING.contains(id)) {
            return;
        }
        if (OF_THE_LEVEL.contains(id) || (id.equals("PRIV") && Tags.statesLevel(text(content.duplicate(), 0)))) {
            tags.dropLevel(id);
            return;
        }
        String name = FieldName.from(FieldName.In.ID3, id).orElse("");
        int encoding = content.get();
        switch (id) {
            case "APIC", "PIC" -> {
                Bytes.take(content, version > 2 ? Bytes.untilZero(content.slice(), 1).length + 1 : 3);
                tags.add(Cover.of(content.get() & 0xff, text(content, encoding), Bytes.rest(content)));
            }
            case "CHAP" -> chapter(content.rewind());
            case "TXXX", "TXX", "COMM", "COM", "USLT", "ULT" -> {
                // The language, which only a comment and lyrics have.
                Bytes.take(content, name.isEmpty() ? 0 : 3);
                String description = text(content, encoding);
                if (description.equalsIgnoreCase("iTunSMPB")) {
                    return;
                }
                if (Tags.statesLevel(description)) {
                    tags.dropLevel(description);
                    return;
                }
                boolean isNamed = name.isEmpty() || description.startsWith("iTun");
                tags.add(isNamed ? description : name, text(content, encoding));
            }
            case "TDAT", "TDA" -> dayAndMonth = text(content, encoding);
            case "WXXX", "WXX" -> {
                String description = text(content, encoding);
                tags.add(description.isEmpty() ? "URL" : description, text(content, 0));
            }
            default -> {
                if (id.startsWith("W")) {
                    tags.add(id, text(content.rewind(), 0));
                }
                // A text that has no common name goes by its frame's.
                while (id.startsWith("T") && content.hasRemaining()) {
                    String text = text(content, encoding);
                    tags.add(name.isEmpty() ? id : name, name.equals("GENRE") ? Genre.spell(text) : text);
                }
            }
        }
        if (version > 2) {
            tags.add(new Tags.Block(
                    version == 3 ? Tags.Home.ID3_V3 : Tags.Home.ID3_V4, id, Bytes.rest(content.rewind())));
        }
    }

    /** Before version 2.4 the year has a frame of its own. */
    private void completeDate() {
        String year = tags.get("DATE").orElse("");
        if (year.matches("\\d{4}") && dayAndMonth.matches("\\d{4}")) {
            tags.remove("DATE");
            tags.add("DATE", year + "-" + dayAndMonth.substring(2) + "-" + dayAndMonth.substring(0, 2));
        }
    }

    private void chapter(ByteBuffer content) {
        Bytes.untilZero(content, 1);
        long start = Integer.toUnsignedLong(content.getInt());
        long end = Integer.toUnsignedLong(content.getInt());
        Bytes.take(content, 8);
        String title = "";
        while (hasFrame(content, content.position())) {
            Frame part = frame(content);
            title = part.id().equals("TIT2")
                    ? text(part.content(), part.content().get())
                    : title;
        }
        tags.add(new Tags.Chapter(start, end, title));
    }

    private static String text(ByteBuffer content, int encoding) {
        return switch (encoding) {
            case 1 -> new String(Bytes.untilZero(content, 2), UTF_16);
            case 2 -> new String(Bytes.untilZero(content, 2), UTF_16BE);
            default -> Bytes.text(Bytes.untilZero(content, 1));
        };
    }

    /** Drops the zero that was put after each 0xff, so that no player would take the tag for a frame of audio. */
    private static ByteBuffer resynchronise(ByteBuffer escaped) {
        ByteBuffer plain = ByteBuffer.allocate(escaped.limit());
        for (int n = 0; n < escaped.limit(); n++) {
            if (n == 0 || escaped.get(n) != 0 || escaped.get(n - 1) != -1) {
                plain.put(escaped.get(n));
            }
        }
        return plain.flip();
    }

    private static int sevenBitsToAByte(int size) {
        return (size & 0x7f) | (size >> 1 & 0x7f << 7) | (size >> 2 & 0x7f << 14) | (size >> 3 & 0x7f << 21);
    }
}
