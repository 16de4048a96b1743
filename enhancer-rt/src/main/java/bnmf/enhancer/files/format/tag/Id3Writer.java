package bnmf.enhancer.files.format.tag;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Writes ID3v2: the input's own frames if it had any, and frames for what other tags added. */
public final class Id3Writer {
    /** A table of contents counts its entries in one byte. */
    private static final int MAX_CHAPTERS = 255;

    private final int version;
    private final ByteArrayOutputStream frames = new ByteArrayOutputStream();

    private Id3Writer(int version) {
        this.version = version;
    }

    /** Returns a whole tag, or no bytes if there is nothing to say. */
    public static byte[] write(Tags tags) {
        List<Tags.Block> older = tags.blocks(Tags.Home.ID3_V3);
        Id3Writer writer = new Id3Writer(older.isEmpty() ? 4 : 3);
        (older.isEmpty() ? tags.blocks(Tags.Home.ID3_V4) : older)
                .forEach(block -> writer.frames.writeBytes(writer.frame(block.id(), block.content())));
        Tags written = new Tags();
        Id3Reader.read(ByteBuffer.wrap(writer.tag()), written);
        tags.joinedFields().stream()
                .filter(field -> written.get(field.name()).isEmpty())
                .forEach(writer::add);
        if (written.covers().isEmpty()) {
            tags.covers().forEach(writer::add);
        }
        if (written.chapters().isEmpty() && !tags.chapters().isEmpty()) {
            writer.addChapters(tags.chapters().stream().limit(MAX_CHAPTERS).toList());
        }
        return writer.frames.size() == 0 ? new byte[0] : writer.tag();
    }

    private byte[] tag() {
        byte[] start = {'I', 'D', '3', (byte) version, 0, 0};
        return join(start, number(sevenBitsToAByte(frames.size())), frames.toByteArray());
    }

    private void add(Tags.Field field) {
        String id = FieldName.to(FieldName.In.ID3, field.name()).orElse("TXXX");
        byte[] lead = switch (id) {
            case "TXXX" -> text(field.name() + "\0");
            case "COMM", "USLT" -> join("und".getBytes(US_ASCII), text("\0"));
            default -> new byte[0];
        };
        frames.writeBytes(
                frame(id.equals("TDRC") && version == 3 ? "TYER" : id, encoding(), lead, text(field.value())));
    }

    private void add(Cover cover) {
        byte[] type = (cover.mediaType() + "\0" + (char) (cover.role() & 0xff)).getBytes(ISO_8859_1);
        frames.writeBytes(frame("APIC", encoding(), type, text(cover.description() + "\0"), cover.image()));
    }

    private void addChapters(List<Tags.Chapter> chapters) {
        // An ordered table at the top level.
        StringBuilder contents = new StringBuilder("toc\0\3").append((char) chapters.size());
        for (int n = 0; n < chapters.size(); n++) {
            Tags.Chapter chapter = chapters.get(n);
            String id = "ch" + n + "\0";
            contents.append(id);
            byte[] times = join(number((int) chapter.start()), number((int) chapter.end()), number(-1), number(-1));
            frames.writeBytes(
                    frame("CHAP", id.getBytes(US_ASCII), times, frame("TIT2", encoding(), text(chapter.title()))));
        }
        frames.writeBytes(frame("CTOC", contents.toString().getBytes(ISO_8859_1)));
    }

    private byte[] frame(String id, byte[]... parts) {
        byte[] content = join(parts);
        int size = version == 4 ? sevenBitsToAByte(content.length) : content.length;
        return join(id.getBytes(ISO_8859_1), number(size), new byte[2], content);
    }

    /** Version 2.3 has no UTF-8. */
    private byte[] encoding() {
        return new byte[] {(byte) (version == 4 ? 3 : 1)};
    }

    private byte[] text(String text) {
        return text.getBytes(version == 4 ? UTF_8 : UTF_16);
    }

    private static byte[] number(int value) {
        return ByteBuffer.allocate(4).putInt(value).array();
    }

    private static byte[] join(byte[]... parts) {
        ByteBuffer whole = ByteBuffer.allocate(
                Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(whole::put);
        return whole.array();
    }

    private static int sevenBitsToAByte(int size) {
        return (size & 0x7f) | (size << 1 & 0x7f00) | (size << 2 & 0x7f0000) | (size << 3 & 0x7f000000);
    }
}
