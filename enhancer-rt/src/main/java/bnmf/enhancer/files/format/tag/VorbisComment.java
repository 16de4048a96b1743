package bnmf.enhancer.files.format.tag;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.fault.Text;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tags of FLAC and Ogg: a vendor, and a list of NAME=value in UTF-8. */
public final class VorbisComment {
    /** The name under which Ogg holds a cover. */
    public static final String PICTURE = "METADATA_BLOCK_PICTURE";

    private static final Pattern CHAPTER_TIME = Pattern.compile("(\\d{1,4}):(\\d\\d):(\\d\\d(?:\\.\\d+)?)");
    private static final int MAX_CHAPTERS = 1000;

    private VorbisComment() {}

    /** Adds the comments to the tags, and returns the vendor. */
    public static String read(ByteBuffer block, Tags tags) {
        block.order(ByteOrder.LITTLE_ENDIAN);
        String vendor = "";
        try {
            vendor = Bytes.text(Bytes.take(block, block.getInt()));
            for (long left = Integer.toUnsignedLong(block.getInt()); left > 0; left--) {
                add(ByteBuffer.wrap(Bytes.take(block, block.getInt())), tags);
            }
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            tags.damaged();
        }
        findChapters(tags);
        return vendor;
    }

    /** Returns a block of the texts and chapters, and of one's own fields after them. */
    public static byte[] write(Tags tags, List<Tags.Field> more) {
        List<Tags.Field> fields = new ArrayList<>(tags.fields());
        fields.addAll(chapterFields(tags));
        fields.addAll(more);
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        putText(block, "enhancer");
        putNumber(block, fields.size());
        fields.forEach(field -> putText(block, field.name().replaceAll("[^ -<>-}]", "_") + "=" + field.value()));
        return block.toByteArray();
    }

    /** Returns the chapters as comments: CHAPTER001=00:01:30.000 and CHAPTER001NAME=title. */
    public static List<Tags.Field> chapterFields(Tags tags) {
        List<Tags.Field> fields = new ArrayList<>();
        for (Tags.Chapter chapter : tags.chapters()) {
            String name = Text.format("CHAPTER%03d", fields.size() / 2);
            long start = chapter.start();
            fields.add(new Tags.Field(
                    name,
                    Text.format("%02d:%02d:%06.3f", start / 3_600_000, start / 60_000 % 60, start % 60_000 / 1e3)));
            fields.add(new Tags.Field(name + "NAME", chapter.title()));
        }
        return fields;
    }

    private static void add(ByteBuffer comment, Tags tags) {
        int equals = 0;
        while (equals < comment.limit() && comment.get(equals) != '=') {
            equals++;
        }
        String name = Bytes.id(comment, equals);
        comment.position(Math.min(equals + 1, comment.limit()));
        if (name.equalsIgnoreCase(PICTURE)) {
            Cover.read(Base64.getMimeDecoder().decode(comment), tags);
        } else {
            tags.add(name, Bytes.text(Bytes.rest(comment)));
        }
    }

    private static void findChapters(Tags tags) {
        tags.fields().stream()
                .filter(field -> field.name().regionMatches(true, 0, "CHAPTER", 0, 7))
                .filter(field -> field.name().matches("(?i)CHAPTER\\d+"))
                .limit(MAX_CHAPTERS)
                .toList()
                .forEach(field -> {
                    Matcher time = CHAPTER_TIME.matcher(field.value());
                    if (time.matches()) {
                        long minutes = 60 * Long.parseLong(time.group(1)) + Long.parseLong(time.group(2));
                        long start = 60_000 * minutes + Math.round(1000 * Double.parseDouble(time.group(3)));
                        tags.remove(field.name());
                        tags.add(new Tags.Chapter(
                                start, 0, tags.remove(field.name() + "NAME").orElse("")));
                    }
                });
    }

    private static void putText(ByteArrayOutputStream block, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        putNumber(block, bytes.length);
        block.writeBytes(bytes);
    }

    private static void putNumber(ByteArrayOutputStream block, int number) {
        block.writeBytes(
                ByteBuffer.allocate(4).putInt(Integer.reverseBytes(number)).array());
    }
}
