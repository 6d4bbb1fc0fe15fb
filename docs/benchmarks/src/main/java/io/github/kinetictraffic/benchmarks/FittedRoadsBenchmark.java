package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.ClosureFamily;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.NetworkClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Some hundred roads that each have a fit of their own, beside links of one family with the same three numbers. All
 * have lanes and other units, and one in three has limits. The densities lie anywhere, in no order.
 */
@State(Scope.Thread)
public class FittedRoadsBenchmark {
    private static final int ROADS = 300;
    private static final double MILES_PER_KM = 0.621371;

    @Param({"fits", "links"})
    String kind = "";

    /** The cells of each road. */
    @Param({"10", "200"})
    int cells;

    /**
     * The states that the calls take in turn. In a solver a cell stays near its density, and so needs the same rows of its
     * table again, as with one state. Many states are the worst case, in which the cache keeps none of those rows.
     */
    @Param({"1", "64"})
    int states;

    private final List<ClosureLaw> roads = new ArrayList<>();
    private NetworkClosure network = NetworkClosure.of(List.of());
    private double[][][] byRoad = {};
    private double[][] byCell = {};
    private double[] demands = {};
    private double[] supplies = {};
    private double[] edges = {};
    private int calls;

    @Setup
    public void build() {
        Random random = new Random(1);
        for (int road = 0; road < ROADS; road++) {
            roads.add(road(random));
        }
        network = NetworkClosure.of(roads.stream()
                .flatMap(road -> Collections.nCopies(cells, road).stream())
                .toList());
        byRoad = new double[states][ROADS][];
        byCell = new double[states][];
        for (int state = 0; state < states; state++) {
            Arrays.setAll(
                    byRoad[state],
                    road -> random.doubles(cells, 0, roads.get(road).maxDensity())
                            .toArray());
            byCell[state] =
                    Arrays.stream(byRoad[state]).flatMapToDouble(Arrays::stream).toArray();
        }
        demands = new double[ROADS * cells];
        supplies = new double[ROADS * cells];
        edges = new double[cells - 1];
    }

    private ClosureLaw road(Random random) {
        double speed = random.nextDouble(60, 130);
        double jam = random.nextDouble(110, 180);
        ProbabilityLaw law = ProbabilityLaw.forMaxDensity(jam).power(random.nextDouble(0.3, 0.6));
        ClosureLaw lane = SpreadClosure.of(
                DeltaClosure.of(speed, SpeedJump.ofCount(random.nextInt(1, 7)), law), random.nextDouble(0.03, 0.4));
        if (kind.equals("links")) {
            lane = ClosureFamily.forNetworks()
                    .withMaxSpeed(speed)
                    .withMaxDensity(jam)
                    .withCapacity(lane.capacity());
        }
        if (random.nextInt(3) == 0) {
            lane = ClosureLaws.withFlowLimit(ClosureLaws.withSpeedLimit(lane, 0.7 * speed), 0.9 * lane.capacity());
        }
        ClosureLaw inMiles = ClosureLaws.scaleDensities(ClosureLaws.scaleSpeeds(lane, MILES_PER_KM), 1 / MILES_PER_KM);
        return ClosureLaws.withLanes(inMiles, random.nextInt(1, 5));
    }

    @Benchmark
    public double[] network() {
        network.demandsAndSupplies(byCell[calls++ % states], demands, supplies);
        return demands;
    }

    @Benchmark
    public double[] edges() {
        double[][] state = byRoad[calls++ % states];
        for (int road = 0; road < ROADS; road++) {
            roads.get(road).edgeFluxes(state[road], edges);
        }
        return edges;
    }
}
