package io.github.kinetictraffic.examples.options;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import io.github.kinetictraffic.examples.io.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a model. */
public final class ModelOptions {

    enum Kind {
        DELTA,
        CHI
    }

    @Option(names = "--model", paramLabel = "delta|chi", description = "How vehicles accelerate. Default: delta.")
    Kind kind = Kind.DELTA;

    @Option(
            names = "--jumps",
            paramLabel = "T",
            description =
                    "Speed jumps from rest to full speed; may be fractional. Default: 4, or 3 with --capacity and no velocity grid.")
    double jumps = 4;

    @Option(
            names = "--cells",
            paramLabel = "N",
            description = "Cells of the velocity grid. Default: one per jump, and 20 for the closure of chi; plus 1.")
    @Nullable
    Integer cells;

    @Option(names = "--max-speed", paramLabel = "V", description = "The highest speed. Default: 1.")
    double maxSpeed = 1;

    @Option(names = "--max-density", paramLabel = "RHO", description = "The density of a standing jam. Default: 1.")
    public double maxDensity = 1;

    @Option(
            names = "--gamma",
            paramLabel = "G",
            description = "The exponent in P = 1 - (density / max density)^G. Default: 1.")
    @Nullable
    Double gamma;

    @Option(
            names = "--probability",
            paramLabel = "P",
            description = "A constant probability of accelerating, in place of --gamma.")
    @Nullable
    Double probability;

    @Option(
            names = "--overtaking",
            paramLabel = "P2",
            description = "A constant probability of overtaking. Default: the same as P.")
    @Nullable
    public Double overtaking;

    @Option(names = "--rate", paramLabel = "ETA", description = "The interaction rate. Default: 1.")
    double rate = 1;

    /** Returns whether the options ask for the δ model without a grid. */
    public boolean isContinuous() {
        return kind == Kind.DELTA && cells == null;
    }

    public KernelModel model() {
        SpeedJump jump = SpeedJump.ofCount(jumps);
        return model(cells != null ? cells : (int) (Math.ceil(jump.count(maxSpeed)) + 1), jump);
    }

    /** Returns the model, and tells the user if its grid smears the few speeds of δ. */
    public KernelModel model(Subcommand command) {
        KernelModel model = model();
        SpeedJump jump = SpeedJump.ofCount(jumps);
        double cellsPerJump = jump.cellsOn(model.grid());
        if (kind == Kind.DELTA && cellsPerJump != Math.rint(cellsPerJump)) {
            command.note("on " + model.grid().cells()
                    + " cells a jump ends between two cells, which smears the speeds; " + exactCells(jump));
        }
        return model;
    }

    private String exactCells(SpeedJump jump) {
        try {
            return "--cells " + VelocityGrid.forJump(maxSpeed, jump).cells() + " would be exact";
        } catch (IllegalArgumentException noGridFits) {
            return "no --cells of a reasonable size is exact, so round --jumps";
        }
    }

    public KernelModel model(int cellCount, SpeedJump jump) {
        return model(cellCount, jump, law());
    }

    KernelModel model(int cellCount, SpeedJump jump, ProbabilityLaw law) {
        VelocityGrid grid = VelocityGrid.of(maxSpeed, cellCount);
        KernelModel model = kind == Kind.CHI ? ChiModel.of(grid, jump, law) : DeltaModel.of(grid, jump, law);
        if (overtaking != null) {
            Subcommand.require(
                    overtaking >= 0 && overtaking <= 1, "--overtaking is " + overtaking + " but must be in [0, 1]");
            model = model.withOvertaking(
                    ProbabilityLaw.forMaxDensity(maxDensity).constant(overtaking));
        }
        return model.withRate(rate);
    }

    public DeltaClosure continuousClosure() {
        return continuousClosure(jumps, law());
    }

    DeltaClosure continuousClosure(double jumpCount, ProbabilityLaw law) {
        Subcommand.require(rate > 0 && Double.isFinite(rate), "--rate is " + rate + " but must be positive");
        return DeltaClosure.of(maxSpeed, SpeedJump.ofCount(jumpCount), law);
    }

    ProbabilityLaw law() {
        Subcommand.require(gamma == null || probability == null, "give --gamma or --probability, not both");
        ProbabilityLaw.Family laws = ProbabilityLaw.forMaxDensity(maxDensity);
        return probability != null ? laws.constant(probability) : laws.power(gamma != null ? gamma : 1);
    }
}
