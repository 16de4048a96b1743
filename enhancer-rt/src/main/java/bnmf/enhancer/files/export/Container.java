package bnmf.enhancer.files.export;

import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.format.GrowingWriter;
import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.flac.FlacWriter;
import bnmf.enhancer.files.format.iff.AiffWriter;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that can be written. The first three need nothing installed. */
public enum Container {
    WAV("wav wave rf64 bwf", "wav", "wav", Holds.SOUND),
    AIFF("aiff aif aifc", "aiff", "aiff", Holds.SOUND),
    FLAC("flac", "flac", "flac", Holds.SOUND),
    MP3("mp3", "mp3", "mp3 -id3v2_version 0", Holds.SOUND, Codec.MP3),
    OGG("ogg oga", "ogg", "ogg", Holds.SOUND, Codec.VORBIS, Codec.OPUS, Codec.FLAC, Codec.SPEEX),
    OPUS("opus", "ogg", "opus", Holds.SOUND, Codec.OPUS),
    SPEEX("spx", "ogg", "spx", Holds.SOUND, Codec.SPEEX),
    M4A("m4a m4b m4r", "mov", "ipod", Holds.SOUND, Codec.AAC, Codec.ALAC, Codec.AC3),
    AAC("aac", "aac", "adts -write_id3v2 1", Holds.SOUND, Codec.AAC),
    AC3("ac3", "ac3", "ac3", Holds.SOUND, Codec.AC3),
    EAC3("eac3 ec3", "eac3", "eac3", Holds.SOUND, Codec.EAC3),
    MP2("mp2", "mp3", "mp2", Holds.SOUND, Codec.MP2),
    WMA("wma", "asf", "asf", Holds.SOUND, Codec.WMA),
    CAF("caf", "caf", "caf", Holds.SOUND, Codec.PCM, Codec.ALAC),
    AU("au snd", "au", "au", Holds.SOUND, Codec.BIG_ENDIAN_PCM),
    WAVE64("w64", "w64", "w64", Holds.SOUND, Codec.PCM),
    WAVPACK("wv", "wv", "wv", Holds.SOUND, Codec.WAVPACK),
    TTA("tta", "tta", "tta", Holds.SOUND, Codec.TTA),
    MKA("mka", "matroska", "matroska", Holds.SOUNDS, Container.Codecs.MATROSKA),
    MP4(
            "mp4 m4v f4v",
            "mov",
            "mp4",
            Holds.VIDEO,
            Codec.AAC,
            Codec.MP3,
            Codec.AC3,
            Codec.EAC3,
            Codec.OPUS,
            Codec.ALAC,
            Codec.FLAC),
    MOV("mov qt", "mov", "mov", Holds.VIDEO, Codec.AAC, Codec.PCM, Codec.ALAC, Codec.AC3, Codec.EAC3, Codec.MP3),
    THREE_GP("3gp 3gpp 3g2", "mov", "3gp", Holds.VIDEO, Codec.AAC),
    MKV("mkv", "matroska", "matroska", Holds.VIDEO, Container.Codecs.MATROSKA),
    WEBM("webm", "matroska", "webm", Holds.VIDEO, Codec.OPUS, Codec.VORBIS),
    AVI("avi divx", "avi", "avi", Holds.VIDEO, Codec.MP3, Codec.PCM, Codec.AC3, Codec.MP2, Codec.AAC),
    TS("ts m2t", "mpegts", "mpegts", Holds.VIDEO, Codec.AAC, Codec.MP2, Codec.MP3, Codec.AC3, Codec.EAC3, Codec.OPUS),
    M2TS("m2ts mts", "mpegts", "mpegts -mpegts_m2ts_mode 1", Holds.VIDEO, Codec.AC3, Codec.EAC3),
    MPG("mpg mpeg", "mpeg", "mpeg", Holds.VIDEO, Codec.MP2, Codec.MP3, Codec.AC3),
    VOB("vob", "mpeg", "vob", Holds.VIDEO, Codec.AC3, Codec.MP2),
    FLV("flv", "flv", "flv", Holds.VIDEO, Codec.AAC, Codec.MP3),
    WMV("wmv asf", "asf", "asf", Holds.VIDEO, Codec.WMA, Codec.MP3),
    OGV("ogv", "ogg", "ogg", Holds.VIDEO, Codec.VORBIS, Codec.OPUS, Codec.FLAC),
    MXF("mxf", "mxf", "mxf", Holds.VIDEO, Codec.PCM),
    DV("dv", "dv", "dv", Holds.VIDEO, Codec.PCM),
    NUT("nut", "nut", "nut", Holds.VIDEO, Container.Codecs.MATROSKA);

    /** The most that a container is given: one sound, several, or those and a picture. */
    enum Holds {
        SOUND,
        SOUNDS,
        VIDEO
    }

    /** A list that several constants share, and so cannot be a field of theirs. */
    private static final class Codecs {
        static final Codec[] MATROSKA = {
            Codec.AAC,
            Codec.OPUS,
            Codec.VORBIS,
            Codec.MP3,
            Codec.MP2,
            Codec.AC3,
            Codec.EAC3,
            Codec.FLAC,
            Codec.ALAC,
            Codec.PCM
        };
    }

    final String demuxer;

    /** ffmpeg's name for it, and options. */
    final String muxer;

    final Holds holds;

    private final String extensions;

    /** The usual one first. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Codec> codecs;

    Container(String extensions, String demuxer, String muxer, Holds holds, Codec... codecs) {
        this.extensions = extensions;
        this.demuxer = demuxer;
        this.muxer = muxer;
        this.holds = holds;
        this.codecs = List.of(codecs);
    }

    /** Returns the container that has this extension, in any case and without its dot. */
    public static Optional<Container> withExtension(String extension) {
        for (Container container : values()) {
            if (List.of(container.extensions.split(" ")).contains(extension.toLowerCase(Locale.ROOT))) {
                return Optional.of(container);
            }
        }
        return Optional.empty();
    }

    /** Returns the container that a file's name asks for. */
    public static Optional<Container> named(Path file) {
        return withExtension(AudioFolder.extension(file));
    }

    /** Returns an input's own container. Its name only chooses between kin, such as MP4 and MOV. */
    public static Container of(Input input, Path name) throws IOException {
        boolean isVideo = input.media().filter(Media::isVideo).isPresent();
        Holds needed = isVideo ? Holds.VIDEO : input.sounds() > 1 ? Holds.SOUNDS : Holds.SOUND;
        return Stream.concat(named(name).stream(), Arrays.stream(values()))
                .filter(container -> container.demuxer.equals(input.container())
                        || input.container().isEmpty())
                .filter(container -> container.holds.compareTo(needed) >= 0)
                .findFirst()
                .orElseThrow(() -> new IOException(
                        "its format (" + input.container() + ") cannot be written; choose one with --format"));
    }

    /** Says whether it takes every sound of an input, and not just one. */
    public boolean holdsManySounds() {
        return holds != Holds.SOUND && this != FLV;
    }

    /** Says whether it has a bit rate to choose. */
    public boolean canBeLossy() {
        return needsFfmpeg() && !usualCodec().isLossless();
    }

    /** Fails now if there is no ffmpeg for it, or no encoder of its usual codec. */
    public void checkInstalled() throws IOException {
        if (needsFfmpeg()) {
            Encoder.checkInstalled(usualCodec());
        }
    }

    /** Starts a file of one of the kinds that are written here. */
    GrowingWriter writer(FileChannel file, PcmFormat format, long frames, Tags tags) throws IOException {
        return switch (this) {
            case AIFF -> new AiffWriter(file, format, tags);
            case FLAC -> new FlacWriter(file, format, tags);
            default -> WavWriter.toFile(file, format, frames, tags);
        };
    }

    boolean needsFfmpeg() {
        return !codecs.isEmpty();
    }

    Codec usualCodec() {
        return codecs.get(0);
    }

    Optional<Codec> losslessCodec() {
        return codecs.stream().filter(Codec::isLossless).findFirst();
    }

    /** Returns the codec that ffprobe calls so, if it can go in here. */
    Optional<Codec> accepted(String name) {
        return codecs.stream().filter(codec -> codec.is(name)).findFirst();
    }
}
