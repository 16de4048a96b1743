package bnmf.enhancer.files.format.tag;

import bnmf.enhancer.files.format.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** ID3 and APE tags, which taggers stick before and after MP3, and so also on formats that have no place for them. */
public final class StuckOnTags {
    private StuckOnTags() {}

    /** Consumes the ID3v2 tags at a stream's start, and the zeros with which some writers pad past their size. */
    public static void readLeading(ByteSource source, Tags tags) throws IOException {
        for (int size = id3Size(source); size > 0; size = id3Size(source)) {
            if (tags.hasRoomFor(size, "its ID3 tag")) {
                Id3Reader.read(source.take(size), tags);
            } else {
                source.skip(size);
            }
            while (source.peek(0) == 0) {
                source.skip(1);
            }
        }
    }

    /** Reads the APE and ID3v1 tags at a file's end, and comes back. They yield to the tags that are known. */
    public static void readTrailing(ByteSource source, Tags tags) throws IOException {
        if (source.size() < Id3v1.BYTES + ApeTag.FOOTER_BYTES) {
            return;
        }
        long home = source.position();
        long end = source.size();
        source.seek(end - Id3v1.BYTES);
        ByteBuffer oldest = source.startsWith("TAG") ? source.take(Id3v1.BYTES) : ByteBuffer.allocate(0);
        end -= oldest.limit();
        source.seek(end - ApeTag.FOOTER_BYTES);
        int size = apeSize(source);
        if (size >= ApeTag.FOOTER_BYTES && size <= end && tags.hasRoomFor(size, "its APE tag")) {
            source.seek(end - size);
            ApeTag.read(source.take(size - ApeTag.FOOTER_BYTES), tags);
        }
        if (oldest.limit() == Id3v1.BYTES) {
            Id3v1.read(oldest, tags);
        }
        source.seek(home);
    }

    /** Consumes a tag that stands where a frame was expected, and says whether there was one. */
    public static boolean skip(ByteSource source) throws IOException {
        long size = id3Size(source);
        if (source.startsWith("TAG")) {
            size = Id3v1.BYTES;
        } else if (apeSize(source) > 0) {
            boolean isHeader = (source.peek(23) & 0x20) != 0;
            size = (long) ApeTag.FOOTER_BYTES + (isHeader ? apeSize(source) : 0);
        }
        return source.skip(size) > 0;
    }

    private static int id3Size(ByteSource source) throws IOException {
        return source.startsWith("ID3") ? Id3Reader.size(source.look(Id3Reader.HEADER_BYTES)) : 0;
    }

    private static int apeSize(ByteSource source) throws IOException {
        return source.startsWith("APETAGEX") && source.has(ApeTag.FOOTER_BYTES)
                ? source.look(16).order(ByteOrder.LITTLE_ENDIAN).getInt(12)
                : 0;
    }
}
