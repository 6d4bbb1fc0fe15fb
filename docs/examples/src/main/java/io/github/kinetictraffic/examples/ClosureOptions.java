package io.github.kinetictraffic.examples;

import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn a model into a closure law. */
final class ClosureOptions {

    @Option(
            names = "--spread",
            paramLabel = "SIGMA",
            description = "Let ln(gamma) vary by this much, which smooths the capacity drop. Delta model only.")
    @Nullable
    Double spread;

    @Option(names = "--wave-limit", paramLabel = "W", description = "Limit backward waves to this speed.")
    @Nullable
    Double waveLimit;

    boolean isPlain() {
        return spread == null && waveLimit == null;
    }

    @Override
    public String toString() {
        return waveLimit == null ? "spread" : spread == null ? "wave limit" : "both remedies";
    }

    ClosureLaw closure(ModelOptions model) {
        ClosureLaw closure;
        if (model.isContinuous()) {
            Subcommand.require(model.overtaking == null, "here --overtaking needs a velocity grid: add --cells");
            closure = spread == null ? model.continuousClosure() : SpreadClosure.of(model.continuousClosure(), spread);
        } else {
            Subcommand.require(spread == null, "--spread needs the delta model without --cells");
            closure = GridClosure.of(model.model());
        }
        return waveLimit == null ? closure : WaveLimitedClosure.of(closure, waveLimit);
    }
}
