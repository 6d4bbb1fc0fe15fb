package io.github.kinetictraffic.examples.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.knowm.xchart.XYChart;

/** Values over a rectangle, drawn on a continuous colour scale beside a colour bar. XChart draws the axes of both. */
final class Field {
    /** From dark to light, which reads the same in grey and to colour-blind eyes. */
    private static final int[] COLOURS = {0x2B0B3F, 0x7A1F66, 0xC8434C, 0xF28E2B, 0xF9D976, 0xFFF9E3};

    private static final int BAR_WIDTH = 85;
    private static final int BAR_SHADES = 256;

    private final String name;
    private final boolean darkIsHigh;
    private final double from;
    private final double to;
    private final double top;
    private final double[][] values;
    private final double highest;

    Field(String name, boolean darkIsHigh, double from, double to, double top, double[][] values) {
        this.darkIsHigh = darkIsHigh;
        this.name = name;
        this.from = from;
        this.to = to;
        this.top = top;
        this.values = values;
        double most =
                Arrays.stream(values).flatMapToDouble(Arrays::stream).max().orElseThrow();
        highest = most > 0 ? most : 1;
    }

    void paint(Panel panel, Graphics2D canvas, int width, int height) {
        XYChart main = axes(panel, from, to, top, width - BAR_WIDTH, height);
        main.paint(canvas, width - BAR_WIDTH, height);
        double upper = main.getScreenYFromChart(top);
        double lower = main.getScreenYFromChart(0);
        fill(canvas, values, main.getScreenXFromChart(from), main.getScreenXFromChart(to), upper, lower);

        // XChart maps no value on an axis that is shorter than its spacing of ticks. The bar's own x axis stays unseen.
        XYChart bar = axes(new Panel(name, "x", ""), 0, 1, highest, BAR_WIDTH, height);
        bar.getStyler().setXAxisTitleColor(Color.WHITE);
        bar.getStyler()
                .setXAxisTickMarkSpacingHint(10)
                .setChartTitleFont(main.getStyler().getAxisTitleFont());
        bar.getStyler().setXAxisTickLabelsColor(Color.WHITE).setXAxisTickMarksColor(Color.WHITE);
        canvas.translate(width - BAR_WIDTH, 0);
        bar.paint(canvas, BAR_WIDTH, height);
        double[][] shades = Arrays.stream(Samples.evenly(0, highest, BAR_SHADES))
                .mapToObj(value -> new double[] {value})
                .toArray(double[][]::new);
        fill(
                canvas,
                shades,
                bar.getScreenXFromChart(0),
                bar.getScreenXFromChart(1),
                bar.getScreenYFromChart(highest),
                bar.getScreenYFromChart(0));
    }

    private static XYChart axes(Panel labels, double left, double right, double upper, int width, int height) {
        Panel frame = new Panel(labels.title, labels.xLabel, labels.yLabel)
                .line("diagonal", new double[] {left, right}, new double[] {0, upper});
        XYChart chart = Charts.of(frame, width, height);
        chart.getStyler().setPlotContentSize(1);
        return chart;
    }

    private void fill(Graphics2D canvas, double[][] rows, double left, double right, double upper, double lower) {
        BufferedImage image = new BufferedImage(rows[0].length, rows.length, BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].length; column++) {
                image.setRGB(
                        column,
                        rows.length - 1 - row,
                        colour(darkIsHigh ? 1 - rows[row][column] / highest : rows[row][column] / highest));
            }
        }
        int x = (int) Math.round(left);
        int y = (int) Math.round(upper);
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        canvas.drawImage(image, x, y, (int) Math.round(right) - x, (int) Math.round(lower) - y, null);
    }

    private static int colour(double share) {
        double position = Math.max(0, share) * (COLOURS.length - 1);
        int below = Math.min((int) position, COLOURS.length - 2);
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int first = (COLOURS[below] >> shift) & 0xFF;
            int second = (COLOURS[below + 1] >> shift) & 0xFF;
            mixed |= (int) Math.round(first + (position - below) * (second - first)) << shift;
        }
        return mixed;
    }
}
