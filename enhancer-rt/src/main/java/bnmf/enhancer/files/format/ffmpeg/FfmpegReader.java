package bnmf.enhancer.files.format.ffmpeg;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.iff.WavHeader;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A sound that the user's ffmpeg decodes into a pipe. */
public final class FfmpegReader implements Decoder {
    private static final Pattern COMPLAINT = Pattern.compile("(?i)corrupt|truncat");

    private final Ffmpeg ffmpeg;
    private final Decoder decoded;
    private final PcmFormat format;

    /** Makes samples of what ffmpeg writes. */
    private interface Unpacker {
        Decoder open(ByteSource pipe) throws IOException;
    }

    private FfmpegReader(List<String> arguments, Predicate<String> ignored, Encoding encoding, Unpacker unpacker)
            throws IOException {
        ffmpeg = Ffmpeg.start(
                arguments,
                ignored.negate()
                        .and(line ->
                                Ffmpeg.isError(line) || COMPLAINT.matcher(line).find()));
        try {
            ByteSource pipe = ByteSource.of(ffmpeg.output());
            if (!pipe.has(12)) {
                throw new IOException("ffmpeg cannot decode its sound: " + ffmpeg.cause());
            }
            decoded = unpacker.open(pipe);
        } catch (IOException e) {
            ffmpeg.close();
            throw e;
        }
        format = decoded.format().with(encoding);
    }

    /** Starts on a track. That of a video stays on the video's time line. */
    public static Decoder open(Media media, Track track) throws IOException {
        if (media.isVideo()) {
            return timed(media.reading(), media, track, "0:" + track.index());
        }
        if (media.demuxer().equals("ogg") && media.all(Track.Kind.SOUND).size() == 1) {
            return new OggChain(media, track);
        }
        return plain(
                Ffmpeg.reading(media.file()),
                "0:" + track.index(),
                media::isAboutPicture,
                track.format().encoding());
    }

    /** Starts on the first sound of a file of which nothing is known, because there is no ffprobe. */
    public static Decoder openUnprobed(Path file) throws IOException {
        return plain(Ffmpeg.reading(file), "0:a:0", line -> false, Encoding.SIGNED_16);
    }

    /** Takes the samples as they come. */
    static Decoder plain(List<String> input, String selection, Predicate<String> ignored, Encoding encoding)
            throws IOException {
        List<String> arguments = decoding(input, selection, "-f wav");
        return new FfmpegReader(arguments, ignored, encoding, pipe -> WavHeader.open(pipe, new Tags()));
    }

    /** Puts the samples where their time stamps say. */
    static Decoder timed(List<String> input, Media media, Track track, String selection) throws IOException {
        List<String> arguments = decoding(input, selection, MatroskaPipe.ARGUMENTS);
        arguments.addAll(media.isVideo() ? media.anchor(0) : List.of());
        long fileBytes = Files.size(media.file());
        return new FfmpegReader(
                arguments,
                media::isAboutPicture,
                track.format().encoding(),
                pipe -> new Timeline(new MatroskaPipe(pipe, track.format()), fileBytes));
    }

    private static List<String> decoding(List<String> input, String selection, String container) {
        List<String> arguments = new ArrayList<>(input);
        arguments.addAll(Ffmpeg.words(
                "-map " + selection + " -map_metadata -1 -map_chapters -1 -c:a pcm_f32le " + container + " pipe:1"));
        return arguments;
    }

    @Override
    public PcmFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return UNKNOWN;
    }

    @Override
    public int read(float[] samples) throws IOException {
        int frames = decoded.read(samples);
        if (frames == 0 && !ffmpeg.succeeded()) {
            throw new IOException("ffmpeg failed to decode it to the end: " + ffmpeg.cause());
        }
        return frames;
    }

    /** ffmpeg goes on past damage, and then ends with status 0. */
    @Override
    public Optional<String> damage() {
        return ffmpeg.log().isEmpty()
                ? decoded.damage()
                : Optional.of("ffmpeg finds the file damaged or cut short, and read what it could");
    }

    @Override
    public void close() throws IOException {
        ffmpeg.close();
        decoded.close();
    }
}
