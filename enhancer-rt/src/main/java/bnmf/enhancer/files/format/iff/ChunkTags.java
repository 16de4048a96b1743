package bnmf.enhancer.files.format.iff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.files.format.tag.Bytes;
import bnmf.enhancer.files.format.tag.FieldName;
import bnmf.enhancer.files.format.tag.Id3Reader;
import bnmf.enhancer.files.format.tag.Id3Writer;
import bnmf.enhancer.files.format.tag.Tags;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The tags of WAV and AIFF. Every chunk that is not about the samples' values is kept as it is, for an output of the same
 * kind: timecode, iXML, cue points, loops. The texts are read too, for other outputs.
 */
final class ChunkTags {
    /** The format, padding, and peaks, gains or checksums of the old samples. */
    private static final Set<String> NOT_KEPT = Set.of(
            "fmt ", "data", "fact", "ds64", "COMM", "SSND", "FVER", "JUNK", "junk", "PAD ", "FLLR", "PEAK", "levl",
            "MD5 ", "rgad");

    /** Where a broadcast WAV states the sample since midnight at which it starts. */
    private static final int TIME_REFERENCE_OFFSET = 338;

    // Where it states its version, and from version 2 on five figures of loudness and peak.
    private static final int VERSION_OFFSET = 346;
    private static final int LOUDNESS_OFFSET = 412;
    private static final int LOUDNESS_END = 422;

    /** The same figures in iXML. */
    private static final Pattern XML_LOUDNESS = Pattern.compile(
            "<((BWF_)?(LOUDNESS_(VALUE|RANGE)|MAX_TRUE_PEAK_LEVEL|MAX_(MOMENTARY|SHORT_TERM)_LOUDNESS))>[^<]*</\\1>");

    private final Tags tags;
    private final Tags.Home home;
    private final boolean isRifx;

    /** The chunks of a big-endian WAV are not kept, because their numbers would be misread in the output. */
    ChunkTags(Tags tags, Tags.Home home, boolean isRifx) {
        this.tags = tags;
        this.home = home;
        this.isRifx = isRifx;
    }

    boolean wants(String id, long size) {
        return !NOT_KEPT.contains(id) && Chunks.isName(id) && tags.hasRoomFor(size, "its '" + id.strip() + "' chunk");
    }

    void read(String id, ByteBuffer content) {
        byte[] kept = withoutLevels(id, content.array());
        if (!isRifx && (kept.length > 0 || content.limit() == 0)) {
            tags.add(new Tags.Block(home, id, kept));
        }
        if (id.equalsIgnoreCase("id3 ")) {
            // The same texts are often in both places, and ID3 knows their encoding.
            Tags better = new Tags();
            Id3Reader.read(content.duplicate(), better);
            better.joinedFields().forEach(field -> tags.remove(field.name()));
            Id3Reader.read(content, tags);
        } else if (id.equals("LIST")
                && content.limit() >= 4
                && Bytes.id(content, 4).equals("INFO")) {
            readInfo(content.order(isRifx ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
        } else if (id.equals("bext") && !isRifx && content.limit() >= TIME_REFERENCE_OFFSET + Long.BYTES) {
            long samples = content.order(ByteOrder.LITTLE_ENDIAN).getLong(TIME_REFERENCE_OFFSET);
            tags.addIfAbsent("time_reference", Long.toUnsignedString(samples));
            tags.addIfAbsent("description", Bytes.text(Bytes.untilZero(content.limit(256), 1)));
        } else if (home == Tags.Home.AIFF) {
            addText(FieldName.In.AIFF, id, content);
        }
    }

    /** Returns the chunks that a WAV file has before its samples: those that recorders and editors look for there. */
    static byte[] beforeWav(Tags tags) {
        return chunks(tags.blocks(Tags.Home.WAV), ChunkTags::leads, ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the chunks that follow a WAV file's samples. */
    static byte[] afterWav(Tags tags) {
        List<Tags.Block> blocks = tags.blocks(Tags.Home.WAV);
        if (blocks.isEmpty() && !tags.isEmpty()) {
            ByteArrayOutputStream info = new ByteArrayOutputStream();
            info.writeBytes("INFO".getBytes(US_ASCII));
            for (Tags.Field field : tags.joinedFields()) {
                FieldName.to(FieldName.In.WAV, field.name())
                        .ifPresent(id -> info.writeBytes(
                                Chunks.of(id, (field.value() + "\0").getBytes(UTF_8), ByteOrder.LITTLE_ENDIAN)));
            }
            if (info.size() > 4) {
                blocks.add(new Tags.Block(Tags.Home.WAV, "LIST", info.toByteArray()));
            }
            blocks.add(new Tags.Block(Tags.Home.WAV, "id3 ", Id3Writer.write(tags)));
        }
        return chunks(blocks, block -> !leads(block), ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the chunks of an AIFF file. */
    static byte[] ofAiff(Tags tags) {
        List<Tags.Block> blocks = tags.blocks(Tags.Home.AIFF);
        if (blocks.isEmpty() && !tags.isEmpty()) {
            for (Tags.Field field : tags.joinedFields()) {
                FieldName.to(FieldName.In.AIFF, field.name())
                        .ifPresent(id -> blocks.add(
                                new Tags.Block(Tags.Home.AIFF, id, field.value().getBytes(UTF_8))));
            }
            blocks.add(new Tags.Block(Tags.Home.AIFF, "ID3 ", Id3Writer.write(tags)));
        }
        return chunks(blocks, block -> true, ByteOrder.BIG_ENDIAN);
    }

    /** Returns a chunk's content without what it says of the old samples' level. */
    private static byte[] withoutLevels(String id, byte[] content) {
        if (id.equalsIgnoreCase("id3 ")) {
            Tags id3 = new Tags();
            Id3Reader.read(ByteBuffer.wrap(content), id3);
            return id3.levelNames().isEmpty() ? content : Id3Writer.write(id3);
        }
        if (id.equals("bext") && content.length >= LOUDNESS_END && content[VERSION_OFFSET] == 2) {
            byte[] version1 = content.clone();
            version1[VERSION_OFFSET] = 1;
            Arrays.fill(version1, LOUDNESS_OFFSET, LOUDNESS_END, (byte) 0);
            return version1;
        }
        return id.equals("iXML")
                ? XML_LOUDNESS
                        .matcher(new String(content, ISO_8859_1))
                        .replaceAll("")
                        .getBytes(ISO_8859_1)
                : content;
    }

    private static boolean leads(Tags.Block block) {
        return block.id().equals("bext") || block.id().equals("iXML");
    }

    private static byte[] chunks(List<Tags.Block> blocks, Predicate<Tags.Block> wanted, ByteOrder order) {
        ByteArrayOutputStream chunks = new ByteArrayOutputStream();
        for (Tags.Block block : blocks) {
            if (wanted.test(block)) {
                chunks.writeBytes(Chunks.of(block.id(), block.content(), order));
            }
        }
        return chunks.toByteArray();
    }

    private void readInfo(ByteBuffer list) {
        try {
            while (list.remaining() >= 8) {
                String id = Bytes.id(list, 4);
                addText(
                        FieldName.In.WAV,
                        id.equals("ITRK") ? "IPRT" : id,
                        ByteBuffer.wrap(Bytes.take(list, list.getInt())));
                while (list.hasRemaining() && list.get(list.position()) == 0) {
                    list.get();
                }
            }
        } catch (BufferUnderflowException e) {
            tags.damaged();
        }
    }

    private void addText(FieldName.In format, String id, ByteBuffer text) {
        FieldName.from(format, id).ifPresent(name -> tags.addIfAbsent(name, Bytes.text(Bytes.untilZero(text, 1))));
    }
}
