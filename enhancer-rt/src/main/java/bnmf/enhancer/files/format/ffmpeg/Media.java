package bnmf.enhancer.files.format.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.ogg.Page;
import bnmf.enhancer.files.format.tag.Cover;
import bnmf.enhancer.files.format.tag.Tags;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What ffprobe finds in a file.
 *
 * @param demuxer ffmpeg's first name for the container
 * @param isSure whether ffmpeg is sure of that
 * @param seconds the stated length, or 0
 * @param lead the seconds by which ffmpeg's time line starts before anything is seen or heard
 * @param tags the file's texts and chapters, without its covers
 */
public record Media(
        Path file, String demuxer, boolean isSure, double seconds, double lead, List<Track> tracks, Tags tags) {
    /** A jump ahead in a broadcast stream is a gap up to this many seconds. ffmpeg would close any of over ten. */
    private static final int LONGEST_GAP = 3600;

    /** Enough of a long file to tell its bit rate. */
    private static final int SAMPLED_SECONDS = 1200;

    public List<Track> all(Track.Kind kind) {
        return tracks.stream().filter(track -> track.kind() == kind).toList();
    }

    public boolean isVideo() {
        return !all(Track.Kind.PICTURE).isEmpty();
    }

    /** Returns the arguments that read the file on its own time line. */
    public List<String> reading() throws IOException {
        List<String> arguments = new ArrayList<>(Ffmpeg.words("-fflags +genpts -dts_delta_threshold " + LONGEST_GAP));
        arguments.addAll(Ffmpeg.words(lead > 0 ? Text.format("-itsoffset %.6f", -lead) : ""));
        arguments.addAll(Ffmpeg.reading(file));
        return arguments;
    }

    /**
     * Returns the arguments of an output that goes nowhere. In a broadcast format ffmpeg counts time from the first of
     * the tracks that are used, so every run must use the same ones.
     */
    public List<String> anchor(int input) {
        if (!List.of("mpegts", "mpeg", "ogg", "live_flv").contains(demuxer)) {
            return List.of();
        }
        String maps = tracks.stream()
                .filter(track -> track.kind() == Track.Kind.PICTURE || track.kind() == Track.Kind.SOUND)
                .map(track -> "-map " + input + ":" + track.index())
                .collect(Collectors.joining(" "));
        return Ffmpeg.words(maps + " -c copy -copyinkf -f null -");
    }

    /** Says whether a line of ffmpeg's log comes from a picture's decoder, which it runs only to learn the format. */
    public boolean isAboutPicture(String line) {
        return line.startsWith("[NULL @")
                || line.startsWith("[null @")
                || tracks.stream()
                        .filter(track -> track.kind() != Track.Kind.SOUND)
                        .anyMatch(track -> line.startsWith("[" + track.codec() + " @"));
    }

    /** Says whether it is Ogg with repeated pictures. ffmpeg drops those, and Ogg has no way to state the gaps. */
    public boolean repeatsPicturesInOgg() throws IOException {
        if (!demuxer.equals("ogg") || !isVideo()) {
            return false;
        }
        try (ByteSource source = ByteSource.of(file)) {
            Page page = Page.next(source);
            while (page != null && (page.isLast() || !page.hasEmptyPacket())) {
                page = Page.next(source);
            }
            return page != null;
        }
    }

    /** Adds the file's covers to its tags. */
    public void readCovers() throws IOException {
        for (Track cover : all(Track.Kind.COVER)) {
            List<String> arguments = new ArrayList<>(Ffmpeg.reading(file));
            arguments.addAll(Ffmpeg.words("-map 0:" + cover.index() + " -c copy -frames:v 1 -f image2pipe pipe:1"));
            try (Ffmpeg ffmpeg = Ffmpeg.start(arguments, Ffmpeg::isError)) {
                byte[] image = ffmpeg.output().readNBytes(Tags.MAX_BYTES + 1);
                if (!tags.hasRoomFor(image.length, "a cover")) {
                    continue;
                }
                if (ffmpeg.succeeded() && image.length > 0) {
                    tags.add(Cover.of(Cover.FRONT, cover.tags().getOrDefault("title", ""), image));
                } else {
                    tags.lose("a cover is left out, because ffmpeg cannot read it: " + ffmpeg.cause());
                }
            }
        }
    }

    /** Returns the bits a second in the packets of one of a file's sounds, counted from 0; or 0 if that cannot be told. */
    public static int measureBitRate(Path file, int sound) throws IOException {
        String arguments = "-select_streams a:" + sound + " -read_intervals %+" + SAMPLED_SECONDS
                + " -show_entries packet=duration_time,size -of csv=p=0";
        Pattern packet = Pattern.compile("(\\d+\\.\\d+),(\\d{1,9})");
        double seconds = 0;
        double bits = 0;
        try (Ffmpeg ffprobe = Ffmpeg.probe(file, arguments);
                BufferedReader lines = new BufferedReader(new InputStreamReader(ffprobe.output(), UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher fields = packet.matcher(line);
                if (fields.lookingAt()) {
                    seconds += Double.parseDouble(fields.group(1));
                    bits += Byte.SIZE * Double.parseDouble(fields.group(2));
                }
            }
        } catch (Ffmpeg.MissingException noProbe) {
            return 0;
        }
        return seconds > 0 ? (int) (bits / seconds) : 0;
    }
}
