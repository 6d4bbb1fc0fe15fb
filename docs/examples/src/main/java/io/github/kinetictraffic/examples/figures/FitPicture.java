package io.github.kinetictraffic.examples.figures;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.calibration.PredictionBand;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.observations.DetectorData;
import io.github.kinetictraffic.examples.observations.Units;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A fit with its 90% band, as a figure and as a table. */
public final class FitPicture {
    private static final int PLOTTED_ROWS = 20_000;
    private static final int POINTS = 601;

    private final DetectorData data;
    private final ClosureLaw closure;
    private final double topDensity;

    /** The densities, the lower speeds and the upper speeds; or nothing. */
    private double[][] band = {};

    private Optional<String> whyNoBand = Optional.empty();

    public FitPicture(DetectorData data, Observations rows, ClosureLaw closure) {
        this.data = data;
        this.closure = closure;
        topDensity = Math.min(Arrays.stream(data.densities()).max().orElseThrow(), 2 * closure.maxDensity());
        try {
            PredictionBand edges = PredictionBand.of(closure, rows, 0.9);
            double[] at = Samples.evenly(Arrays.stream(data.densities()).min().orElseThrow(), topDensity, POINTS);
            band = new double[][] {at, Samples.of(at, edges::lower), Samples.of(at, edges::upper)};
        } catch (IllegalArgumentException tooFewRows) {
            whyNoBand = Optional.of(String.valueOf(tooFewRows.getMessage()));
        }
    }

    public Optional<String> whyNoBand() {
        return whyNoBand;
    }

    public byte[] bandCsv() {
        StringWriter text = new StringWriter();
        Subcommand.printTable(new PrintWriter(text), "density,lower,upper", band);
        return text.toString().getBytes(UTF_8);
    }

    public Figure figure() {
        Units units = data.units();
        String density = label("density", units.densityName());
        return Figure.inRows(
                2,
                panel(new Panel("Speed", density, label("speed", units.speedName())), rho -> 1),
                panel(new Panel("Flux", density, label("flux", units.flowName())), rho -> rho * units.fluxFactor()));
    }

    private static String label(String quantity, Optional<String> unit) {
        return quantity + unit.map(name -> " (" + name + ")").orElse("");
    }

    /** Draws everything as its speed times a factor. */
    private Panel panel(Panel panel, DoubleUnaryOperator factor) {
        int stride = 1 + data.densities().length / PLOTTED_ROWS;
        double[] densities = thinned(data.densities(), stride);
        panel.cloud(
                stride == 1 ? "observations" : "one row in " + stride,
                densities,
                scaled(thinned(data.speeds(), stride), densities, factor));
        if (band.length > 0) {
            panel.band("90% band", band[0], scaled(band[1], band[0], factor), scaled(band[2], band[0], factor));
        }
        double[] at = Samples.evenly(0, Math.min(closure.maxDensity(), 1.35 * topDensity), POINTS);
        return panel.line("fitted closure", at, scaled(Samples.of(at, closure::speed), at, factor));
    }

    private static double[] thinned(double[] values, int stride) {
        return IntStream.iterate(0, row -> row < values.length, row -> row + stride)
                .mapToDouble(row -> values[row])
                .toArray();
    }

    private static double[] scaled(double[] speeds, double[] densities, DoubleUnaryOperator factor) {
        return IntStream.range(0, speeds.length)
                .mapToDouble(i -> speeds[i] * factor.applyAsDouble(densities[i]))
                .toArray();
    }
}
