package bnmf.enhancer.files.format.tag;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * A picture in a tag.
 *
 * @param role the picture type of ID3 and FLAC, in which 3 is the front cover
 * @param mediaType as in "image/png"
 * @param description may be empty
 * @param dimensions FLAC's 16 bytes of width, height, depth and colours, which are zeros where unknown
 * @param image the picture's file
 */
@SuppressWarnings("ArrayRecordComponent")
public record Cover(int role, String mediaType, String description, byte[] dimensions, byte[] image) {
    public static final int FRONT = 3;

    private static final int DIMENSION_BYTES = 16;

    /** Creates a cover whose type is told from its content, because tags often misstate it. */
    public static Cover of(int role, String description, byte[] image) {
        String type = switch (image.length == 0 ? 0 : image[0] & 0xff) {
            case 0x89 -> "png";
            case 'G' -> "gif";
            case 'B' -> "bmp";
            case 'R' -> "webp";
            default -> "jpeg";
        };
        return new Cover(role, "image/" + type, description, new byte[DIMENSION_BYTES], image);
    }

    /** Reads FLAC's picture block, which Ogg uses too. */
    public static void read(ByteBuffer block, Tags tags) {
        try {
            tags.add(new Cover(
                    block.getInt(),
                    Bytes.id(block, block.getInt()),
                    Bytes.text(Bytes.take(block, block.getInt())),
                    Bytes.take(block, DIMENSION_BYTES),
                    Bytes.take(block, block.getInt())));
        } catch (BufferUnderflowException e) {
            tags.damaged();
        }
    }

    /** Says whether its content starts as that of the named type does, for the two types that all players show. */
    public boolean isJpegOrPng() {
        return image.length > 0 && image[0] == (byte) (mediaType.equals("image/png") ? 0x89 : 0xff);
    }

    /** Returns FLAC's picture block. */
    public byte[] block() {
        byte[] type = mediaType.getBytes(ISO_8859_1);
        byte[] text = description.getBytes(UTF_8);
        return ByteBuffer.allocate(16 + DIMENSION_BYTES + type.length + text.length + image.length)
                .putInt(role)
                .putInt(type.length)
                .put(type)
                .putInt(text.length)
                .put(text)
                .put(dimensions)
                .putInt(image.length)
                .put(image)
                .array();
    }
}
