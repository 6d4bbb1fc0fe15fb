package io.github.kinetictraffic.examples.options;

import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.examples.io.InputFile;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.observations.Plausibility;
import io.github.kinetictraffic.examples.table.Decoding;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give the closure of one lane: a model, a triangle, a saved fit or a mixture, and the remedies for its cliff. */
public final class ClosureOptions {
    private static final int LONGEST_FIT = 1 << 20;

    @Option(
            names = "--spread",
            paramLabel = "SIGMA",
            description = "Let ln(gamma) vary by this much, which smooths the capacity drop. Delta model only.")
    @Nullable
    public Double spread;

    @Option(names = "--wave-limit", paramLabel = "W", description = "Limit backward waves to this speed.")
    @Nullable
    public Double waveLimit;

    @Option(
            names = "--capacity",
            paramLabel = "C",
            description = "Solve for the gamma that gives one lane this capacity.")
    @Nullable
    Double capacity;

    @Option(
            names = "--triangular",
            description = "The triangle of --max-speed, --max-density and --capacity, in place of a model.")
    boolean triangular;

    @Option(
            names = "--fit",
            paramLabel = "FILE",
            description = "Take the closure from saved output of fit; - for standard input.")
    @Nullable
    public String fitFile;

    @Option(
            names = "--class",
            paramLabel = "LENGTH,SPEED,JUMP,SHARE",
            description = "One class of a mixture. Repeat it; the shares must sum to 1. LENGTH is 1 / its jam density.")
    public List<String> classTexts = new ArrayList<>();

    @Option(
            names = "--zero-jam",
            description = "On a velocity grid, give cell j the speed j*dv, so that a jam stands still.")
    public boolean zeroJam;

    @Mixin
    public final ModelOptions model = new ModelOptions();

    private @Nullable Fit fit;

    /** A saved fit's capacity in vehicles per hour, or NaN if it has no known unit. */
    private double hourlyCapacity = Double.NaN;

    /** Returns whether the closure is the paper's own, for the model options alone. */
    public boolean isPlain() {
        return spread == null
                && waveLimit == null
                && fitFile == null
                && capacity == null
                && !triangular
                && classTexts.isEmpty();
    }

    /** Names the remedies, or nothing. */
    public Optional<String> remedies() {
        return Optional.ofNullable(
                waveLimit == null
                        ? (spread == null ? null : "spread")
                        : spread == null ? "wave limit" : "both remedies");
    }

    /** Checks the options, reads the fit and solves for γ. Call it once, and say whether lanes will be added. */
    public ClosureLaw lane(Subcommand command, boolean multiplied) {
        if (triangular) {
            command.refuseBeside(
                    "--triangular",
                    "--fit",
                    "--class",
                    "--model",
                    "--jumps",
                    "--cells",
                    "--gamma",
                    "--probability",
                    "--overtaking",
                    "--rate",
                    "--spread");
        }
        if (!classTexts.isEmpty()) {
            command.refuseBeside(
                    "--class", "--fit", "--jumps", "--cells", "--max-speed", "--max-density", "--overtaking");
            Subcommand.require(model.kind == ModelOptions.Kind.DELTA, "--class needs the delta model");
        }
        if (fitFile != null) {
            command.refuseBeside(
                    "--fit",
                    "--model",
                    "--jumps",
                    "--cells",
                    "--max-speed",
                    "--max-density",
                    "--gamma",
                    "--probability",
                    "--overtaking",
                    "--capacity");
            fit = read(fitFile, command);
            if (multiplied && hourlyCapacity > Plausibility.LANE_CAPACITY) {
                command.note("warning: the fit's capacity of " + Math.round(hourlyCapacity)
                        + " veh/h cannot be one lane's, so its lanes are counted twice; fit again with --lanes");
            }
        } else if (capacity != null && !triangular) {
            command.refuseBeside("--capacity", "--gamma", "--probability");
            ClosureLaws.withCapacity(capacity, gamma -> {
                model.gamma = gamma;
                return build(spread);
            });
            command.note("the capacity gives gamma = " + model.gamma);
            if (classTexts.isEmpty() && !command.isGiven("--jumps")) {
                command.note(
                        "three numbers do not settle how long a queue grows: --jumps does, and its default of 4 makes queues long; without data take --jumps 3");
            }
        }
        return waveLimit == null ? build(spread) : WaveLimitedClosure.of(build(spread), waveLimit);
    }

    /** Returns the closure of {@link #lane} without the remedies that the options add. */
    public ClosureLaw withoutRemedies() {
        return build(null);
    }

    private ClosureLaw build(@Nullable Double sigma) {
        if (triangular) {
            return triangle();
        }
        if (fit != null) {
            return sigma == null
                    ? fit.closure()
                    : SpreadClosure.of(fit.closure().quantile(0.5), sigma);
        }
        if (!classTexts.isEmpty()) {
            return mixture(sigma).closure(shares());
        }
        if (model.isContinuous()) {
            Subcommand.require(model.overtaking == null, "here --overtaking needs a velocity grid: add --cells");
            return sigma == null ? model.continuousClosure() : SpreadClosure.of(model.continuousClosure(), sigma);
        }
        Subcommand.require(sigma == null, "--spread needs the delta model without --cells");
        return zeroJam ? GridClosure.atGridPoints(model.model()) : GridClosure.of(model.model());
    }

    private ClosureLaw triangle() {
        double peak = Objects.requireNonNullElse(capacity, Double.NaN);
        double most = model.maxSpeed * model.maxDensity;
        Subcommand.require(
                model.maxSpeed > 0 && model.maxDensity > 0, "--max-speed and --max-density must be positive");
        Subcommand.require(
                peak > 0 && peak < most,
                "--triangular needs a --capacity above 0 and below --max-speed times --max-density, " + most);
        return ClosureLaws.throughDensities(0, peak / model.maxSpeed, model.maxDensity)
                .withFluxes(0, peak, 0);
    }

    private Stream<double[]> classes() {
        return classTexts.stream().map(text -> Subcommand.numbers("--class", text, "LENGTH,SPEED,JUMP,SHARE", 4, 4));
    }

    /** Returns each class's share, or nothing if there is no mixture. */
    public double[] shares() {
        return classes().mapToDouble(numbers -> numbers[3]).toArray();
    }

    public Mixture mixture(@Nullable Double sigma) {
        Mixture mixture = Mixture.of(
                classes()
                        .map(numbers -> VehicleClass.ofLength(numbers[0])
                                .withMaxSpeed(numbers[1], SpeedJump.ofSize(numbers[2])))
                        .toList(),
                model.law());
        return sigma == null ? mixture : mixture.withSpread(sigma);
    }

    private Fit read(String file, Subcommand command) {
        String text = InputFile.read(file, in -> {
            byte[] bytes = in.readNBytes(LONGEST_FIT + 1);
            Subcommand.require(bytes.length <= LONGEST_FIT, file + " is too long to be saved output of fit");
            StringWriter decoded = new StringWriter();
            Decoding.open(new ByteArrayInputStream(bytes), null).transferTo(decoded);
            return decoded.toString();
        });
        Fit fit = Fit.parse(text);
        if (fit.toText().lines().anyMatch(line -> line.startsWith("max_speed") && !text.contains(line))) {
            command.note(
                    "the fit mixes units, so speeds are converted to the density's length and the capacity's time: the free speed is "
                            + fit.maxSpeed());
        }
        if (fit.capacityUndetermined()) {
            command.note("warning: the data of this fit did not determine its capacity");
        }
        hourlyCapacity = fit.closure().capacity()
                * (fit.units().contains("flow veh/s") ? 3600 : fit.units().contains("flow veh/min") ? 60 : 1);
        return fit;
    }
}
