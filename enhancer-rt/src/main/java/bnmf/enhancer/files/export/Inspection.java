package bnmf.enhancer.files.export;

import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.ffmpeg.Probe;
import bnmf.enhancer.files.format.ffmpeg.Track;
import bnmf.enhancer.files.format.tag.Tags;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holds a file that ffmpeg has written against its input. ffmpeg drops without a word what a format cannot hold, and each
 * release drops other things, so only the file itself can tell.
 */
final class Inspection {
    /** What a container says of a picture and changes how it is shown, by ffprobe's names. */
    private static final Map<String, String> SHOWING = Map.of(
            "Display Matrix", "rotation",
            "DOVI configuration record", "Dolby Vision",
            "Mastering display metadata", "HDR mastering data",
            "Spherical Mapping", "360-degree projection",
            "Stereo 3D", "3D layout");

    private static final int MOST_NAMES = 8;

    private final Request request;
    private final Tags tags;
    private final List<Track> pictures;

    /** Null if there is nothing to look for, or no way to look. */
    private @Nullable Media written;

    private Inspection(Request request) throws IOException {
        this.request = request;
        tags = request.input().tags();
        pictures = request.input()
                .media()
                .filter(media -> request.container().holds == Container.Holds.VIDEO)
                .map(media -> media.all(Track.Kind.PICTURE))
                .orElse(List.of());
    }

    static Inspection of(Request request, Path file) throws IOException {
        Inspection inspection = new Inspection(request);
        if (inspection.tags.isEmpty() && inspection.pictures.isEmpty()) {
            return inspection;
        }
        try {
            inspection.written = Probe.of(file);
        } catch (IOException noProbe) {
            request.warnings().accept("it could not be checked for what ffmpeg left out: " + noProbe.getMessage());
        }
        return inspection;
    }

    /** Fails if a picture cannot be played, and warns of one that will be shown otherwise. */
    void checkPictures() throws IOException {
        if (written == null) {
            return;
        }
        for (Track picture : pictures) {
            List<Track> copies = written.tracks().stream()
                    .filter(track -> track.codec().equals(picture.codec()))
                    .toList();
            if (copies.isEmpty()) {
                throw new IOException("this format cannot hold a picture of " + picture.codec()
                        + "; keep the input's format, or write .mkv");
            }
            for (String kind : picture.sideData()) {
                if (SHOWING.containsKey(kind)
                        && copies.stream().noneMatch(copy -> copy.sideData().contains(kind))) {
                    String other = request.container() == Container.MP4 ? "a newer ffmpeg" : ".mp4";
                    request.warnings()
                            .accept("the picture's " + SHOWING.get(kind)
                                    + " is left out, because this ffmpeg cannot put it into this format; try " + other);
                }
            }
        }
    }

    /** Returns the texts that the file has under no name. */
    List<Tags.Field> lostTexts() {
        if (written == null) {
            return List.of();
        }
        Tags kept = written.tags();
        Set<String> values = new HashSet<>();
        kept.fields().forEach(field -> values.add(field.value()));
        written.tracks().forEach(track -> values.addAll(track.tags().values()));
        return tags.joinedFields().stream()
                .filter(field -> kept.get(field.name()).isEmpty() && !values.contains(field.value()))
                .toList();
    }

    /** Warns of these texts, and of chapters that are lost. */
    void warnOf(List<Tags.Field> lost) {
        if (!lost.isEmpty()) {
            String names = lost.stream().limit(MOST_NAMES).map(Tags.Field::name).collect(Collectors.joining(", "));
            request.warnings()
                    .accept("these tags are left out, because this format cannot be given them: " + names
                            + (lost.size() > MOST_NAMES ? " and " + (lost.size() - MOST_NAMES) + " more" : ""));
        }
        if (written != null
                && written.tags().chapters().isEmpty()
                && !tags.chapters().isEmpty()) {
            request.warnings().accept("the chapters are left out, because this format cannot be given them");
        }
    }
}
