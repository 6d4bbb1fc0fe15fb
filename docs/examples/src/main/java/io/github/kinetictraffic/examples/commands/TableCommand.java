package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.options.ClosureOptions;
import io.github.kinetictraffic.examples.options.LaneOptions;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "table",
        description = {
            "Print a closure as a table of cubics, in CSV: density,c0,c1,c2,c3.",
            "From each row's density on, the flux is c0 + c1*d + c2*d^2 + c3*d^3, where d is the distance from it."
        })
public final class TableCommand extends Subcommand {
    @Option(
            names = "--error",
            paramLabel = "e",
            description = "The largest error, as a fraction of the capacity. Default: 1e-6.")
    double error = 1e-6;

    @Mixin
    final ClosureOptions source = new ClosureOptions();

    @Mixin
    final LaneOptions lanes = new LaneOptions();

    @Override
    public void run() {
        ClosureLaw closure = lanes.road(source, this);
        require(
                closure.flux(closure.maxDensity()) == 0,
                "a full road would still flow in this table, and overfill in a solver; give --gamma or --capacity in place of --probability or --overtaking");
        List<TabulatedClosure.Piece> pieces =
                TabulatedClosure.of(closure, error).pieces();
        if (Double.isInfinite(closure.maxWaveSpeed())) {
            note(
                    "warning: the wave speed is unbounded, so no explicit scheme can run this table; give --spread or --wave-limit");
        }
        Function<ToDoubleFunction<TabulatedClosure.Piece>, double[]> column =
                part -> pieces.stream().mapToDouble(part).toArray();
        printTable(
                "density,c0,c1,c2,c3",
                column.apply(TabulatedClosure.Piece::density),
                column.apply(TabulatedClosure.Piece::c0),
                column.apply(TabulatedClosure.Piece::c1),
                column.apply(TabulatedClosure.Piece::c2),
                column.apply(TabulatedClosure.Piece::c3));
    }
}
