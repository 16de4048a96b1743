package bnmf.enhancer.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import java.util.zip.CRC32;

/** What surrounds the content of every model file: a signature, a version, a length and a checksum. */
final class Envelope {
    private static final int MAX_CONTENT_BYTES = 16 << 20;
    private static final byte[] SIGNATURE = "BNMF".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = SIGNATURE.length + 2 * Integer.BYTES;

    private Envelope() {}

    /** Returns a file's buffer with its header written, ready for exactly this much content. */
    static ByteBuffer begin(int version, int contentBytes) {
        return littleEndian(new byte[HEADER_BYTES + contentBytes + Integer.BYTES])
                .put(SIGNATURE)
                .putInt(version)
                .putInt(contentBytes);
    }

    /** Adds the checksum and returns the file. */
    static byte[] seal(ByteBuffer file) {
        CRC32 checksum = new CRC32();
        checksum.update(file.array(), 0, file.position());
        return file.putInt((int) checksum.getValue()).array();
    }

    /** Checks a file and parses its content. The parser objects with an {@link IllegalArgumentException}. */
    static <T> T open(InputStream in, int newestVersion, Function<ByteBuffer, T> parser) throws IOException {
        ByteBuffer content = checkedContent(in, newestVersion);
        try {
            T parsed = parser.apply(content);
            if (content.hasRemaining()) {
                throw new ModelException("the model is invalid: it is longer than its sizes say");
            }
            return parsed;
        } catch (BufferUnderflowException e) {
            throw new ModelException("the model is invalid: it is shorter than its sizes say");
        } catch (IllegalArgumentException e) {
            throw new ModelException("the model is invalid: " + e.getMessage());
        }
    }

    private static ByteBuffer checkedContent(InputStream in, int newestVersion) throws IOException {
        byte[] header = readUpTo(in, HEADER_BYTES);
        if (header.length < HEADER_BYTES || !Arrays.equals(SIGNATURE, Arrays.copyOf(header, SIGNATURE.length))) {
            throw new ModelException("not a model file; make one with 'enhancer train'");
        }
        int version = littleEndian(header).getInt(SIGNATURE.length);
        if (version < 1 || version > newestVersion) {
            throw new ModelException(
                    "the model has format version " + version + " and this release reads up to version " + newestVersion
                            + "; it is damaged or needs a later release");
        }
        int length = littleEndian(header).getInt(SIGNATURE.length + Integer.BYTES);
        if (length < 0 || length > MAX_CONTENT_BYTES) {
            throw damaged("its length is past the limit of 16 MiB");
        }
        byte[] rest = readUpTo(in, length + Integer.BYTES + 1);
        if (rest.length != length + Integer.BYTES) {
            throw damaged(rest.length > length + Integer.BYTES ? "it has bytes after its end" : "it is cut short");
        }
        CRC32 checksum = new CRC32();
        checksum.update(header);
        checksum.update(rest, 0, length);
        if ((int) checksum.getValue() != littleEndian(rest).getInt(length)) {
            throw damaged("its checksum is wrong");
        }
        return littleEndian(Arrays.copyOf(rest, length));
    }

    /** Older Androids lack the stream's own method for this. */
    private static byte[] readUpTo(InputStream in, int most) throws IOException {
        byte[] bytes = new byte[most];
        int filled = 0;
        while (filled < most) {
            int count = in.read(bytes, filled, most - filled);
            if (count < 0) {
                break;
            }
            filled += count;
        }
        return Arrays.copyOf(bytes, filled);
    }

    private static ModelException damaged(String cause) {
        return new ModelException("the model is damaged: " + cause + "; copy or train it again");
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
