package io.github.kinetictraffic.examples;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.calibration.Observations;
import io.github.kinetictraffic.analytic.calibration.Parameter;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.detector.DetectorData;
import io.github.kinetictraffic.examples.detector.DetectorReader;
import io.github.kinetictraffic.examples.detector.FileOptions;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = {
            "Fit the delta closure with spread to detector data, and print its parameters.",
            "FILE is a text table with any two of flow, density (or occupancy) and speed. It may have 10,000,000 lines of up to 65,536 characters."
        })
final class FitCommand extends Subcommand {

    private static final int PLOTTED_ROWS = 20_000;

    @Parameters(paramLabel = "FILE", arity = "1", description = "The data, or - for standard input.")
    String file = "";

    @Mixin
    final FitOptions options = new FitOptions();

    @Mixin
    final FileOptions reading = new FileOptions();

    @Mixin
    final PlotOption plot = new PlotOption();

    @Override
    public void run() {
        plot.check();
        Calibration calibration = options.calibration();
        DetectorData data = read();
        Fit fit;
        try {
            fit = calibration.fit(Observations.atDensities(data.densities()).withSpeeds(data.speeds()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    String.join(
                            "; ",
                            Stream.concat(Stream.of(e.getMessage()), data.notes().stream())
                                    .toList()),
                    e);
        }
        SpreadClosure closure = fit.closure();
        plot.save(() -> Figure.inRows(2, panel(data, closure, false), panel(data, closure, true)));
        data.notes().forEach(this::note);

        print("points", data.densities().length);
        print("skipped", data.skipped());
        print("jumps", BigDecimal.valueOf(fit.jumps()).stripTrailingZeros().toPlainString());
        print("max_speed", fit.maxSpeed());
        print("max_density", fit.maxDensity());
        print("gamma", fit.gamma());
        print("spread", fit.spread());
        print("critical_density", closure.criticalDensity());
        print("capacity", closure.capacity() * data.fluxFactor());
        print("rmse_speed", fit.rmseSpeed());
        print("rmse_flux", fit.rmseFlux() * data.fluxFactor());
        reportUndetermined(
                fit,
                closure.criticalDensity()
                        > Arrays.stream(data.densities()).max().orElseThrow());
    }

    private void reportUndetermined(Fit fit, boolean peakBeyondData) {
        List<String> names = new ArrayList<>();
        fit.undetermined().forEach(parameter -> names.add(parameter.name().toLowerCase(Locale.ROOT)));
        if (!names.isEmpty()) {
            if (peakBeyondData || fit.undetermined().contains(Parameter.MAX_SPEED)) {
                names.addAll(List.of("critical_density", "capacity"));
            }
            print("undetermined", String.join(" ", names));
            note(
                    "warning: the data do not determine " + String.join(", ", names)
                            + "; very different values fit as well. Add rows from both free flow and heavy congestion, or fix what you know, as with --max-density");
        }
    }

    private void print(String name, Object value) {
        out().print(name + ": " + value + "\n");
    }

    private DetectorData read() {
        try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
            return DetectorReader.read(in, reading);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException("cannot read " + file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new IllegalArgumentException("cannot read " + file + ": permission denied", e);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    private static Panel panel(DetectorData data, SpreadClosure closure, boolean flux) {
        DoubleUnaryOperator factor = density -> flux ? density * data.fluxFactor() : 1;
        double[] densities = data.densities();
        int stride = 1 + densities.length / PLOTTED_ROWS;
        int[] rows = IntStream.iterate(0, row -> row < densities.length, row -> row + stride)
                .toArray();
        double end = Math.min(
                closure.maxDensity(), 1.35 * Arrays.stream(densities).max().orElseThrow());
        double[] at = Samples.evenly(0, end, 600);
        Function<ClosureLaw, double[]> curve = law -> Samples.of(at, rho -> factor.applyAsDouble(rho) * law.speed(rho));
        Panel panel = new Panel(flux ? "Flux" : "Speed", "density", flux ? "flux" : "speed")
                .cloud(
                        stride == 1 ? "observations" : "one row in " + stride,
                        Arrays.stream(rows).mapToDouble(row -> densities[row]).toArray(),
                        Arrays.stream(rows)
                                .mapToDouble(row -> factor.applyAsDouble(densities[row]) * data.speeds()[row])
                                .toArray());
        if (closure.spread() > 0) {
            panel.band("90% band", at, curve.apply(closure.quantile(0.05)), curve.apply(closure.quantile(0.95)));
        }
        return panel.line("fitted closure", at, curve.apply(closure));
    }
}
