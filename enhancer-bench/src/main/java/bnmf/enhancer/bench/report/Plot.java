package bnmf.enhancer.bench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A chart of lines. */
public final class Plot {
    /** Okabe and Ito's colours, which people with colour blindness can tell apart. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0x000000, 0x999999
    };

    private final XYSeriesCollection lines = new XYSeriesCollection();
    private final JFreeChart chart;

    public Plot(String title, String across, String up) {
        chart = ChartFactory.createXYLineChart(title, across, up, lines);
        XYPlot plot = chart.getXYPlot();
        plot.setBackgroundPaint(Color.WHITE);
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(false);
        for (int n = 0; n < COLOURS.length; n++) {
            plot.getRenderer().setSeriesPaint(n, new Color(COLOURS[n]));
            plot.getRenderer().setSeriesStroke(n, new BasicStroke(2));
        }
    }

    /** Once the points are added, makes the upright axis logarithmic, from one power of ten to another. */
    public Plot logarithmic() {
        LogAxis axis = new LogAxis(chart.getXYPlot().getRangeAxis().getLabel());
        axis.setNumberFormatOverride(new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        double least = Math.floor(Math.log10(Math.max(1e-3, lines.getRangeLowerBound(false))));
        double most = Math.max(least + 1, Math.ceil(Math.log10(lines.getRangeUpperBound(false))));
        axis.setRange(Math.pow(10, least), Math.pow(10, most));
        axis.setTickUnit(new NumberTickUnit(1));
        chart.getXYPlot().setRangeAxis(axis);
        return this;
    }

    /** Writes names along the bottom, in place of the numbers 0, 1, 2 and so on. */
    public Plot named(List<String> names) {
        SymbolAxis axis = new SymbolAxis(chart.getXYPlot().getDomainAxis().getLabel(), names.toArray(String[]::new));
        axis.setGridBandsVisible(false);
        chart.getXYPlot().setDomainAxis(axis);
        return this;
    }

    /** Adds a point to the line of this name. */
    public void add(String line, double x, double y) {
        if (lines.getSeriesIndex(line) < 0) {
            lines.addSeries(new XYSeries(line));
        }
        lines.getSeries(line).add(x, y, false);
    }

    public byte[] png() {
        try {
            lines.getSeries(0).fireSeriesChanged();
            return ChartUtils.encodeAsPNG(chart.createBufferedImage(760, 460));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
