package bnmf.enhancer.files.export;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.files.format.ffmpeg.Ffmpeg;
import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.ffmpeg.OpusStamps;
import bnmf.enhancer.files.format.ffmpeg.Track;
import bnmf.enhancer.files.format.tag.Cover;
import bnmf.enhancer.files.format.tag.Tags;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The arguments with which ffmpeg joins the cleaned sounds with all that is kept of the input. */
final class MuxCommand {
    private static final String CLEANED = "-f wav -ignore_length 1 -guess_layout_max 2";
    private static final Set<String> TEXT_SUBTITLES = Set.of("subrip", "ass", "ssa", "mov_text", "webvtt", "text");

    /** Matroska's counts of a track's old bytes. */
    private static final Pattern STATISTIC =
            Pattern.compile("(bps|number_of_(frames|bytes)|_statistics_\\w+)(-[a-z]{3})?");

    private final Request request;
    private final Container container;
    private final Map<Integer, Encoder> encoders;
    private final Scratch scratch;
    private final List<String> inputs = new ArrayList<>();
    private final List<String> options = new ArrayList<>();
    private final List<String> anchors = new ArrayList<>();
    private int inputCount;
    private int streamCount;

    MuxCommand(Request request, Map<Integer, Encoder> encoders, Scratch scratch) {
        this.request = request;
        this.encoders = encoders;
        this.scratch = scratch;
        container = request.container();
    }

    /** Takes the files of all cleaned sounds but the last, which comes through the pipe. */
    List<String> arguments(List<Path> waiting, Path output) throws IOException {
        for (Path file : waiting) {
            addInput(CLEANED, Ffmpeg.address(file));
        }
        addInput(CLEANED, "pipe:0");
        Tags tags = request.input().tags();
        int metadata = addInput("-f ffmetadata", Ffmpeg.address(scratch.write(MetadataFile.of(tags, isOgg()))));
        Optional<Media> media = request.input().media().filter(known -> container.holds != Container.Holds.SOUND);
        int chapters = metadata;
        if (media.isPresent()) {
            int original = addOriginal(media.get());
            addTracks(media.get(), original);
            chapters = isOgg() ? metadata : original;
            add("-map_metadata " + original);
            tags.levelNames().forEach(name -> add("-metadata " + name + "="));
        } else {
            add("-map 0:0 " + encoderOf(request.sounds().get(0)).options(streamCount++));
        }
        add("-map_metadata " + metadata + " -map_chapters " + chapters);
        addCovers(tags.covers());
        if (container.demuxer.equals("mov")) {
            // A phone's own tags need another kind of list, in which a cover has no place.
            boolean fromPhone = tags.covers().isEmpty()
                    && tags.fields().stream().anyMatch(field -> field.name().startsWith("com."));
            add("-movflags +faststart"
                    + (fromPhone && container.holds == Container.Holds.VIDEO ? "+use_metadata_tags" : ""));
        }
        if (container == Container.MP4) {
            // Or else ffmpeg drops Dolby Vision's box, and some releases refuse FLAC.
            add("-strict experimental");
        }
        add("-max_muxing_queue_size 4096 -y -f " + container.muxer);
        options.add(Ffmpeg.address(output));
        return Stream.of(inputs, options, anchors).flatMap(List::stream).toList();
    }

    private void addTracks(Media media, int original) throws IOException {
        boolean takesPicture = container.holds == Container.Holds.VIDEO;
        if (isOgg() && media.repeatsPicturesInOgg()) {
            throw new IOException(
                    "the picture has repeated frames, which ffmpeg cannot copy into Ogg in time; write .mkv");
        }
        int sound = 0;
        for (Track track : media.tracks()) {
            switch (track.kind()) {
                case SOUND -> {
                    if (track.isDecodable()) {
                        addSound(media, original, track, sound);
                    }
                    sound++;
                }
                case PICTURE -> {
                    if (takesPicture) {
                        copy(original, track, "copy");
                    }
                }
                case SUBTITLE -> addSubtitles(media, track);
                case DATA -> addData(media, original, track);
                default -> {
                    // Covers and attachments come after all that plays.
                }
            }
        }
        for (Track attachment : media.all(Track.Kind.ATTACHMENT)) {
            if (isMatroska()) {
                copy(original, attachment, "copy");
            } else {
                leaveOut(attachment, "attachment");
            }
        }
    }

    private void addSound(Media media, int original, Track track, int sound) throws IOException {
        int cleaned = request.sounds().indexOf(sound);
        if (cleaned < 0) {
            if (request.canCopy(track)) {
                copy(original, track, "copy");
                request.warnings()
                        .accept("audio track " + (sound + 1) + track.label() + " is copied as it is, not cleaned");
            } else if (container.holdsManySounds()) {
                request.warnings()
                        .accept("audio track " + (sound + 1) + track.label()
                                + " is left out; without --track it is cleaned too");
            }
            return;
        }
        int stream = streamCount++;
        Encoder encoder = encoderOf(sound);
        add("-map " + cleaned + ":0 " + encoder.options(stream));
        describe(stream, original, track);
        track.tags().keySet().stream()
                .filter(STATISTIC.asMatchPredicate().or(Tags::statesLevel))
                .forEach(name -> add("-metadata:s:" + stream + " " + name + "="));
        double delay = encoder.delay();
        Optional<Track> picture = media.all(Track.Kind.PICTURE).stream().findFirst();
        if (container.demuxer.equals("matroska") && encoder.codec() == Codec.OPUS && OpusStamps.areEarly()) {
            add(Text.format("-filter:%d asetpts=PTS+%.6f/TB", stream, delay));
        } else if (container == Container.AVI && picture.isPresent()) {
            // With no time stamps, nothing hides the delays of the sound's encoder and of the picture's decoder.
            double wait = isSameKind(media)
                    ? 0
                    : Math.max(0, picture.get().reordering() - picture.get().start());
            add(Text.format("-filter:%d adelay=%.3f:all=1,atrim=start=%.6f", stream, 1000 * wait, delay));
        } else if (!container.demuxer.equals("mov")
                && container.holds == Container.Holds.VIDEO
                && picture.isPresent()) {
            // ffmpeg would move the picture to make room for the delay. What precedes the picture is the old one's
            // room.
            add(Text.format(
                    "-filter:%d atrim=start=%.6f",
                    stream, Math.min(picture.get().start(), delay)));
        }
    }

    /** A timecode and MP4's chapters are tracks that ffmpeg makes anew. Of the others it can copy only GoPro's telemetry. */
    private void addData(Media media, int original, Track track) {
        boolean isChapters =
                track.codec().equals("text") && !media.tags().chapters().isEmpty();
        if (track.codec().equals("gpmd") && (container == Container.MP4 || container == Container.MOV)) {
            copy(original, track, "copy");
        } else if (!track.codec().equals("tmcd") && !isChapters) {
            leaveOut(track, "data");
        }
    }

    /** Each gets an input of its own. ffmpeg reads ahead for a track that has long pauses, and the picture must not go along. */
    private void addSubtitles(Media media, Track track) throws IOException {
        boolean isText = TEXT_SUBTITLES.contains(track.codec());
        String codec = switch (container) {
            case MKV, MKA -> track.codec().equals("mov_text") ? "srt" : "copy";
            case MP4, MOV, THREE_GP ->
                isText && !track.codec().equals("mov_text") ? "mov_text" : isSameKind(media) ? "copy" : "";
            case WEBM -> track.codec().equals("webvtt") ? "copy" : isText ? "webvtt" : "";
            default -> isSameKind(media) ? "copy" : "";
        };
        if (codec.isEmpty() || (track.codec().equals("eia_608") && isMatroska())) {
            leaveOut(track, "subtitle");
        } else {
            copy(addOriginal(media), track, codec);
        }
    }

    private void addCovers(List<Cover> covers) throws IOException {
        for (int n = 0; n < covers.size() && container != Container.MP3; n++) {
            Cover cover = covers.get(n);
            boolean isPng = cover.mediaType().equals("image/png");
            if (isMatroska()) {
                String type = Cover.of(cover.role(), "", cover.image()).mediaType();
                String name = "cover" + (n == 0 ? "" : n + 1) + "."
                        + type.substring("image/".length()).replace("jpeg", "jpg");
                int stream = streamCount++;
                options.addAll(List.of("-attach", Ffmpeg.address(scratch.write(cover.image()))));
                add("-metadata:s:" + stream + " mimetype=" + type + " -metadata:s:" + stream + " filename=" + name);
            } else if ((container == Container.MP4 || container == Container.M4A) && cover.isJpegOrPng()) {
                int input =
                        addInput(isPng ? "-f png_pipe" : "-f jpeg_pipe", Ffmpeg.address(scratch.write(cover.image())));
                int stream = streamCount++;
                add("-map " + input + ":0 -c:" + stream + " copy -disposition:" + stream + " attached_pic");
            } else if (!isOgg() || n > 0) {
                request.warnings().accept("a cover is left out, because this format cannot be given it");
            }
        }
    }

    private void copy(int input, Track track, String codec) {
        int stream = streamCount++;
        add("-map " + input + ":" + track.index() + " -c:" + stream + " " + codec + " -copyinkf:" + stream);
        describe(stream, input, track);
    }

    private void describe(int stream, int input, Track track) {
        add("-map_metadata:s:" + stream + " " + input + ":s:" + track.index());
        add("-disposition:" + stream + " "
                + (track.dispositions().isEmpty() ? "0" : String.join("+", track.dispositions())));
    }

    private void leaveOut(Track track, String kind) {
        request.warnings()
                .accept("the " + kind + " track " + track.codec() + track.label()
                        + " is left out, because this format cannot be given it");
    }

    private int addOriginal(Media media) throws IOException {
        inputs.addAll(media.reading());
        anchors.addAll(media.anchor(inputCount));
        return inputCount++;
    }

    private int addInput(String format, String address) {
        inputs.addAll(Ffmpeg.words(format + " -protocol_whitelist file,pipe -i"));
        inputs.add(address);
        return inputCount++;
    }

    private void add(String arguments) {
        options.addAll(Ffmpeg.words(arguments));
    }

    private Encoder encoderOf(int sound) {
        return Objects.requireNonNull(encoders.get(sound));
    }

    private boolean isSameKind(Media media) {
        return container.demuxer.equals(media.demuxer()) && container != Container.WEBM;
    }

    private boolean isOgg() {
        return container.demuxer.equals("ogg");
    }

    private boolean isMatroska() {
        return container == Container.MKV || container == Container.MKA;
    }
}
