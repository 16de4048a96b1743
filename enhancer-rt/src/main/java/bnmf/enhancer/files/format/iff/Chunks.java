package bnmf.enhancer.files.format.iff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.tag.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Walks the chunks of a RIFF or IFF stream without trusting their sizes. */
final class Chunks {
    /** The stream's kind, its size and its form. */
    static final int SIGNATURE_BYTES = 12;

    private static final int HEADER_BYTES = 8;

    private final ByteSource source;
    private final ByteOrder order;
    private final String container;
    private String id = "";
    private long size;
    private long end;

    /** Starts after the stream's signature. */
    Chunks(ByteSource source, ByteOrder order, String container) {
        this.source = source;
        this.order = order;
        this.container = container;
        end = source.position();
    }

    /** Returns a chunk as it is written, padded to an even size. */
    static byte[] of(String id, byte[] content, ByteOrder order) {
        return ByteBuffer.allocate(HEADER_BYTES + content.length + content.length % 2)
                .order(order)
                .put(id.getBytes(ISO_8859_1))
                .putInt(content.length)
                .put(content)
                .array();
    }

    /** Moves to the next chunk, which must be there, and returns its name. */
    String next() throws IOException {
        if (!advance()) {
            throw endsEarly();
        }
        return id;
    }

    long size() {
        return size;
    }

    /** Returns the first bytes of the chunk: at least {@code least}, and {@code most} if it has them. */
    ByteBuffer start(int least, int most) throws IOException {
        if (size < least) {
            throw invalid("its '" + id.strip() + "' chunk has only " + size + " bytes");
        }
        ByteBuffer content = source.take((int) Math.min(size, most));
        if (content.limit() < Math.min(size, most)) {
            throw endsEarly();
        }
        return content.order(order);
    }

    /** Hands the present chunk to a reader of tags, if it is one and is whole. */
    void readTag(ChunkTags tags) throws IOException {
        if (tags.wants(id, size)) {
            ByteBuffer content = source.take((int) size);
            if (content.limit() == size) {
                tags.read(id, content);
            }
        }
    }

    /** In a file, reads the tags that follow the samples, which are the present chunk's next so many bytes. */
    void readTagsAfter(long bytes, ChunkTags tags) throws IOException {
        long home = source.position();
        if (bytes < source.size() - home) {
            end = home + bytes;
            size = bytes;
            while (advance() && isName(id) && end <= source.size()) {
                readTag(tags);
            }
            source.seek(home);
        }
    }

    /** Tells a chunk that really is empty, and is followed by tags, from one whose samples follow a size of zero. */
    boolean anotherFollows() throws IOException {
        ByteBuffer next = source.look(HEADER_BYTES).order(order);
        return next.limit() == HEADER_BYTES && isName(Bytes.id(next, 4)) && next.getInt() >>> 24 == 0;
    }

    IOException invalid(String cause) {
        return new IOException("the " + container + " header is invalid: " + cause);
    }

    static boolean isName(String id) {
        return id.matches("[A-Za-z_(][\\w )]{3}");
    }

    private boolean advance() throws IOException {
        source.skip(end - source.position());
        // Chunks are padded to an even size, but some writers forget. No name starts with a zero.
        if (size % 2 == 1 && source.peek(0) == 0) {
            source.skip(1);
        }
        if (!source.has(HEADER_BYTES)) {
            return false;
        }
        ByteBuffer header = source.take(HEADER_BYTES).order(order);
        id = Bytes.id(header, 4);
        size = Integer.toUnsignedLong(header.getInt());
        end = source.position() + size;
        return true;
    }

    private IOException endsEarly() {
        return invalid("the file ends before its audio starts");
    }
}
