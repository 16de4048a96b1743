package bnmf.enhancer.files.format.tag;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Takes the parts of a tag from a buffer. Each throws {@link BufferUnderflowException} for a length that is false. */
public final class Bytes {
    private Bytes() {}

    public static byte[] take(ByteBuffer from, int count) {
        if (count < 0 || count > from.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[count];
        from.get(bytes);
        return bytes;
    }

    public static byte[] rest(ByteBuffer from) {
        return take(from, from.remaining());
    }

    /** Takes the bytes before a zero character of this width, or all if there is none, and passes that zero. */
    public static byte[] untilZero(ByteBuffer from, int width) {
        for (int at = from.position(); at + width <= from.limit(); at += width) {
            if (from.get(at) == 0 && from.get(at + width - 1) == 0) {
                byte[] bytes = take(from, at - from.position());
                from.position(at + width);
                return bytes;
            }
        }
        return rest(from);
    }

    /** Decodes text whose format names no encoding, or one that writers ignore: as UTF-8 if it is that. */
    public static String text(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException legacy) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Takes an identifier, a character to a byte. */
    public static String id(ByteBuffer from, int length) {
        return new String(take(from, length), ISO_8859_1);
    }
}
