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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Works out all that the Javadoc's explore.html can show, for every position of its sliders. */
final class ExploreData {
    /** Where the page reads it, from the root of the project. */
    static final String FILE = "core/src/main/javadoc/doc-files/explore-data.js";

    private static final int MAX_SPEED = 120;
    private static final int JAM = 150;
    private static final ProbabilityLaw.Family LAWS = ProbabilityLaw.forMaxDensity(JAM);
    private static final ProbabilityLaw LAW = LAWS.power(1.0 / 3);

    // The stops of the sliders. Those of density crowd around the transition, at 18.75 veh/km.
    private static final double[] DENSITIES = stops(1, 1, 16, 0.25, 22, 1, 40, 2, JAM);
    private static final double[] BREAKDOWNS = stops(5, 5, 15, 1, 22, 4, 30, 10, 60, 30, JAM);
    private static final double[] STATES = stops(0, 5, 10, 2, 26, 4, 30, 5, 40, 10, JAM);
    private static final double[] GAMMAS = stops(0.25, 0.01, 0.45, 0.05, 1);

    private static final double[] DIAGRAM = stops(0, 1, JAM);

    private static final MathContext DIGITS = new MathContext(4);

    /** Anything smaller is written as 0, which keeps the integrator's noise out of the file. */
    private static final double NEGLIGIBLE = 1e-5;

    private ExploreData() {}

    /** Takes a first value, and then pairs of a step and the value up to which it holds. */
    private static double[] stops(double first, double... legs) {
        List<Double> stops = new ArrayList<>(List.of(first));
        for (int leg = 0; leg < legs.length; leg += 2) {
            while (stops.get(stops.size() - 1) < legs[leg + 1]) {
                stops.add(Math.rint(100 * (stops.get(stops.size() - 1) + legs[leg])) / 100);
            }
        }
        return stops.stream().mapToDouble(stop -> stop).toArray();
    }

    private static ClosureLaw smooth(ProbabilityLaw law) {
        return SpreadClosure.of(DeltaClosure.of(MAX_SPEED, SpeedJump.ofCount(3), law), 0.12);
    }

    static String script() {
        ClosureLaw closure = smooth(LAW);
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
                meetings: %s,
                // By gamma. The wave is the first of a queue that starts to move, and the flows are by density.
                roads: %s};
                """.formatted(
                        speeds(fine),
                        speeds(coarse.grid()),
                        keyed(stops(1, 1, 4), jumps -> equilibria(DeltaModel.of(fine, SpeedJump.ofCount(jumps), LAW))),
                        keyed(stops(1, 1, 4), jumps -> equilibria(ChiModel.of(fine, SpeedJump.ofCount(jumps), LAW))),
                        keyed(BREAKDOWNS, density -> breakdown(coarse.withRate(0.05), density)),
                        keyed(stops(0, 0.5, 40, 1, JAM), density -> number(closure.flux(density))),
                        keyed(STATES, behind -> keyed(STATES, ahead -> meeting(closure, behind, ahead))),
                        keyed(GAMMAS, gamma -> road(smooth(LAWS.power(gamma)))));
    }

    private static String road(ClosureLaw closure) {
        return "{capacity:%s,critical:%s,wave:%s,flows:%s}"
                .formatted(
                        number(closure.capacity()),
                        number(closure.criticalDensity()),
                        number(-RiemannSolution.of(closure, JAM, 0)
                                .waves()
                                .get(0)
                                .slowest()),
                        numbers(Samples.of(DIAGRAM, closure)));
    }

    private static String speeds(VelocityGrid grid) {
        return numbers(Samples.evenly(0, grid.maxSpeed(), grid.cells()));
    }

    private static String equilibria(KernelModel model) {
        ClosureLaw closure = GridClosure.atGridPoints(model);
        return keyed(
                DENSITIES,
                density -> "{flow:%s,speed:%s,shares:%s}"
                        .formatted(
                                number(closure.flux(density)),
                                number(closure.speed(density)),
                                shares(Paper.SOLVER.solve(model, density))));
    }

    private static String breakdown(KernelModel model, double density) {
        Distribution start = Distribution.of(model.grid(), 1, 0, 0, 99).withDensity(density);
        return keyed(stops(0, 2, 120), seconds -> shares(TimeEvolution.of(model).evolve(start, seconds)));
    }

    private static String meeting(ClosureLaw closure, double behind, double ahead) {
        return RiemannSolution.of(closure, behind, ahead).waves().stream()
                .map(wave -> "{kind:\"%s\",slowest:%s,fastest:%s,points:[%s]}"
                        .formatted(wave.kind(), number(wave.slowest()), number(wave.fastest()), points(closure, wave)))
                .collect(joining(",", "[", "]"));
    }

    private static String points(ClosureLaw closure, Wave wave) {
        boolean shock = wave.kind() == Wave.Kind.SHOCK;
        int count = shock ? 2 : 2 + (int) Math.abs(wave.downstream() - wave.upstream());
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

    private static String keyed(double[] keys, DoubleFunction<String> value) {
        return Arrays.stream(keys)
                .mapToObj(key -> number(key) + ":" + value.apply(key))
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
