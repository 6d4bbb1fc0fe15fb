package io.github.kinetictraffic.examples.plot;

import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.VelocityGrid;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The content of one chart. A solid line or a set of squares takes the next colour; other styles keep the last. */
public final class Panel {

    /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final int[] PALETTE = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999933
    };

    final String title;
    final String xLabel;
    final String yLabel;
    final List<Series> series = new ArrayList<>();

    @Nullable
    Field field;

    /** The top of the vertical axis, or null to fit the data. */
    @Nullable
    Double highest;

    boolean logarithmic;
    boolean matrix;
    int markerSize = 8;
    private int colours;

    public Panel(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public Panel line(String name, double[] x, double[] y) {
        colours++;
        return add(name, Series.Style.LINE, colour(), x, y);
    }

    public Panel dashed(String name, double[] x, double[] y) {
        return add(name, Series.Style.DASHED, colour(), x, y);
    }

    public Panel dotted(String name, double[] x, double[] y) {
        return add(name, Series.Style.DOTTED, colour(), x, y);
    }

    /** Adds a thin grey line. Only the first of a panel appears in the legend, as "others". */
    public Panel faint(String name, double[] x, double[] y) {
        return add(name, Series.Style.FAINT, Color.GRAY, x, y);
    }

    public Panel circles(String name, double[] x, double[] y) {
        return add(name, Series.Style.CIRCLES, Color.BLACK, x, y);
    }

    /** Adds entries of a matrix, with row 0 at the top. */
    public Panel entries(String name, double[] columns, double[] rows) {
        colours++;
        matrix = true;
        markerSize = 14;
        return add(name, Series.Style.SQUARES, colour(), columns, rows);
    }

    /** Adds the zeros of a matrix. */
    public Panel blanks(String name, double[] columns, double[] rows) {
        return add(name, Series.Style.SQUARES, new Color(0xECECEC), columns, rows);
    }

    /** Adds many observations, as translucent dots. */
    public Panel cloud(String name, double[] x, double[] y) {
        markerSize = x.length > 1000 ? 3 : 6;
        return add(name, Series.Style.CLOUD, new Color(150, 150, 150, x.length > 1000 ? 90 : 255), x, y);
    }

    /** Shades the area between two curves. */
    public Panel band(String name, double[] x, double[] lower, double[] upper) {
        return add(
                name,
                Series.Style.AREA,
                new Color(0xE6, 0x9F, 0x00, 80),
                thereAndBack(x, x),
                thereAndBack(lower, upper));
    }

    private static double[] thereAndBack(double[] there, double[] back) {
        int length = there.length;
        return IntStream.range(0, 2 * length)
                .mapToDouble(i -> i < length ? there[i] : back[2 * length - 1 - i])
                .toArray();
    }

    /** Adds the piecewise constant f(v) of a distribution. */
    public Panel histogram(String name, Distribution f) {
        VelocityGrid grid = f.grid();
        double[] x = new double[2 * grid.cells()];
        double[] y = new double[x.length];
        Arrays.setAll(x, i -> i % 2 == 0 ? grid.lowerEdge(i / 2) : grid.upperEdge(i / 2));
        Arrays.setAll(y, i -> f.cellAverage(i / 2));
        return line(name, x, y);
    }

    /** Adds a bar at each grid point, with the cell's share in percent, and makes room for a share of {@code top}. */
    public Panel bars(String name, Distribution f, double top) {
        VelocityGrid grid = f.grid();
        double[] x = new double[4 * grid.cells()];
        double[] y = new double[x.length];
        Arrays.setAll(x, i -> grid.point(i / 4) + grid.spacing() * (i % 4 < 2 ? -0.35 : 0.35));
        Arrays.setAll(y, i -> i % 4 == 1 || i % 4 == 2 ? 100 * f.share(i / 4) : 0);
        highest = top;
        return add(name, Series.Style.AREA, new Color(PALETTE[0]), x, y);
    }

    /** Fills the panel with values[row][column], at even steps from one x to another and from y = 0 up to a top. */
    public Panel field(String name, boolean darkIsHigh, double from, double to, double top, double[][] values) {
        field = new Field(name, darkIsHigh, from, to, top > 0 ? top : 1, values);
        return this;
    }

    /** Gives the vertical axis a logarithmic scale. */
    public Panel logarithmic() {
        logarithmic = true;
        return this;
    }

    private Color colour() {
        return new Color(PALETTE[Math.floorMod(colours - 1, PALETTE.length)]);
    }

    private Panel add(String name, Series.Style style, Color colour, double[] x, double[] y) {
        if (x.length > 0) {
            series.add(new Series(name, style, colour, x, y));
        }
        return this;
    }
}
