package bnmf.enhancer.files;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.tag.Bytes;
import bnmf.enhancer.files.format.tag.StuckOnTags;
import bnmf.enhancer.files.format.tag.Tags;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a file in a folder seems to be, from its name and its first bytes. */
public enum Likeness {
    /** It holds audio, or is named as if it did, and so deserves an error if it cannot be read. */
    AUDIO,

    /** The same, of video. */
    VIDEO,

    /** Only ffmpeg can tell. */
    UNKNOWN,

    /** Text, a picture, a document or an archive. */
    OTHER;

    private static final Pattern AUDIO_NAME =
            Pattern.compile("(?is)(?!\\._).*\\.(wav|wave|rf64|aiff?|aifc|flac|ogg|oga|opus|mp3|m4a|aac|wma)");
    private static final Pattern VIDEO_NAME =
            Pattern.compile("(?is)(?!\\._).*\\.(mp4|m4v|mov|mkv|webm|avi|m2?ts|ts|mpe?g|vob|wmv|flv|3gp|ogv|mxf)");
    private static final Pattern OTHER_START = Pattern.compile(
            "(?s)\\xff\\xd8\\xff|\\x89PNG|GIF8|II\\*\\x00|MM\\x00\\*|RIFF....WEBP|....ftyp|%PDF|PK\\x03\\x04|\\x1f\\x8b"
                    + "|\\x7fELF|\\x00\\x05\\x16\\x07|[^\\x00-\\x08\\x0e-\\x1a]*+\\z");

    static Likeness of(Path file) {
        String name = String.valueOf(file.getFileName());
        if (AUDIO_NAME.matcher(name).matches()) {
            return AUDIO;
        }
        try (ByteSource source = ByteSource.of(file)) {
            StuckOnTags.readLeading(source, new Tags());
            Optional<Signature> signature = Signature.of(source);
            if (signature.isPresent()) {
                return signature.get().isVideo() ? VIDEO : AUDIO;
            }
            ByteBuffer start = source.look(1024);
            if (OTHER_START.matcher(Bytes.id(start, start.limit())).lookingAt()) {
                return OTHER;
            }
            return VIDEO_NAME.matcher(name).matches() ? VIDEO : UNKNOWN;
        } catch (IOException unreadable) {
            return VIDEO_NAME.matcher(name).matches() ? VIDEO : OTHER;
        }
    }
}
