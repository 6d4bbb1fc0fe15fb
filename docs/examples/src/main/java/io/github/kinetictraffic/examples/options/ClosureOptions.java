package io.github.kinetictraffic.examples.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.closure.ClosureFamily;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.examples.io.InputFile;
import io.github.kinetictraffic.examples.io.Messages;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.observations.Plausibility;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.ReaderFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give the closure of one lane: a model, a triangle, a saved fit or a mixture, and the remedies for its cliff. */
public final class ClosureOptions {
    private static final int LONGEST_FIT = 1 << 20;

    /** The free speed as a fit was saved with it, before any change of units. */
    private static final Pattern SAVED_SPEED = Pattern.compile("(?m)^\\W*max_speed *: *(\\S+)");

    /** The T of a motorway in {@code ClosureFamily.forNetworks()}. */
    private static final double JUMPS_OF_A_ROAD = 3;

    /** With one cell per jump, the flux of χ can peak at the jam density. With so many it is within about 10% of its limit. */
    private static final int CHI_CELLS_PER_JUMP = 20;

    /** What a command does with its closure. */
    public enum Use {
        /** It shows the closure as the paper has it. */
        DIAGRAM,
        /** It runs or exports the closure, so a jam must stand still. */
        SOLVER
    }

    /**
     * The closure of one lane, with what a diagram shows beside it.
     *
     * @param withoutRemedies makes the closure without the spread and the wave limit of the options
     * @param mixture the classes, if there are any
     */
    public record Lane(ClosureLaw closure, Supplier<ClosureLaw> withoutRemedies, Optional<Mixture> mixture) {}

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
            description =
                    "The capacity of one lane, in place of --gamma. Without --jumps and --spread, the closure suits any road.")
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
            description =
                    "On a velocity grid, give cell j the speed j*dv, so that a jam stands still. Only diagram needs it.")
    boolean zeroJam;

    @Mixin
    public final ModelOptions model = new ModelOptions();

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

    /** Checks the options, reads the fit or solves for γ. Say whether lanes will be added. */
    public Lane lane(Subcommand command, Use use, boolean multiplied) {
        refuseConflicts(command);
        Lane lane;
        if (triangular) {
            lane = new Lane(triangle(), this::triangle, Optional.empty());
        } else if (fitFile != null) {
            lane = fitted(read(fitFile, command), multiplied);
        } else if (capacity != null && spread == null && isOneRoad() && !command.isGiven("--jumps")) {
            ClosureLaw link = ClosureFamily.forNetworks()
                    .withMaxSpeed(model.maxSpeed)
                    .withMaxDensity(model.maxDensity)
                    .withCapacity(capacity);
            lane = new Lane(link, () -> link, Optional.empty());
        } else {
            lane = modelled(command, use);
        }
        return waveLimit == null
                ? lane
                : new Lane(WaveLimitedClosure.of(lane.closure, waveLimit), lane.withoutRemedies, lane.mixture);
    }

    /** Returns whether the options describe the δ model with no grid, for one class of vehicles. */
    private boolean isOneRoad() {
        return model.isContinuous() && classTexts.isEmpty();
    }

    private void refuseConflicts(Subcommand command) {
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
        }
        if (capacity != null) {
            command.refuseBeside("--capacity", "--gamma", "--probability");
        }
        Subcommand.require(
                !model.isContinuous() || model.overtaking == null,
                "here --overtaking needs a velocity grid: add --cells");
        Subcommand.require(model.isContinuous() || spread == null, "--spread needs the delta model without --cells");
    }

    private Lane fitted(Fit fit, boolean multiplied) {
        SpreadClosure closure = fit.closure();
        // A fit with no unit of flow is in vehicles per hour if its capacity is that high.
        double perHour = fit.units().contains("flow veh/s") ? 3600 : fit.units().contains("flow veh/min") ? 60 : 1;
        if (multiplied && closure.capacity() * perHour > Plausibility.LANE_CAPACITY) {
            throw new IllegalArgumentException(
                    "the fit's capacity of " + Math.round(closure.capacity() * perHour)
                            + " veh/h cannot be one lane's, so its lanes would be counted twice; fit again with --lanes, or take it as one lane here");
        }
        return new Lane(
                spread == null ? closure : SpreadClosure.of(closure.quantile(0.5), spread),
                () -> closure,
                Optional.empty());
    }

    private Lane modelled(Subcommand command, Use use) {
        double jumps = capacity != null && isOneRoad() && !command.isGiven("--jumps") ? JUMPS_OF_A_ROAD : model.jumps;
        boolean atGridPoints = zeroJam || use == Use.SOLVER;
        ProbabilityLaw law = model.law();
        if (capacity != null) {
            double gamma = ClosureLaws.withCapacity(
                            capacity, tried -> new OfGamma(tried, build(jumps, power(tried), spread, atGridPoints)))
                    .gamma();
            command.note("the capacity gives gamma = " + gamma);
            law = power(gamma);
        }
        ProbabilityLaw chosen = law;
        ClosureLaw closure = build(jumps, law, spread, atGridPoints);
        if (!model.isContinuous() && model.cells == null) {
            command.note("chi has " + cells() + " cells, " + CHI_CELLS_PER_JUMP
                    + " for each jump; its capacity rises slowly with --cells");
        }
        if (use == Use.SOLVER && capacity == null && model.gamma == null && model.probability == null) {
            boolean realUnits = command.isGiven("--max-speed") || command.isGiven("--max-density");
            Subcommand.require(
                    !(realUnits && spread != null) && closure.capacity() <= Plausibility.LANE_CAPACITY,
                    "the default --gamma of 1 is the paper's, and would let one lane of this road carry "
                            + Messages.number(closure.capacity()) + "; give its --capacity, or a --gamma");
        }
        return new Lane(
                closure,
                () -> build(jumps, chosen, null, atGridPoints),
                classTexts.isEmpty() ? Optional.empty() : Optional.of(mixture(chosen, spread)));
    }

    private ProbabilityLaw power(double gamma) {
        return ProbabilityLaw.forMaxDensity(model.maxDensity).power(gamma);
    }

    private int cells() {
        return model.cells != null ? model.cells : (int) (Math.ceil(CHI_CELLS_PER_JUMP * model.jumps) + 1);
    }

    private ClosureLaw build(double jumps, ProbabilityLaw law, @Nullable Double sigma, boolean atGridPoints) {
        if (!classTexts.isEmpty()) {
            return mixture(law, sigma).closure(shares());
        }
        if (model.isContinuous()) {
            DeltaClosure sharp = model.continuousClosure(jumps, law);
            return sigma == null ? sharp : SpreadClosure.of(sharp, sigma);
        }
        SpeedJump jump = SpeedJump.ofCount(jumps);
        KernelModel onGrid = model.model(cells(), jump, law);
        return atGridPoints ? GridClosure.atGridPoints(onGrid) : GridClosure.of(onGrid);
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

    private Mixture mixture(ProbabilityLaw law, @Nullable Double sigma) {
        Mixture mixture = Mixture.of(
                classes()
                        .map(numbers -> VehicleClass.ofLength(numbers[0])
                                .withMaxSpeed(numbers[1], SpeedJump.ofSize(numbers[2])))
                        .toList(),
                law);
        return sigma == null ? mixture : mixture.withSpread(sigma);
    }

    private static Fit read(String file, Subcommand command) {
        String text = InputFile.read(file, LONGEST_FIT, path -> {
            Subcommand.require(Files.size(path) <= LONGEST_FIT, file + " is too long to be saved output of fit");
            // UTF-16 with no byte-order mark comes out with a zero beside each letter.
            return IOUtils.toString(ReaderFactory.createBufferedReader(Files.readAllBytes(path), UTF_8))
                    .replace("\0", "");
        });
        Fit fit = Fit.parse(text);
        Matcher saved = SAVED_SPEED.matcher(text);
        if (saved.find() && Double.parseDouble(saved.group(1)) != fit.maxSpeed()) {
            command.note(
                    "the fit mixes units, so speeds are converted to the density's length and the capacity's time: the free speed is "
                            + fit.maxSpeed());
        }
        if (fit.capacityUndetermined()) {
            command.note("warning: the data of this fit did not determine its capacity");
        }
        return fit;
    }
}
