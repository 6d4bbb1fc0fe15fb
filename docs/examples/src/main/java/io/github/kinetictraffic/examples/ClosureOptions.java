package io.github.kinetictraffic.examples;

import io.github.kinetictraffic.analytic.calibration.Fit;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.examples.table.Decoding;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give the closure of one lane: a model, a saved fit or a mixture, and the remedies for its cliff. */
final class ClosureOptions {
    private static final int LONGEST_FIT = 1 << 20;

    @Option(
            names = "--spread",
            paramLabel = "SIGMA",
            description = "Let ln(gamma) vary by this much, which smooths the capacity drop. Delta model only.")
    @Nullable
    Double spread;

    @Option(names = "--wave-limit", paramLabel = "W", description = "Limit backward waves to this speed.")
    @Nullable
    Double waveLimit;

    @Option(
            names = "--capacity",
            paramLabel = "C",
            description = "Solve for the gamma that gives one lane this capacity.")
    @Nullable
    Double capacity;

    @Option(
            names = "--fit",
            paramLabel = "FILE",
            description = "Take the closure from saved output of fit; - for standard input.")
    @Nullable
    String fitFile;

    @Option(
            names = "--class",
            paramLabel = "LENGTH,SPEED,JUMP,SHARE",
            description = "One class of a mixture. Repeat it; the shares must sum to 1. LENGTH is 1 / its jam density.")
    List<String> classTexts = new ArrayList<>();

    @Option(
            names = "--zero-jam",
            description = "On a velocity grid, give cell j the speed j*dv, so that a jam stands still.")
    boolean zeroJam;

    @Mixin
    final ModelOptions model = new ModelOptions();

    private @Nullable Fit fit;

    /** Returns whether the closure is the paper's own, for the model options alone. */
    boolean isPlain() {
        return spread == null && waveLimit == null && fitFile == null && capacity == null && classTexts.isEmpty();
    }

    /** Names the remedies, or nothing. */
    Optional<String> remedies() {
        return Optional.ofNullable(
                waveLimit == null
                        ? (spread == null ? null : "spread")
                        : spread == null ? "wave limit" : "both remedies");
    }

    /** Checks the options, reads the fit and solves for γ. Call it once. */
    ClosureLaw lane(Subcommand command) {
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
        } else if (capacity != null) {
            command.refuseBeside("--capacity", "--gamma", "--probability");
            ClosureLaws.withCapacity(capacity, gamma -> {
                model.gamma = gamma;
                return build(spread);
            });
            command.note("the capacity gives gamma = " + model.gamma);
        }
        return waveLimit == null ? build(spread) : WaveLimitedClosure.of(build(spread), waveLimit);
    }

    /** Returns the closure of {@link #lane} without the remedies that the options add. */
    ClosureLaw withoutRemedies() {
        return build(null);
    }

    private ClosureLaw build(@Nullable Double sigma) {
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

    private Stream<double[]> classes() {
        return classTexts.stream().map(text -> Subcommand.numbers("--class", text, "LENGTH,SPEED,JUMP,SHARE", 4, 4));
    }

    /** Returns each class's share, or nothing if there is no mixture. */
    double[] shares() {
        return classes().mapToDouble(numbers -> numbers[3]).toArray();
    }

    Mixture mixture(@Nullable Double sigma) {
        Mixture mixture = Mixture.of(
                classes()
                        .map(numbers -> VehicleClass.ofLength(numbers[0])
                                .withMaxSpeed(numbers[1], SpeedJump.ofSize(numbers[2])))
                        .toList(),
                model.law());
        return sigma == null ? mixture : mixture.withSpread(sigma);
    }

    private static Fit read(String file, Subcommand command) {
        String text = InputFile.read(file, in -> {
            byte[] bytes = in.readNBytes(LONGEST_FIT + 1);
            Subcommand.require(bytes.length <= LONGEST_FIT, file + " is too long to be saved output of fit");
            StringWriter decoded = new StringWriter();
            Decoding.open(new ByteArrayInputStream(bytes), null).transferTo(decoded);
            return decoded.toString();
        });
        Fit fit = Fit.parse(text);
        Matcher saved = Pattern.compile("(?m)^\\W*max_speed *: *(\\S+)").matcher(text);
        if (saved.find() && Double.parseDouble(saved.group(1)) != fit.maxSpeed()) {
            command.note(
                    "the fit mixes units, so speeds are converted to the density's length and the capacity's time: the free speed is "
                            + fit.maxSpeed());
        }
        if (text.lines().anyMatch(line -> line.startsWith("undetermined:") && line.contains("capacity"))) {
            command.note("warning: the data of this fit did not determine its capacity");
        }
        return fit;
    }
}
