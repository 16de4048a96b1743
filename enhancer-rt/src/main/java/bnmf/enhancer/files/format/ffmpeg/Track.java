package bnmf.enhancer.files.format.ffmpeg;

import bnmf.enhancer.pcm.PcmFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of the streams in a file that ffmpeg reads.
 *
 * @param index its number among all of them, from 0
 * @param codec by ffmpeg's name, or by the container's tag where ffmpeg has none
 * @param isDecodable whether ffmpeg has a decoder for a sound
 * @param format of a sound, as far as the headers tell
 * @param bitRate what the headers state, or 0
 * @param start in seconds on the file's time line
 * @param reordering the seconds for which a decoder holds pictures back, to put them in order
 * @param dispositions such as "default" and "forced"
 * @param sideData the kinds of what is said beside its packets, such as "Display Matrix"
 * @param tags by lower-case names
 */
public record Track(
        int index,
        Kind kind,
        String codec,
        boolean isDecodable,
        PcmFormat format,
        int bitRate,
        double start,
        double reordering,
        List<String> dispositions,
        List<String> sideData,
        Map<String, String> tags) {

    /** What a track holds. */
    public enum Kind {
        PICTURE,
        SOUND,
        SUBTITLE,
        COVER,
        ATTACHMENT,
        DATA
    }

    /** Says whether a codec gives back the very samples that it was given. */
    public static boolean isLossless(String codec) {
        return codec.matches("pcm_(?!alaw|mulaw).*|flac|alac|wavpack|tta|ape|tak|truehd|mlp|wmalossless|shorten");
    }

    /** Returns its language and title in brackets, after a space, if it has either. */
    public String label() {
        String label = Stream.of(tags.getOrDefault("language", "und"), tags.getOrDefault("title", "und"))
                .filter(text -> !text.equals("und"))
                .collect(Collectors.joining(", "));
        return label.isEmpty() ? "" : " (" + label + ")";
    }
}
