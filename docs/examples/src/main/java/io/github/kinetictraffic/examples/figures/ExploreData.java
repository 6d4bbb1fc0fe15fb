package io.github.kinetictraffic.examples.figures;

import static java.util.stream.Collectors.joining;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.riemann.RiemannSolution;
import io.github.kinetictraffic.analytic.riemann.Wave;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.TimeEvolution;
import io.github.kinetictraffic.delta.DeltaModel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Works out all that the Javadoc's explore.html can show, for every position of its sliders. */
final class ExploreData {
    /** Where the page reads it, from the root of the project. */
    static final String FILE = "core/src/main/javadoc/doc-files/explore-data.js";

    private static final int MAX_SPEED = 120;
    private static final int JAM = 150;
    private static final ProbabilityLaw LAW = ProbabilityLaw.forMaxDensity(JAM).power(1);

    /** The step of the density sliders of the last two parts. */
    private static final int STEP = 5;

    private static final MathContext DIGITS = new MathContext(4);

    /** Anything smaller is written as 0, which keeps the integrator's noise out of the file. */
    private static final double NEGLIGIBLE = 1e-5;

    private ExploreData() {}

    static String script() {
        ClosureLaw closure = SpreadClosure.of(DeltaClosure.of(MAX_SPEED, SpeedJump.ofCount(3), LAW), 0.2);
        VelocityGrid fine = VelocityGrid.of(MAX_SPEED, 25);
        DeltaModel coarse = DeltaModel.of(VelocityGrid.of(MAX_SPEED, 4), SpeedJump.ofCount(3), LAW);
        return """
                // Written by docs/images/redraw. Speeds are in km/h, densities in veh/km, flows in veh/h, shares in %%.
                const DATA = {
                fineSpeeds: %s,
                coarseSpeeds: %s,
                // By model, T and density.
                equilibria: {DeltaModel: %s, ChiModel: %s},
                // By density and seconds: the share at each speed.
                breakdowns: %s,
                // By density: the flow.
                diagram: %s,
                // By the densities behind and ahead. A point is a density, its flow, and its place in km after a minute.
                meetings: %s};
                """.formatted(
                        speeds(fine),
                        speeds(coarse.grid()),
                        keyed(1, 4, 1, jumps -> equilibria(DeltaModel.of(fine, SpeedJump.ofCount(jumps), LAW))),
                        keyed(1, 4, 1, jumps -> equilibria(ChiModel.of(fine, SpeedJump.ofCount(jumps), LAW))),
                        keyed(STEP, JAM, STEP, density -> breakdown(coarse.withRate(0.01), density)),
                        keyed(0, JAM, 1, density -> number(closure.flux(density))),
                        keyed(0, JAM, STEP, behind -> keyed(0, JAM, STEP, ahead -> meeting(closure, behind, ahead))));
    }

    private static String speeds(VelocityGrid grid) {
        return numbers(Samples.evenly(0, grid.maxSpeed(), grid.cells()));
    }

    private static String equilibria(KernelModel model) {
        ClosureLaw closure = GridClosure.atGridPoints(model);
        return keyed(
                1,
                JAM,
                1,
                density -> "{flow:%s,speed:%s,shares:%s}"
                        .formatted(
                                number(closure.flux(density)),
                                number(closure.speed(density)),
                                shares(Paper.SOLVER.solve(model, density))));
    }

    private static String breakdown(KernelModel model, int density) {
        Distribution start = Distribution.of(model.grid(), 1, 0, 0, 99).withDensity(density);
        return keyed(0, 120, 2, seconds -> shares(TimeEvolution.of(model).evolve(start, seconds)));
    }

    private static String meeting(ClosureLaw closure, int behind, int ahead) {
        return RiemannSolution.of(closure, behind, ahead).waves().stream()
                .map(wave -> "{kind:\"%s\",slowest:%s,fastest:%s,points:[%s]}"
                        .formatted(wave.kind(), number(wave.slowest()), number(wave.fastest()), points(closure, wave)))
                .collect(joining(",", "[", "]"));
    }

    private static String points(ClosureLaw closure, Wave wave) {
        boolean shock = wave.kind() == Wave.Kind.SHOCK;
        int count = shock ? 2 : 2 + (int) Math.abs(wave.downstream() - wave.upstream()) / 2;
        return Arrays.stream(Samples.evenly(wave.upstream(), wave.downstream(), count))
                .mapToObj(density -> numbers(
                        density, closure.flux(density), (shock ? wave.slowest() : closure.waveSpeed(density)) / 60))
                .collect(joining(","));
    }

    private static String shares(Distribution vehicles) {
        return numbers(IntStream.range(0, vehicles.grid().cells())
                .mapToDouble(cell -> 100 * vehicles.share(cell))
                .toArray());
    }

    private static String keyed(int first, int last, int step, IntFunction<String> value) {
        return IntStream.iterate(first, key -> key <= last, key -> key + step)
                .mapToObj(key -> key + ":" + value.apply(key))
                .collect(joining(",\n", "{\n", "}"));
    }

    private static String numbers(double... values) {
        return Arrays.stream(values).mapToObj(ExploreData::number).collect(joining(",", "[", "]"));
    }

    private static String number(double value) {
        return Math.abs(value) < NEGLIGIBLE
                ? "0"
                : new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
