package bnmf.enhancer.files.export;

import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.ffmpeg.Ffmpeg;
import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.files.format.tag.Id3Writer;
import bnmf.enhancer.files.format.tag.Mp4Texts;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that ffmpeg writes. Its last sound is piped in as it is made, and any others wait in scratch files. */
final class MuxedOutput implements Output {
    /** Some releases of ffmpeg end with status 0 after these. */
    private static final Pattern WRITE_FAILURE =
            Pattern.compile("Error (writing trailer|closing file|muxing)|av_interleaved_write_frame");

    private final Request request;
    private final Scratch scratch;
    private final Map<Integer, Encoder> encoders = new HashMap<>();
    private final List<Path> waiting = new ArrayList<>();
    private final PendingFile muxed;
    private @Nullable Ffmpeg ffmpeg;

    MuxedOutput(Request request) throws IOException {
        this.request = request;
        for (int sound : request.sounds()) {
            encoders.put(sound, request.encoderFor(sound));
        }
        scratch = new Scratch(request);
        muxed = scratch.create();
    }

    @Override
    public AudioWriter next(PcmFormat format, long frames) throws IOException {
        PcmFormat feed = Objects.requireNonNull(encoders.get(request.sounds().get(waiting.size())))
                .feed(format);
        if (waiting.size() + 1 < request.sounds().size()) {
            PendingFile file = scratch.create();
            waiting.add(file.path());
            return WavWriter.toPipe(Channels.newOutputStream(file.channel()), feed);
        }
        List<String> arguments = new MuxCommand(request, encoders, scratch).arguments(waiting, muxed.path());
        Optional<Media> media = request.input().media();
        Ffmpeg started = Ffmpeg.start(
                arguments,
                line -> Ffmpeg.isError(line)
                        && media.filter(known -> known.isAboutPicture(line)).isEmpty());
        ffmpeg = started;
        return WavWriter.toPipe(
                new FilterOutputStream(started.input()) {
                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        try {
                            out.write(bytes, offset, length);
                            out.flush();
                        } catch (IOException brokenPipe) {
                            throw failure(started);
                        }
                    }
                },
                feed);
    }

    @Override
    public PendingFile finish() throws IOException {
        Ffmpeg started = Objects.requireNonNull(ffmpeg);
        started.input().close();
        if (!started.succeeded() || started.log().stream().anyMatch(WRITE_FAILURE.asPredicate())) {
            throw failure(started);
        }
        return request.container() == Container.MP3 ? withId3() : inspected();
    }

    @Override
    public void close() throws IOException {
        if (ffmpeg != null) {
            ffmpeg.close();
        }
        scratch.close();
    }

    /** ffmpeg keeps few of ID3's frames, so the tag is ours. */
    private PendingFile withId3() throws IOException {
        byte[] id3 = Id3Writer.write(request.input().tags());
        if (id3.length == 0) {
            return muxed;
        }
        PendingFile tagged = scratch.create();
        OutputStream out = Channels.newOutputStream(tagged.channel());
        out.write(id3);
        Files.copy(muxed.path(), out);
        return tagged;
    }

    /** Adds the texts that ffmpeg has no place for in MP4, and tells of all else that it has dropped. */
    private PendingFile inspected() throws IOException {
        Inspection inspection = Inspection.of(request, muxed.path());
        inspection.checkPictures();
        List<Tags.Field> lost = inspection.lostTexts();
        if (!lost.isEmpty() && request.container().demuxer.equals("mov")) {
            PendingFile tagged = scratch.create();
            if (Mp4Texts.add(muxed.path(), lost, tagged.channel())) {
                inspection.warnOf(List.of());
                return tagged;
            }
        }
        inspection.warnOf(lost);
        return muxed;
    }

    private static IOException failure(Ffmpeg ffmpeg) {
        String cause = ffmpeg.cause();
        boolean isMisfit =
                cause.matches("(?i).*(not (currently )?supported|are supported|not compatible|unsupported).*");
        return new IOException(
                "ffmpeg failed to write it: " + cause + (isMisfit ? "; keep the input's format, or write .mkv" : ""));
    }
}
