package bnmf.enhancer.files.picture;

import bnmf.enhancer.stft.Spectra;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;

/** Draws magnitudes over time, with low frequencies at the bottom. */
public final class Spectrogram {
    private static final double RANGE_DB = 65;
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
        double loudest = Spectra.TINY;
        for (Panel panel : panels) {
            frames = Math.max(frames, panel.spectra().length);
            height += Axes.TOP + panel.rows() + Axes.BOTTOM;
            for (float[] spectrum : panel.spectra()) {
                for (int k = 0; k < panel.rows(); k++) {
                    loudest = Math.max(loudest, spectrum[k]);
                }
            }
        }
        int width = Axes.LEFT + frames * pixelsPerFrame + Axes.RIGHT;
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int top = 0;
        for (Panel panel : panels) {
            Rectangle plot =
                    new Rectangle(Axes.LEFT, top + Axes.TOP, panel.spectra().length * pixelsPerFrame, panel.rows());
            Axes.draw(image, plot, panel);
            for (int x = 0; x < plot.width; x++) {
                drawColumn(
                        image,
                        plot.x + x,
                        plot.y + plot.height - 1,
                        panel.spectra()[x / pixelsPerFrame],
                        panel.rows(),
                        loudest);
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

    private static void drawColumn(BufferedImage image, int x, int bottom, float[] spectrum, int rows, double loudest) {
        for (int k = 0; k < rows; k++) {
            image.setRGB(x, bottom - k, colour(1 + 20 * Math.log10(spectrum[k] / loudest) / RANGE_DB));
        }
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
