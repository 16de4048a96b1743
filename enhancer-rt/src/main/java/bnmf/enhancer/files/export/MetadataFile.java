package bnmf.enhancer.files.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.files.format.tag.FieldName;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.files.format.tag.VorbisComment;
import java.util.Base64;

/** Tags in ffmpeg's own text format. A file keeps them off its command line, whatever they say and however long they are. */
final class MetadataFile {
    private MetadataFile() {}

    /** Returns the texts and chapters. For Ogg, the chapters and covers are texts too. */
    static byte[] of(Tags tags, boolean forOgg) {
        StringBuilder text = new StringBuilder(";FFMETADATA1\n");
        for (Tags.Field field : tags.joinedFields()) {
            line(text, FieldName.to(FieldName.In.FFMPEG, field.name()).orElse(field.name()), field.value());
        }
        if (forOgg) {
            VorbisComment.chapterFields(tags).forEach(field -> line(text, field.name(), field.value()));
            tags.covers().stream()
                    .limit(1)
                    .forEach(cover -> line(
                            text, VorbisComment.PICTURE, Base64.getEncoder().encodeToString(cover.block())));
        } else {
            for (Tags.Chapter chapter : tags.chapters()) {
                text.append("[CHAPTER]\nTIMEBASE=1/1000\nSTART=")
                        .append(chapter.start())
                        .append('\n');
                text.append("END=").append(chapter.end()).append('\n');
                line(text, "title", chapter.title());
            }
        }
        return text.toString().getBytes(UTF_8);
    }

    private static void line(StringBuilder text, String name, String value) {
        // ffmpeg takes the end of a line for escaped even after an escaped backslash, so a space goes between.
        text.append(escaped(name)).append('=').append(escaped(value)).append(value.endsWith("\\") ? " \n" : "\n");
    }

    private static String escaped(String text) {
        return text.replace('\0', ' ').replaceAll("[=;#\\[\\\\\n\r]", "\\\\$0");
    }
}
