package io.github.kinetictraffic.examples.options;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.io.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn the closure of one lane into that of a road. They are applied last. */
public final class LaneOptions {
    @Option(
            names = "--lanes",
            paramLabel = "n",
            description = "Lanes; densities and fluxes are totals over them. Default: 1.")
    public int lanes = 1;

    @Option(names = "--speed-limit", paramLabel = "V", description = "Hold the mean speed to this.")
    @Nullable
    public Double speedLimit;

    @Option(
            names = "--flow-limit",
            paramLabel = "C",
            description = "Hold the flow over all lanes to this, as at an incident.")
    @Nullable
    Double flowLimit;

    public boolean isLimited() {
        return speedLimit != null || flowLimit != null;
    }

    /** Returns the road for a solver. */
    public ClosureLaw road(ClosureOptions source, Subcommand command) {
        return road(source.lane(command, ClosureOptions.Use.SOLVER, lanes > 1).closure());
    }

    public ClosureLaw road(ClosureLaw lane) {
        ClosureLaw road = ClosureLaws.withLanes(lane, lanes);
        ClosureLaw slowed = speedLimit == null ? road : ClosureLaws.withSpeedLimit(road, speedLimit);
        return flowLimit == null ? slowed : ClosureLaws.withFlowLimit(slowed, flowLimit);
    }
}
