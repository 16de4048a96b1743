package bnmf.enhancer.files.format.tag;

import java.util.Arrays;
import java.util.Optional;

/** The common texts, and what each format calls them. A constant's own name is that in Vorbis comments. */
public enum FieldName {
    TITLE("title", "INAM", "NAME", "TIT2", "TT2"),
    ARTIST("artist", "IART", "AUTH", "TPE1", "TP1"),
    ALBUM("album", "IPRD", "", "TALB", "TAL"),
    ALBUMARTIST("album_artist", "", "", "TPE2", "TP2"),
    TRACKNUMBER("track", "IPRT", "", "TRCK", "TRK"),
    DISCNUMBER("disc", "", "", "TPOS", "TPA"),
    DATE("date", "ICRD", "", "TDRC", "TYER", "TYE"),
    GENRE("genre", "IGNR", "", "TCON", "TCO"),
    COMMENT("comment", "ICMT", "ANNO", "COMM", "COM"),
    COPYRIGHT("copyright", "ICOP", "(c) ", "TCOP", "TCR"),
    COMPOSER("composer", "", "", "TCOM", "TCM"),
    PUBLISHER("publisher", "", "", "TPUB", "TPB"),
    LANGUAGE("language", "ILNG", "", "TLAN", "TLA"),
    ISRC("isrc", "", "", "TSRC", "TRC"),
    BPM("bpm", "", "", "TBPM", "TBP"),
    LYRICS("lyrics", "", "", "USLT", "ULT"),
    SUBTITLE("subtitle", "", "", "TIT3", "TT3"),
    GROUPING("grouping", "", "", "TIT1", "TT1"),
    CONDUCTOR("conductor", "", "", "TPE3", "TP3"),
    REMIXER("remixer", "", "", "TPE4", "TP4"),
    LYRICIST("lyricist", "", "", "TEXT", "TXT"),
    ENCODEDBY("encoded_by", "", "", "TENC", "TEN"),
    COMPILATION("compilation", "", "", "TCMP", "TCP"),
    ORIGINALDATE("originaldate", "", "", "TDOR", "TORY", "TOR"),
    TITLESORT("sort_name", "", "", "TSOT", "TST"),
    ARTISTSORT("sort_artist", "", "", "TSOP", "TSP"),
    ALBUMSORT("sort_album", "", "", "TSOA", "TSA");

    /** The formats that have names of their own. ID3's are those of version 2.4, and then older ones. */
    public enum In {
        FFMPEG,
        WAV,
        AIFF,
        ID3
    }

    private final String names;

    FieldName(String... names) {
        this.names = String.join(",", names);
    }

    /** Returns the common name of what a format calls so. */
    public static Optional<String> from(In format, String name) {
        for (FieldName field : values()) {
            String[] all = field.names.split(",", -1);
            for (int n = format.ordinal(); n < (format == In.ID3 ? all.length : format.ordinal() + 1); n++) {
                if (!name.isEmpty() && all[n].equalsIgnoreCase(name)) {
                    return Optional.of(field.name());
                }
            }
        }
        return Optional.empty();
    }

    /** Returns what a format calls a common name, if it has one for it. */
    public static Optional<String> to(In format, String commonName) {
        return Arrays.stream(values())
                .filter(field -> field.name().equalsIgnoreCase(commonName))
                .map(field -> field.names.split(",", -1)[format.ordinal()])
                .filter(name -> !name.isEmpty())
                .findFirst();
    }
}
