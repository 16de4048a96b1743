package bnmf.enhancer.files.format.tag;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/** The tag of Monkey's Audio, which MP3 files get from players and from loudness tools. */
public final class ApeTag {
    /** The size of the footer, and of the optional header. */
    public static final int FOOTER_BYTES = 32;

    private static final int KIND_FLAGS = 0b110;

    private ApeTag() {}

    /** Adds those of the items that the tags still lack. */
    public static void read(ByteBuffer items, Tags tags) {
        items.order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (items.hasRemaining()) {
                int length = items.getInt();
                boolean isText = (items.getInt() & KIND_FLAGS) == 0;
                String name = Bytes.text(Bytes.untilZero(items, 1)).toUpperCase(Locale.ROOT);
                ByteBuffer value = ByteBuffer.wrap(Bytes.take(items, length));
                if (isText) {
                    tags.addIfAbsent(commonName(name), Bytes.text(value.array()).replace("\0", "; "));
                } else if (name.startsWith("COVER ART") && tags.covers().isEmpty()) {
                    tags.add(Cover.of(Cover.FRONT, Bytes.text(Bytes.untilZero(value, 1)), Bytes.rest(value)));
                }
            }
        } catch (BufferUnderflowException e) {
            tags.damaged();
        }
    }

    private static String commonName(String name) {
        return name.equals("YEAR")
                ? "DATE"
                : FieldName.from(FieldName.In.FFMPEG, name.replace(' ', '_')).orElse(name);
    }
}
