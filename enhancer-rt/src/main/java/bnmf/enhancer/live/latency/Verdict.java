package bnmf.enhancer.live.latency;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.meter.Reading;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Puts the trials into words: a table, which mode to use, and the lines for the configuration.
 *
 * @param seconds for how long a buffer had to hold
 * @param searched whether the buffers were searched, and not given
 */
public record Verdict(List<Trial> trials, double seconds, boolean searched) {
    /** A few seconds show few of a machine's stalls, so the buffer to use is this much longer than the least. */
    private static final double MARGIN = 1.5;

    /** Up to about here, sound that also reaches the ear directly merges with its delayed copy. */
    private static final double MERGING_MILLIS = 15;

    /** From about here on, the copy is heard as an echo. */
    private static final double ECHO_MILLIS = 40;

    /** Delays that are this close sound alike. */
    private static final double SAME_MILLIS = 3;

    private static final String ROW = "%-7s %7s %7s %7s %7s %8s %6s %11s  %s";

    public String text() {
        StringBuilder text = new StringBuilder();
        text.append(
                Text.format(ROW, "mode", "delay", "method", "tick", "buffer", "devices", "load", "round trip", "held"));
        trials.forEach(trial -> text.append('\n').append(row(trial)));
        text.append(
                        "\n\nTimes are in ms. The delay from microphone to ear is the sum of the method's own, the microphone's\n")
                .append(
                        "tick, the buffer, and what the devices tell of theirs. The load is the share of the time that\n")
                .append(Text.format(
                        "processing takes. The buffer is %s held for %s s.\n",
                        searched ? "the least that" : "the given one, if it", plain(seconds)));
        if (trials.stream().allMatch(trial -> trial.roundTripMillis().isEmpty())) {
            text.append(
                            "Converters and USB add a little that cannot be seen. For the true round trip, run this again\n")
                    .append("with a cable from the output to the input.\n");
        }
        return text.append('\n')
                .append(
                        best().map(this::recommendation)
                                .orElse(
                                        "No mode works well here. Try a longer --buffer or --no-refine, or stop other programs.\n"))
                .toString();
    }

    /** A longer mode sounds better, so a shorter one is worth it only where its delay is heard as shorter, and not as an echo. */
    private Optional<Trial> best() {
        List<Trial> working = trials.stream().filter(Trial::works).toList();
        double least = working.stream().mapToDouble(this::delayInUse).min().orElse(0);
        double limit = least <= ECHO_MILLIS ? MERGING_MILLIS : Double.MAX_VALUE;
        return working.stream()
                .filter(trial -> delayInUse(trial) <= Math.max(limit, least + SAME_MILLIS))
                .max(Comparator.comparingDouble(trial -> trial.latency().millis()));
    }

    private static String row(Trial trial) {
        Reading reading = trial.reading();
        double rest = reading.delayMillis() - trial.latency().millis() - reading.tickMillis() - reading.bufferMillis();
        return Text.format(
                ROW,
                nameOf(trial),
                tenths(reading.delayMillis()),
                tenths(trial.latency().millis()),
                tenths(reading.tickMillis()),
                tenths(reading.bufferMillis()),
                tenths(rest),
                Text.format("%.0f %%", 100 * trial.load()),
                trial.roundTripMillis().isPresent() ? tenths(trial.delayMillis()) : "-",
                trial.works() ? "yes" : trial.held() ? "yes, but overloaded" : "no");
    }

    private String recommendation(Trial trial) {
        double delay = delayInUse(trial);
        String meaning = delay <= MERGING_MILLIS
                ? "That is short enough to hear the room and your own voice through it."
                : delay <= ECHO_MILLIS
                        ? "That suits listening to others; your own voice may sound hollow."
                        : "That suits calls; sound that also reaches the ear directly will have an echo.";
        return Text.format(
                """
                The best mode here is %s, with a delay of %.0f ms%s.
                %s
                A longer mode sounds better, so take normal where the delay is not heard, as in a call.
                Add these lines to the configuration, in place of any that it has for these keys:

                latency = "%s"
                live.buffer = %s
                """,
                nameOf(trial),
                delay,
                searched ? " once the buffer has a margin" : "",
                meaning,
                nameOf(trial),
                plain(bufferInUse(trial)));
    }

    private double bufferInUse(Trial trial) {
        return searched
                ? Math.ceil(MARGIN * trial.reading().bufferMillis())
                : trial.reading().bufferMillis();
    }

    private double delayInUse(Trial trial) {
        return trial.delayMillis() + bufferInUse(trial) - trial.reading().bufferMillis();
    }

    private static String nameOf(Trial trial) {
        return trial.latency().name().toLowerCase(Locale.ROOT);
    }

    private static String tenths(double value) {
        return Text.format("%.1f", value);
    }

    private static String plain(double value) {
        return new BigDecimal(tenths(value)).stripTrailingZeros().toPlainString();
    }
}
