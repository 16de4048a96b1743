package bnmf.enhancer.files.format.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.files.format.tag.FieldName;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks ffprobe what a file holds. */
public final class Probe {
    /** Up to this score, ffmpeg's verdict on a format is a guess. */
    private static final int GUESS = 25;

    private static final int MAX_REPORT_BYTES = 1 << 22;

    /** The channel masks of ffmpeg's layouts. */
    private static final Map<String, Integer> SPEAKERS = Map.ofEntries(
            Map.entry("2.1", 0xb),
            Map.entry("3.0", 0x7),
            Map.entry("3.0(back)", 0x103),
            Map.entry("3.1", 0xf),
            Map.entry("4.0", 0x107),
            Map.entry("quad", 0x33),
            Map.entry("quad(side)", 0x603),
            Map.entry("4.1", 0x10f),
            Map.entry("5.0", 0x37),
            Map.entry("5.0(side)", 0x607),
            Map.entry("5.1", 0x3f),
            Map.entry("5.1(side)", 0x60f),
            Map.entry("6.0", 0x707),
            Map.entry("6.1", 0x70f),
            Map.entry("6.1(back)", 0x13f),
            Map.entry("7.0", 0x637),
            Map.entry("7.1", 0x63f),
            Map.entry("7.1(wide)", 0xff),
            Map.entry("7.1(wide-side)", 0x6cf));

    private Probe() {}

    /** Describes a file, or throws with ffprobe's reason for not reading it. */
    public static Media of(Path file) throws IOException {
        try (Ffmpeg ffprobe = Ffmpeg.probe(
                file, "-of json=compact=1 -show_format -show_streams -show_chapters -show_entries program_tags")) {
            byte[] report = ffprobe.output().readNBytes(MAX_REPORT_BYTES);
            if (report.length == MAX_REPORT_BYTES) {
                throw new IOException("its tags and tracks take more than 4 MiB to list");
            }
            if (!ffprobe.succeeded()) {
                throw new IOException(ffprobe.cause());
            }
            return media(file, JsonParser.parseString(new String(report, UTF_8)).getAsJsonObject());
        } catch (JsonParseException | IllegalStateException e) {
            throw new IOException("ffprobe's report on it cannot be understood", e);
        }
    }

    private static Media media(Path file, JsonObject report) throws IOException {
        JsonObject format = child(report, "format");
        String demuxer = text(format, "format_name").replaceFirst(",.*", "");
        List<JsonObject> streams = children(report, "streams");
        double stated = number(format, "start_time");
        double origin = demuxer.equals("matroska") ? Math.max(stated, firstMoment(file, streams, stated)) : stated;
        Tags tags = new Tags();
        // Ogg has tags only for its streams.
        for (JsonObject owner : demuxer.equals("ogg") ? streams : List.of(format)) {
            if (demuxer.equals("ogg") && kind(owner) == Track.Kind.COVER) {
                continue;
            }
            texts(owner)
                    .forEach((name, value) -> tags.addIfAbsent(
                            FieldName.from(FieldName.In.FFMPEG, name).orElse(name), value));
        }
        // A transport stream's title is the name of its service, for which ffmpeg has a placeholder.
        children(report, "programs").stream()
                .map(program -> texts(program).getOrDefault("service_name", ""))
                .filter(name -> !name.equals("Service01"))
                .forEach(name -> tags.addIfAbsent("TITLE", name));
        for (JsonObject chapter : children(report, "chapters")) {
            tags.add(new Tags.Chapter(
                    Math.round(1000 * Math.max(0, number(chapter, "start_time") - origin)),
                    Math.round(1000 * Math.max(0, number(chapter, "end_time") - origin)),
                    text(child(chapter, "tags"), "title")));
        }
        List<Track> tracks =
                streams.stream().map(stream -> track(stream, origin)).toList();
        return new Media(
                file,
                demuxer,
                number(format, "probe_score") > GUESS,
                number(format, "duration"),
                origin - stated,
                tracks,
                tags);
    }

    /** Some releases of ffmpeg start a video's time line with the 6.5 ms that Opus's decoder drops. */
    private static double firstMoment(Path file, List<JsonObject> streams, double stated) throws IOException {
        if (streams.stream().noneMatch(stream -> kind(stream) == Track.Kind.PICTURE)) {
            return stated;
        }
        double first = Double.POSITIVE_INFINITY;
        for (JsonObject stream : streams) {
            double start = number(stream, "start_time");
            if (text(stream, "codec_name").equals("opus") && start == stated) {
                start = firstDecoded(file, (int) number(stream, "index")).orElse(start);
            }
            boolean plays = kind(stream) == Track.Kind.PICTURE || kind(stream) == Track.Kind.SOUND;
            first = plays ? Math.min(first, start) : first;
        }
        return first;
    }

    private static OptionalDouble firstDecoded(Path file, int index) throws IOException {
        try (Ffmpeg ffprobe = Ffmpeg.probe(
                file, "-select_streams " + index + " -read_intervals %+#8 -show_entries frame=pts_time -of csv=p=0")) {
            Matcher time = Pattern.compile("-?\\d+\\.\\d+")
                    .matcher(new String(ffprobe.output().readNBytes(100), UTF_8));
            return time.lookingAt() ? OptionalDouble.of(Double.parseDouble(time.group())) : OptionalDouble.empty();
        }
    }

    private static Track track(JsonObject stream, double origin) {
        String codec = text(stream, "codec_name");
        String tag = text(stream, "codec_tag_string");
        PcmFormat format = new PcmFormat(
                (int) number(stream, "sample_rate"),
                (int) number(stream, "channels"),
                encoding(stream, codec),
                SPEAKERS.getOrDefault(text(stream, "channel_layout"), 0));
        JsonObject flags = child(stream, "disposition");
        Map<String, String> tags = new HashMap<>();
        texts(stream).forEach((name, value) -> tags.put(name.toLowerCase(Locale.ROOT), value));
        return new Track(
                (int) number(stream, "index"),
                kind(stream),
                codec.isEmpty() || (codec.equals("bin_data") && tag.matches("\\w{4}")) ? tag : codec,
                stream.has("sample_fmt"),
                format,
                (int) number(stream, "bit_rate"),
                Math.max(0, number(stream, "start_time") - origin),
                number(stream, "has_b_frames") * frameSeconds(stream),
                flags.keySet().stream().filter(flag -> number(flags, flag) > 0).toList(),
                children(stream, "side_data_list").stream()
                        .map(data -> text(data, "side_data_type"))
                        .toList(),
                tags);
    }

    private static Encoding encoding(JsonObject stream, String codec) {
        if (codec.matches("pcm_(f\\d\\d|s32).*")) {
            return codec.startsWith("pcm_f") ? Encoding.FLOAT_32 : Encoding.SIGNED_32;
        }
        double bits = Math.max(number(stream, "bits_per_raw_sample"), number(stream, "bits_per_sample"));
        boolean isDeep = Track.isLossless(codec)
                && (bits > 16 || (bits == 0 && !text(stream, "sample_fmt").matches("(u8|s16)p?")));
        return isDeep || (codec.equals("dts") && bits > 16) ? Encoding.SIGNED_24 : Encoding.SIGNED_16;
    }

    private static double frameSeconds(JsonObject stream) {
        Matcher rate = Pattern.compile("([1-9]\\d*)/(\\d+)").matcher(text(stream, "avg_frame_rate"));
        return rate.matches() ? Double.parseDouble(rate.group(2)) / Double.parseDouble(rate.group(1)) : 0;
    }

    /** A broadcast may announce a track that never comes. It has no format, and counts as data. */
    private static Track.Kind kind(JsonObject stream) {
        return switch (text(stream, "codec_type")) {
            case "video" ->
                number(child(stream, "disposition"), "attached_pic") > 0
                        ? Track.Kind.COVER
                        : number(stream, "width") > 0 ? Track.Kind.PICTURE : Track.Kind.DATA;
            case "audio" -> number(stream, "sample_rate") > 0 ? Track.Kind.SOUND : Track.Kind.DATA;
            case "subtitle" -> Track.Kind.SUBTITLE;
            case "attachment" -> Track.Kind.ATTACHMENT;
            default -> Track.Kind.DATA;
        };
    }

    private static Map<String, String> texts(JsonObject owner) {
        JsonObject tags = child(owner, "tags");
        Map<String, String> texts = new LinkedHashMap<>();
        tags.keySet().forEach(name -> texts.put(name, text(tags, name)));
        return texts;
    }

    private static JsonObject child(JsonObject parent, String name) {
        return parent.has(name) ? parent.get(name).getAsJsonObject() : new JsonObject();
    }

    private static List<JsonObject> children(JsonObject parent, String name) {
        return parent.has(name)
                ? parent.get(name).getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .toList()
                : List.of();
    }

    private static String text(JsonObject parent, String name) {
        return parent.has(name) ? parent.get(name).getAsString() : "";
    }

    private static double number(JsonObject parent, String name) {
        String text = text(parent, name);
        return text.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(text) : 0;
    }
}
