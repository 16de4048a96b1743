package bnmf.enhancer.files.format.ogg;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Crc;
import bnmf.enhancer.files.format.tag.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A page of Ogg (RFC 3533) whose checksum is right.
 *
 * @param bytes all of it, in little-endian order
 * @param junk how many bytes before it belonged to no sound page
 */
public record Page(ByteBuffer bytes, long junk) {
    static final int HEADER_BYTES = 27;

    private static final int CHECKSUM_OFFSET = 22;

    /** Consumes and returns the next page. Where there is none, it consumes the rest and returns null. */
    public static @Nullable Page next(ByteSource source) throws IOException {
        for (long junk = 0; source.has(1); junk += source.skip(1)) {
            if (source.startsWith("OggS\0") && source.has(HEADER_BYTES)) {
                int segments = source.peek(HEADER_BYTES - 1);
                int length = HEADER_BYTES + segments;
                for (int n = 0; n < segments; n++) {
                    length += Math.max(0, source.peek(HEADER_BYTES + n));
                }
                ByteBuffer bytes = source.look(length).order(ByteOrder.LITTLE_ENDIAN);
                int stated = bytes.getInt(CHECKSUM_OFFSET);
                bytes.putInt(CHECKSUM_OFFSET, 0);
                if (bytes.limit() == length && Crc.OGG_PAGE.of(bytes.array(), 0, length) == stated) {
                    source.skip(length);
                    return new Page(bytes.putInt(CHECKSUM_OFFSET, stated), junk);
                }
            }
        }
        return null;
    }

    /** Says whether it starts in the middle of a packet. */
    boolean continues() {
        return (bytes.get(5) & 1) != 0;
    }

    public boolean isFirst() {
        return (bytes.get(5) & 2) != 0;
    }

    public boolean isLast() {
        return (bytes.get(5) & 4) != 0;
    }

    /** Returns the stream's samples up to the last packet that ends here, or -1 if none does. */
    public long granule() {
        return bytes.getLong(6);
    }

    /** Returns the number of the stream that it belongs to. */
    public int serial() {
        return bytes.getInt(14);
    }

    public int sequence() {
        return bytes.getInt(18);
    }

    int segments() {
        return bytes.get(HEADER_BYTES - 1) & 0xff;
    }

    /** Says whether it has a packet of no bytes, which in Theora repeats the last picture. */
    public boolean hasEmptyPacket() {
        boolean inPacket = continues();
        for (int segment = 0; segment < segments(); segment++) {
            int length = bytes.get(HEADER_BYTES + segment) & 0xff;
            if (length == 0 && !inPacket) {
                return true;
            }
            inPacket = length == 255;
        }
        return false;
    }

    /** Says whether it starts a stream of the codec that has this signature. */
    public boolean starts(String signature) {
        int body = HEADER_BYTES + segments();
        return isFirst()
                && bytes.limit() >= body + signature.length()
                && Bytes.id(bytes.slice(body, signature.length()), signature.length())
                        .equals(signature);
    }
}
