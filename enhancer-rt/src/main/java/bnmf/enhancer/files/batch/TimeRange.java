package bnmf.enhancer.files.batch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A stretch of a sound, in seconds from its start.
 *
 * @param to infinity for its end
 */
public record TimeRange(double from, double to) {
    private static final String TIME = "(\\d{1,9}(?::[0-5]?\\d){0,2}(?:\\.\\d+)?)";
    private static final Pattern RANGE = Pattern.compile(TIME + " *- *" + TIME + "?");

    /**
     * Reads FROM-TO, or FROM- for all the rest. A time is seconds, minutes:seconds or hours:minutes:seconds.
     *
     * @throws IllegalArgumentException that says what is needed
     */
    public static TimeRange parse(String text) {
        Matcher parts = RANGE.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "must be FROM-TO, as in 0-12.5, 1:30-2:05 or 58:00-, not '" + text + "'");
        }
        TimeRange range = new TimeRange(
                seconds(parts.group(1)), parts.group(2) == null ? Double.POSITIVE_INFINITY : seconds(parts.group(2)));
        if (range.to <= range.from) {
            throw new IllegalArgumentException("must end after it starts, and '" + text + "' does not");
        }
        return range;
    }

    private static double seconds(String time) {
        double seconds = 0;
        for (String part : time.split(":", -1)) {
            seconds = 60 * seconds + Double.parseDouble(part);
        }
        return seconds;
    }
}
