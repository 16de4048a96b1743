package bnmf.enhancer.files;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.flac.FlacReader;
import bnmf.enhancer.files.format.mp3.Mp3Reader;
import bnmf.enhancer.files.format.tag.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of file that are told apart by their first bytes. */
enum Signature {
    WAV("WAV", "(RIFF|RIFX|RF64|BW64)....WAVE"),
    AIFF("AIFF", "FORM....AIF[FC]"),
    FLAC("FLAC", "fLaC"),
    VORBIS("Ogg Vorbis", "OggS.{24}\\x01vorbis"),
    OPUS("Opus", "OggS.{24}OpusHead"),
    OGG("Ogg", "OggS"),
    // A sync word, any version, layer III, and a valid bit rate.
    MP3("MP3", "\\xff[\\xe2\\xe3\\xf2\\xf3\\xfa\\xfb][\\x00-\\xef]"),
    MP2("MP2", "\\xff[\\xf4\\xf5\\xfc\\xfd][\\x10-\\xef]"),
    AAC("AAC", "\\xff[\\xf0\\xf1\\xf8\\xf9]"),
    MP4("MP4 or M4A", "....ftyp(?!hei|mif1|avif|crx)"),
    MATROSKA("WebM or Matroska", "\\x1a\\x45\\xdf\\xa3"),
    WMA("WMA or WMV", "\\x30\\x26\\xb2\\x75"),
    AMR("AMR", "#!AMR"),
    CAF("CAF", "caff\\x00"),
    AU("AU", "\\.snd\\x00"),
    WAVE64("Wave64", "riff\\x2e\\x91"),
    WAVPACK("WavPack", "wvpk"),
    MONKEY("Monkey's Audio", "MAC .[\\x0e\\x0f]"),
    SPHERE("NIST SPHERE", "NIST_1A"),
    AC3("AC-3", "\\x0b\\x77"),
    // From here on they are nearly always video.
    AVI("AVI", "RIFF....AVI "),
    QUICKTIME("QuickTime", "\\x00...(moov|mdat|wide)"),
    MPEG("MPEG", "\\x00\\x00\\x01\\xba"),
    TRANSPORT_STREAM(
            "MPEG-TS", "G[\\x00-\\x1f\\x40-\\x5f].{186}G.{187}G.{187}G(?<!\\p{Print}{8})|.{4}G\\x40.{190}G.{191}G"),
    FLV("FLV", "FLV\\x01");

    private static final int BYTES = 600;

    private final String title;
    private final String pattern;

    Signature(String title, String pattern) {
        this.title = title;
        this.pattern = pattern;
    }

    String title() {
        return title;
    }

    boolean isVideo() {
        return compareTo(AVI) >= 0;
    }

    /** Looks at the start of a source, and consumes nothing. */
    static Optional<Signature> of(ByteSource source) throws IOException {
        // A pipe is not kept waiting for more than a WAV header.
        ByteBuffer bytes = source.look(source.canSeek() ? BYTES : 36);
        String start = Bytes.id(bytes, bytes.limit());
        for (Signature signature : values()) {
            if (Pattern.compile(signature.pattern, Pattern.DOTALL)
                    .matcher(start)
                    .lookingAt()) {
                // So short a signature can be the middle of an MP3 frame, and AAC's is also that of a frame of FLAC.
                boolean isWeak = signature == MP2 || signature == AAC || signature == AC3;
                return Optional.of(isWeak ? startingSoon(source).orElse(signature) : signature);
            }
        }
        return startingSoon(source);
    }

    private static Optional<Signature> startingSoon(ByteSource source) throws IOException {
        if (Mp3Reader.startsSoon(source)) {
            return Optional.of(MP3);
        }
        return FlacReader.startsSoon(source) ? Optional.of(FLAC) : Optional.empty();
    }
}
