package bnmf.enhancer.files.picture;

import bnmf.enhancer.stft.Spectra;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;

/** Draws magnitudes over time, on the mel scale with low frequencies at the bottom. */
public final class Spectrogram {
    private static final double RANGE_DB = 60;

    /** The colours end where this share of the cells is louder, so a knock or a rumble does not darken all the rest. */
    private static final double SATURATED = 0.001;

    private static final int HEIGHT = 280;
    private static final int[][] COLOURS = {{0, 0, 8}, {70, 20, 110}, {185, 55, 85}, {248, 145, 20}, {252, 250, 190}};

    private Spectrogram() {}

    /**
     * Magnitudes over time.
     *
     * @param rows how many values of each spectrum are drawn
     * @param topHertz the frequency that they reach
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Panel(String title, float[][] spectra, int rows, double topHertz, double seconds) {}

    /** Returns a PNG image of lists of spectra on the models' grid, by their titles. */
    public static byte[] png(Map<String, float[][]> panels, int pixelsPerFrame) {
        List<Panel> titled = new ArrayList<>();
        panels.forEach((title, spectra) -> titled.add(new Panel(
                title,
                spectra,
                Spectra.BINS,
                Spectra.SAMPLE_RATE / 2.0,
                (double) spectra.length * Spectra.HOP / Spectra.SAMPLE_RATE)));
        return png(titled, pixelsPerFrame);
    }

    /** Returns a PNG image of panels, one under another, on one scale of colours. */
    static byte[] png(List<Panel> panels, int pixelsPerFrame) {
        int frames = 1;
        int height = 0;
        for (Panel panel : panels) {
            frames = Math.max(frames, panel.spectra().length);
            height += Axes.TOP + HEIGHT + Axes.BOTTOM;
        }
        double[] cells = panels.stream()
                .flatMap(panel -> Arrays.stream(panel.spectra()).map(spectrum -> columnOf(spectrum, panel)))
                .flatMapToDouble(Arrays::stream)
                .filter(cell -> cell > 0)
                .sorted()
                .toArray();
        double loudest = cells.length == 0 ? 1 : cells[(int) ((1 - SATURATED) * cells.length)];
        int width = Axes.LEFT + frames * pixelsPerFrame + Axes.RIGHT;
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int top = 0;
        for (Panel panel : panels) {
            Rectangle plot = new Rectangle(Axes.LEFT, top + Axes.TOP, panel.spectra().length * pixelsPerFrame, HEIGHT);
            Axes.draw(image, plot, panel);
            for (int x = 0; x < plot.width; x++) {
                double[] column = columnOf(panel.spectra()[x / pixelsPerFrame], panel);
                for (int y = 0; y < HEIGHT; y++) {
                    image.setRGB(
                            plot.x + x,
                            plot.y + HEIGHT - 1 - y,
                            colour(1 + 20 * Math.log10(column[y] / loudest) / RANGE_DB));
                }
            }
            top = plot.y + plot.height + Axes.BOTTOM;
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return png.toByteArray();
    }

    /** Returns the greatest magnitude at each pixel's frequencies, from the bottom up. Speech falls with frequency, so that is undone. */
    private static double[] columnOf(float[] spectrum, Panel panel) {
        double[] column = new double[HEIGHT];
        double rowsAHertz = panel.rows() / panel.topHertz();
        double from = 0;
        for (int y = 0; y < HEIGHT; y++) {
            double to = Axes.hertzAt((y + 1.0) / HEIGHT, panel.topHertz());
            int last = Math.min(panel.rows() - 1, (int) Math.round(to * rowsAHertz));
            for (int k = Math.min(last, (int) Math.round(from * rowsAHertz)); k <= last; k++) {
                column[y] = Math.max(column[y], spectrum[k] * Math.sqrt(1 + to / Axes.KNEE_HERTZ));
            }
            from = to;
        }
        return column;
    }

    private static int colour(double level) {
        double position = Math.max(0, Math.min(0.999, level)) * (COLOURS.length - 1);
        int[] below = COLOURS[(int) position];
        int[] above = COLOURS[(int) position + 1];
        int rgb = 0;
        for (int part = 0; part < 3; part++) {
            rgb = rgb << 8 | (int) (below[part] + position % 1 * (above[part] - below[part]));
        }
        return rgb;
    }
}
