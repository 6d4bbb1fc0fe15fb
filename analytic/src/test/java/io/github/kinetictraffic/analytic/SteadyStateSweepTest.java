package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.RandomTable.Kind;
import io.github.kinetictraffic.analytic.RandomTable.Rates;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.NotConvergedException;
import io.github.kinetictraffic.core.time.SteadyStateSolver;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** On random models, the steady-state solver is right or refuses, and it seldom refuses. */
class SteadyStateSweepTest {

    /** Each kind's share of the tables. Those that users write are like traffic. */
    private static final Kind[] KINDS = {Kind.TRAFFIC, Kind.TRAFFIC, Kind.TRAFFIC, Kind.SPARSE, Kind.CIRCULAR};

    /** The judge finds a growth rate under this for a stable state, whose disturbance can grow for a while. */
    private static final double NO_GROWTH = 1e-5;

    private static Optional<double[]> solved(KineticModel model, double density) {
        try {
            return Optional.of(Tables.shares(SteadyStateSolver.create().solve(model, density)));
        } catch (NotConvergedException refusal) {
            return Optional.empty();
        }
    }

    private static void requireSolved(Optional<double[]> shares, double percentage) {
        Statistics.label("solved")
                .collect(shares.isPresent())
                .coverage(counts -> counts.check(true).percentage(solved -> solved >= percentage));
    }

    @Property(seed = "53", tries = 400)
    void onDeltaAndChiItAgreesWithTheChainOfQuadratics(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        int jumps = random.nextInt(1, 7);
        int cells = random.nextBoolean() ? jumps * random.nextInt(1, 9) + 1 : random.nextInt(jumps + 1, 50);
        KernelModel model = Models.of(
                random.nextBoolean() ? "chi" : "delta",
                VelocityGrid.of(1, cells),
                jumps,
                Models.LAWS.power(random.nextDouble(0.25, 1.5)));
        double[] transitions = Models.SOLVER.transitionDensities(model);
        double density = random.nextBoolean()
                ? random.nextDouble()
                : Math.min(1, transitions[random.nextInt(transitions.length)] * random.nextDouble(0.95, 1.05));

        Optional<double[]> shares = solved(model, density);
        double[] exact = Tables.shares(Models.SOLVER.solve(model, density));
        shares.ifPresent(found -> assertThat(found).containsExactly(exact, within(1e-7)));
        requireSolved(shares, 98);
    }

    @Property(seed = "53", tries = 200)
    void onAnyTableItsStateIsStationaryAndStable(@ForAll(supplier = Seeds.class) long seed) {
        Random random = new Random(seed);
        Kind kind = KINDS[random.nextInt(KINDS.length)];
        int cells = random.nextInt(3, 17);
        RandomTable table = new RandomTable(kind, List.of(Rates.values()).get(random.nextInt(3)), cells, random);

        Optional<double[]> shares = solved(table.model(), 1);
        shares.ifPresent(found -> {
            assertThat(table.changes(found)).containsExactly(new double[cells], within(1e-9));
            assertThat(table.growthRate(found)).isLessThan(NO_GROWTH);
        });
        Statistics.label(kind + " solved").collect(shares.isPresent());
        requireSolved(shares, 90);
    }
}
