package io.github.kinetictraffic.examples.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a panel with XChart. */
final class Charts {

    /** The length of a dash and its gap, as a fraction of the plot. */
    private static final double DASH_PERIOD = 0.03;

    /** A line of more points than this is thinned to about one per pixel. */
    private static final int MANY_POINTS = 5000;

    private Charts() {}

    static XYChart of(Panel panel, int width, int height) {
        XYChart chart = new XYChart(width, height);
        chart.setTitle(panel.title);
        chart.setXAxisTitle(panel.xLabel);
        chart.setYAxisTitle(panel.yLabel);
        style(chart.getStyler(), panel);
        DoubleSummaryStatistics xs = panel.series.stream()
                .flatMapToDouble(series -> Arrays.stream(series.x))
                .summaryStatistics();
        DoubleSummaryStatistics ys = panel.series.stream()
                .flatMapToDouble(series -> Arrays.stream(series.y))
                .summaryStatistics();
        boolean anyFaint = false;
        for (Series series : panel.series) {
            boolean faint = series.style == Series.Style.FAINT;
            // XChart has no axis that points down, so a matrix is drawn mirrored and labelled back.
            double[] y = panel.matrix ? Samples.of(series.y, row -> -row) : series.y;
            int[] kept = pointsToDraw(series, xs, ys);
            XYSeries drawn = chart.addSeries(
                    faint && !anyFaint ? "others" : series.name, select(series.x, kept), select(y, kept));
            drawn.setShowInLegend(!(faint && anyFaint));
            anyFaint |= faint;
            style(drawn, series);
        }
        if (!panel.matrix) {
            // XChart puts its ticks on evenly spaced data, however odd the numbers. One unseen point stops that.
            chart.addSeries(" ", offGrid(xs), offGrid(ys))
                    .setMarker(SeriesMarkers.NONE)
                    .setShowInLegend(false);
        }
        return chart;
    }

    private static double[] offGrid(DoubleSummaryStatistics range) {
        return new double[] {range.getMin() + (range.getMax() - range.getMin()) / Math.PI};
    }

    /** XChart starts its dashes afresh at every point, so a broken line keeps only points well apart, and corners. */
    private static int[] pointsToDraw(Series series, DoubleSummaryStatistics xs, DoubleSummaryStatistics ys) {
        boolean broken = series.style == Series.Style.DASHED || series.style == Series.Style.DOTTED;
        ToDoubleBiFunction<Integer, Integer> distance =
                (a, b) -> Math.hypot(share(series.x[a] - series.x[b], xs), share(series.y[a] - series.y[b], ys));
        double apart = broken ? DASH_PERIOD : 1e-3;
        boolean all = !broken && !(series.style == Series.Style.LINE && series.x.length > MANY_POINTS);
        IntStream.Builder kept = IntStream.builder().add(0);
        int last = 0;
        for (int i = 1; i < series.x.length; i++) {
            if (all
                    || i == series.x.length - 1
                    || distance.applyAsDouble(last, i) > apart
                    || distance.applyAsDouble(i, i + 1) > apart) {
                kept.add(i);
                last = i;
            }
        }
        return kept.build().toArray();
    }

    private static double share(double difference, DoubleSummaryStatistics range) {
        return difference == 0 ? 0 : difference / (range.getMax() - range.getMin());
    }

    private static double[] select(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    private static void style(XYStyler styler, Panel panel) {
        Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setChartTitleFont(text.deriveFont(Font.BOLD, 14));
        styler.setLegendFont(text);
        styler.setLegendBorderColor(Color.WHITE);
        styler.setLegendPosition(Styler.LegendPosition.OutsideE);
        styler.setLegendPadding(5);
        styler.setLegendVisible(panel.series.size() > 1);
        styler.setAxisTitleFont(text.deriveFont(13f));
        styler.setAxisTickLabelsFont(text);
        styler.setPlotGridLinesColor(new Color(0xE4E4E4));
        styler.setLocale(Locale.ROOT);
        styler.setPlotGridLinesVisible(!panel.matrix);
        styler.setxAxisTickLabelsFormattingFunction(Charts::label);
        styler.setMarkerSize(panel.markerSize);
        styler.setYAxisLogarithmic(panel.logarithmic);
        if (panel.matrix) {
            styler.setyAxisTickLabelsFormattingFunction(row -> Long.toString(Math.round(-row)));
        } else if (!panel.logarithmic) {
            styler.setYAxisMin(0.0);
            styler.setYAxisMax(panel.highest);
            styler.setyAxisTickLabelsFormattingFunction(Charts::label);
        }
    }

    private static String label(double tick) {
        BigDecimal rounded = new BigDecimal(tick, new MathContext(9)).stripTrailingZeros();
        return Math.abs(tick) < 1e6 && rounded.scale() < 12 ? rounded.toPlainString() : rounded.toString();
    }

    private static void style(XYSeries drawn, Series series) {
        drawn.setLineColor(series.colour);
        drawn.setMarkerColor(series.colour);
        drawn.setFillColor(series.colour);
        drawn.setMarker(SeriesMarkers.NONE);
        switch (series.style) {
            case LINE -> drawn.setLineStyle(stroke(2));
            case DASHED -> drawn.setLineStyle(stroke(2, 6, 6));
            case DOTTED -> drawn.setLineStyle(stroke(1.5f, 2, 3));
            case FAINT -> drawn.setLineStyle(stroke(0.7f));
            case AREA ->
                drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea).setLineStyle(SeriesLines.NONE);
            case CIRCLES, CLOUD ->
                drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarker(SeriesMarkers.CIRCLE);
            case SQUARES ->
                drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarker(SeriesMarkers.SQUARE);
        }
    }

    private static BasicStroke stroke(float width, float... dashes) {
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.length == 0 ? null : dashes, 0);
    }
}
