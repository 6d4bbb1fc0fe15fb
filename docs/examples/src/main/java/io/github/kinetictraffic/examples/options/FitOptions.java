package io.github.kinetictraffic.examples.options;

import io.github.kinetictraffic.analytic.calibration.Calibration;
import io.github.kinetictraffic.analytic.calibration.Parameter;
import io.github.kinetictraffic.examples.io.Subcommand;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that steer a calibration. */
public final class FitOptions {

    @Option(names = "--no-spread", description = "Fit the paper's closure, without spread.")
    boolean noSpread;

    @Option(
            names = "--jumps",
            paramLabel = "RANGE",
            description = "Fix T at a value, or bound it as LOW:HIGH. Default: 1:8.")
    @Nullable
    String jumps;

    @Option(names = "--max-speed", paramLabel = "RANGE", description = "Fix or bound the free speed.")
    @Nullable
    String maxSpeed;

    @Option(names = "--max-density", paramLabel = "RANGE", description = "Fix or bound the jam density.")
    @Nullable
    String maxDensity;

    @Option(names = "--gamma", paramLabel = "RANGE", description = "Fix or bound the exponent.")
    @Nullable
    String gamma;

    @Option(names = "--spread", paramLabel = "RANGE", description = "Fix or bound the spread.")
    @Nullable
    String spread;

    @Option(
            names = "--capacity",
            paramLabel = "FLOW|P%",
            description =
                    "Hold the capacity: at a flow, in the unit of the printed capacity, or at a percentile of the rows' flows, such as 98%%.")
    @Nullable
    String capacity;

    @Option(names = "--target", paramLabel = "speed|flux", description = "Whose error to minimise. Default: speed.")
    Calibration.Target target = Calibration.Target.SPEED;

    @Option(names = "--balanced", description = "Weigh sparse congested rows up against crowded free flow.")
    boolean balanced;

    @Option(
            names = "--least-squares",
            description = "Only predict speeds: drop the rules that make the curve fit for a solver.")
    boolean leastSquares;

    /** Returns the calibration for data in which density times speed, times a factor, is a flow as it is printed. */
    public Calibration calibration(double fluxFactor) {
        Subcommand.require(!noSpread || spread == null, "give --spread or --no-spread, not both");
        Calibration calibration = Calibration.create().withTarget(target);
        calibration = restrict(calibration, Parameter.JUMPS, jumps);
        calibration = restrict(calibration, Parameter.MAX_SPEED, maxSpeed);
        calibration = restrict(calibration, Parameter.MAX_DENSITY, maxDensity);
        calibration = restrict(calibration, Parameter.GAMMA, gamma);
        calibration = restrict(calibration, Parameter.SPREAD, noSpread ? "0" : spread);
        calibration = holdCapacity(leastSquares ? calibration.withLeastSquaresOnly() : calibration, fluxFactor);
        return balanced ? calibration.withBalancedWeights() : calibration;
    }

    public boolean holdsCapacity() {
        return capacity != null;
    }

    /** Returns the percentile at which the capacity is held, as it was typed, or nothing. */
    public Optional<String> percentile() {
        return Optional.ofNullable(capacity).filter(text -> text.endsWith("%"));
    }

    private Calibration holdCapacity(Calibration calibration, double fluxFactor) {
        if (capacity == null) {
            return calibration;
        }
        try {
            return capacity.endsWith("%")
                    ? calibration.withCapacityAtPercentile(
                            Double.parseDouble(capacity.substring(0, capacity.length() - 1)))
                    : calibration.withCapacity(Double.parseDouble(capacity) / fluxFactor);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "--capacity is '" + capacity + "' but must be a flow such as 2100, or a percentile such as 98%", e);
        }
    }

    private static Calibration restrict(Calibration calibration, Parameter parameter, @Nullable String range) {
        if (range == null) {
            return calibration;
        }
        String[] ends = range.split(":", 2);
        try {
            return ends.length == 1
                    ? calibration.withFixed(parameter, Double.parseDouble(range))
                    : calibration.withBounds(parameter, Double.parseDouble(ends[0]), Double.parseDouble(ends[1]));
        } catch (NumberFormatException e) {
            String option = "--" + parameter.name().toLowerCase(Locale.ROOT).replace('_', '-');
            throw new IllegalArgumentException(option + " is '" + range + "' but must be a number or LOW:HIGH", e);
        }
    }
}
