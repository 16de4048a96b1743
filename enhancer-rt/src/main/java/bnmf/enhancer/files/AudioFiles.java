package bnmf.enhancer.files;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.PcmReader;
import bnmf.enhancer.files.format.UnsupportedFormatException;
import bnmf.enhancer.files.format.ffmpeg.Ffmpeg;
import bnmf.enhancer.files.format.ffmpeg.FfmpegReader;
import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.ffmpeg.Probe;
import bnmf.enhancer.files.format.flac.FlacReader;
import bnmf.enhancer.files.format.iff.AiffHeader;
import bnmf.enhancer.files.format.iff.WavHeader;
import bnmf.enhancer.files.format.mp3.Mp3Reader;
import bnmf.enhancer.files.format.tag.StuckOnTags;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.files.format.vorbis.VorbisReader;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens audio by its content, whatever its name. */
public final class AudioFiles {
    private static final String UNKNOWN_FORMAT = "it is empty or not audio of a known format; for raw PCM, give --raw";

    private AudioFiles() {}

    /** Opens a file's first sound. */
    public static AudioReader open(Path file) throws IOException {
        return recognise(file).open(0);
    }

    /** Opens a file that has this format unless it starts with a header. Raw samples can look like the start of an MP3. */
    public static AudioReader openOrRaw(Path file, PcmFormat format) throws IOException {
        ByteSource source = ByteSource.of(file);
        Signature signature = Signature.of(source).orElse(null);
        if (signature == null
                || (signature == Signature.MP3 && !AudioFolder.extension(file).equals("mp3"))) {
            return raw(source, format).open(0);
        }
        if (!source.canSeek()) {
            return decode(source)
                    .orElseThrow(() -> new IOException(UNKNOWN_FORMAT))
                    .open(0);
        }
        source.close();
        return open(file);
    }

    /** Opens a pipe. */
    public static AudioReader open(InputStream pipe) throws IOException {
        return recognise(pipe).open(0);
    }

    /** Finds out what a file holds. */
    public static Input recognise(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder, and a file is needed");
        }
        ByteSource source = ByteSource.of(file);
        try {
            Optional<Input> input = decode(source);
            if (input.isPresent()) {
                return withAllTracks(input.get(), file);
            }
            source.close();
            if (source.size() <= 0) {
                throw new IOException(UNKNOWN_FORMAT);
            }
            return throughFfmpeg(file, null);
        } catch (UnsupportedFormatException e) {
            source.close();
            if (!source.canSeek()) {
                throw notFromPipe(e);
            }
            return throughFfmpeg(file, e.getMessage());
        } catch (IOException e) {
            source.close();
            throw e;
        }
    }

    /** Finds out what a pipe holds. */
    public static Input recognise(InputStream pipe) throws IOException {
        try {
            return decode(ByteSource.of(pipe)).orElseThrow(() -> new IOException(UNKNOWN_FORMAT));
        } catch (UnsupportedFormatException e) {
            throw notFromPipe(e);
        }
    }

    /** Takes a source for little-endian samples with no header. */
    public static Input raw(ByteSource source, PcmFormat format) {
        Decoder decoder = new PcmReader(source, format, ByteOrder.LITTLE_ENDIAN, Decoder.UNKNOWN);
        return new SingleInput("wav", "pcm_", decoder, new Tags(), source);
    }

    private static Optional<Input> decode(ByteSource source) throws IOException {
        Tags tags = new Tags();
        StuckOnTags.readLeading(source, tags);
        Signature signature = Signature.of(source).orElse(null);
        if (signature == null) {
            return Optional.empty();
        }
        return Optional.of(
                switch (signature) {
                    case WAV -> new SingleInput("wav", "pcm_", WavHeader.open(source, tags), tags, source);
                    case AIFF -> new SingleInput("aiff", "pcm_", AiffHeader.open(source, tags), tags, source);
                    case VORBIS -> new SingleInput("ogg", "vorbis", new VorbisReader(source, tags), tags, source);
                    case FLAC -> {
                        Decoder flac = new FlacReader(source, tags);
                        StuckOnTags.readTrailing(source, tags);
                        yield new SingleInput("flac", "flac", flac, tags, source);
                    }
                    case MP3 -> {
                        StuckOnTags.readTrailing(source, tags);
                        yield new SingleInput("mp3", "mp3", new Mp3Reader(source), tags, source);
                    }
                    default -> throw new UnsupportedFormatException(signature.title());
                });
    }

    /** Ogg may hold further sounds, or a picture, beside the Vorbis that it starts with. Only ffmpeg reads those. */
    private static Input withAllTracks(Input input, Path file) throws IOException {
        if (input.isFile()
                && input instanceof SingleInput single
                && single.decoder() instanceof VorbisReader vorbis
                && vorbis.hasSiblings()) {
            Input all;
            try {
                all = new ProbedInput(Probe.of(file));
            } catch (IOException noProbe) {
                return input;
            }
            input.close();
            return all;
        }
        return input;
    }

    /** Takes the name of the file's format, if its signature is known. Otherwise ffmpeg must be sure of it. */
    private static Input throughFfmpeg(Path file, @Nullable String format) throws IOException {
        Media media;
        try {
            media = Probe.of(file);
        } catch (Ffmpeg.MissingException noProbe) {
            return unprobed(file, format);
        } catch (IOException e) {
            throw new IOException(
                    format == null ? UNKNOWN_FORMAT : "ffmpeg cannot read this " + format + " file: " + e.getMessage(),
                    e);
        }
        if (format == null && !media.isSure()) {
            throw new IOException(UNKNOWN_FORMAT);
        }
        return new ProbedInput(media);
    }

    /** Some installations have ffmpeg alone. */
    private static Input unprobed(Path file, @Nullable String format) throws IOException {
        try {
            Tags none = new Tags();
            none.lose(
                    "ffprobe is not on the PATH, so only its first sound is read, with no tags, picture or time line");
            return new SingleInput("", "", FfmpegReader.openUnprobed(file), none, null);
        } catch (IOException e) {
            if (format == null) {
                throw new IOException(UNKNOWN_FORMAT, e);
            }
            throw e instanceof Ffmpeg.MissingException
                    ? new IOException(
                            format + " needs ffmpeg: put it on the PATH, or convert the file to WAV or FLAC", e)
                    : e;
        }
    }

    private static IOException notFromPipe(UnsupportedFormatException cause) {
        return new IOException(
                cause.getMessage() + " cannot be read from a pipe; pass it through 'ffmpeg -i - -f wav -'", cause);
    }
}
