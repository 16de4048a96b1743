package bnmf.enhancer.files.format.tag;

import java.nio.ByteBuffer;

/** The oldest tag of MP3: 128 bytes of fixed fields at the file's end. */
public final class Id3v1 {
    public static final int BYTES = 128;

    private Id3v1() {}

    /** Adds the texts that the tags still lack. */
    public static void read(ByteBuffer tag, Tags tags) {
        tags.addIfAbsent("TITLE", text(tag, 3, 30));
        tags.addIfAbsent("ARTIST", text(tag, 33, 30));
        tags.addIfAbsent("ALBUM", text(tag, 63, 30));
        tags.addIfAbsent("DATE", text(tag, 93, 4));
        tags.addIfAbsent("COMMENT", text(tag, 97, 30));
        // Writers that know no genre leave 255 or 0, so the blues go unnamed.
        tags.addIfAbsent("GENRE", tag.get(127) == 0 ? "" : Genre.name(tag.get(127) & 0xff));
        if (tag.get(125) == 0 && tag.get(126) != 0) {
            tags.addIfAbsent("TRACKNUMBER", String.valueOf(tag.get(126) & 0xff));
        }
    }

    private static String text(ByteBuffer tag, int offset, int length) {
        return Bytes.text(Bytes.untilZero(tag.slice(offset, length), 1)).strip();
    }
}
