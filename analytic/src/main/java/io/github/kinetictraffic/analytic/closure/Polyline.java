package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A flux through some points, joined by straight lines. */
final class Polyline extends ShapedClosure {
    private final double[] starts;
    private final Cubic[] lines;

    Polyline(Cubic[] lines) {
        super(lines[lines.length - 1].to(), new Lines(List.of(lines)));
        this.lines = lines;
        starts = Arrays.stream(lines).mapToDouble(Cubic::from).toArray();
    }

    /** A corner belongs to the line before it. */
    private Cubic lineAt(double checked) {
        int found = Arrays.binarySearch(starts, checked);
        return lines[Math.max(0, found >= 0 ? found - 1 : -found - 2)];
    }

    @Override
    public double flux(double density) {
        double checked = Checks.density(density, maxDensity());
        return lineAt(checked).value(checked);
    }

    @Override
    public double waveSpeed(double density) {
        double checked = Checks.density(density, maxDensity());
        return lineAt(checked).slope(checked);
    }

    private record Lines(List<Cubic> lines) implements Definition {
        @Override
        public Outline outlineOf(ClosureLaw closure) {
            double[] knots = lines.stream()
                    .flatMapToDouble(
                            line -> DoubleStream.of(line.from() == 0 ? 0 : Math.nextUp(line.from()), line.to()))
                    .distinct()
                    .toArray();
            return new Outline(
                    knots,
                    Outline.NONE,
                    lines.stream().mapToDouble(Cubic::steepest).max().orElseThrow());
        }

        @Override
        public String toString() {
            return lines.stream()
                    .map(line -> "(" + line.to() + ", " + line.last() + ")")
                    .collect(Collectors.joining(", ", "straight lines through (0.0, 0.0), ", ""));
        }
    }
}
