package bnmf.enhancer.files.picture;

import bnmf.enhancer.fault.Text;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.slf4j.LoggerFactory;

/** Draws a spectrogram's title, and its axes of time and frequency, in the margins around it. */
final class Axes {
    // The margins, in pixels.
    static final int TOP = 24;
    static final int LEFT = 60;
    static final int RIGHT = 28;
    static final int BOTTOM = 24;

    /** The mel scale is linear under about this frequency, and logarithmic over it. */
    static final double KNEE_HERTZ = 700;

    private static final int TICK = 4;
    private static final int TEXT_MIDDLE = 4;
    private static final int TIME_SPACING = 70;
    private static final int FIRST_MARK_HERTZ = 500;

    /** Round steps, in thousandths of a second. From 15 on they are those of a clock. */
    private static final long[] STEPS = {
        10,
        20,
        50,
        100,
        200,
        500,
        1000,
        2000,
        5000,
        10_000,
        15_000,
        30_000,
        60_000,
        120_000,
        300_000,
        600_000,
        900_000,
        1_800_000,
        3_600_000,
        7_200_000,
        21_600_000,
        86_400_000
    };

    private Axes() {}

    /** A mark so many pixels from an axis's start. */
    record Tick(int at, String label) {}

    static void draw(BufferedImage image, Rectangle plot, Spectrogram.Panel panel) {
        List<Tick> times = times(panel.seconds(), plot.width);
        List<Tick> frequencies = frequencies(panel.topHertz(), plot.height);
        int base = plot.y + plot.height;
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.LIGHT_GRAY);
        graphics.drawLine(plot.x - 1, plot.y, plot.x - 1, base);
        graphics.drawLine(plot.x - 1, base, plot.x + plot.width, base);
        times.forEach(tick -> graphics.drawLine(plot.x + tick.at, base, plot.x + tick.at, base + TICK));
        frequencies.forEach(tick -> graphics.drawLine(plot.x - 1 - TICK, base - tick.at, plot.x - 1, base - tick.at));
        try {
            graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            for (Tick tick : times) {
                int width = graphics.getFontMetrics().stringWidth(tick.label);
                graphics.drawString(tick.label, plot.x + tick.at - width / 2, base + BOTTOM - 6);
            }
            for (Tick tick : frequencies) {
                int width = graphics.getFontMetrics().stringWidth(tick.label);
                graphics.drawString(tick.label, plot.x - 2 * TICK - width, base - tick.at + TEXT_MIDDLE);
            }
            graphics.setColor(Color.WHITE);
            graphics.drawString(panel.title(), plot.x, plot.y - 6);
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            // A small box often has no fonts. The picture is still of use without its words.
            LoggerFactory.getLogger(Axes.class).debug("no label was drawn", noFonts);
        }
        graphics.dispose();
    }

    /** Marks seconds, or from two minutes on, the times of a clock as --keep takes them. */
    static List<Tick> times(double seconds, int pixels) {
        return marks(seconds, pixels)
                .mapToObj(mark ->
                        new Tick(place(mark, seconds, pixels), seconds < 120 ? units(mark) + " s" : clock(mark / 1000)))
                .toList();
    }

    /** Marks octaves, on the mel scale. */
    static List<Tick> frequencies(double topHertz, int pixels) {
        return LongStream.iterate(0, hertz -> hertz <= topHertz, hertz -> Math.max(FIRST_MARK_HERTZ, 2 * hertz))
                .mapToObj(hertz -> new Tick(
                        (int) Math.rint(pixels * Math.log1p(hertz / KNEE_HERTZ) / Math.log1p(topHertz / KNEE_HERTZ)),
                        units(hertz) + " kHz"))
                .toList();
    }

    /** Returns the frequency at a share of the height. */
    static double hertzAt(double share, double topHertz) {
        return KNEE_HERTZ * Math.expm1(share * Math.log1p(topHertz / KNEE_HERTZ));
    }

    private static LongStream marks(double span, int pixels) {
        return Arrays.stream(STEPS)
                .filter(step -> span > 0 && place(step, span, pixels) >= TIME_SPACING)
                .limit(1)
                .flatMap(step -> LongStream.iterate(0, mark -> mark <= 1000 * span, mark -> mark + step));
    }

    private static int place(long thousandths, double span, int pixels) {
        return (int) Math.rint(thousandths / 1000.0 / span * pixels);
    }

    private static String units(long thousandths) {
        return BigDecimal.valueOf(thousandths, 3).stripTrailingZeros().toPlainString();
    }

    private static String clock(long seconds) {
        return seconds < 3600
                ? Text.format("%d:%02d", seconds / 60, seconds % 60)
                : Text.format("%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
