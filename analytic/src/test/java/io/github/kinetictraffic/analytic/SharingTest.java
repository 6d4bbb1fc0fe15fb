package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.GridClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.TabulatedClosure;
import io.github.kinetictraffic.analytic.closure.WaveLimitedClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.time.TimeEvolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Objects that many threads use at once, from their first call on, answer as private ones do. */
class SharingTest {

    private static List<DoubleUnaryOperator> uses() {
        KernelModel chi = Models.chi(3, 13).withOvertaking(Models.LAWS.linear(0.5));
        DeltaClosure delta = DeltaClosure.of(1, SpeedJump.ofCount(4), Models.LAWS.power(0.6));
        SpreadClosure spread = SpreadClosure.of(delta, 0.2);
        CollisionOperator operator = chi.collisionOperator(0.6);
        TimeEvolution evolution = TimeEvolution.of(chi);
        List<DoubleUnaryOperator> uses = new ArrayList<>();
        uses.add(density -> Models.SOLVER.solve(chi, density).flux());
        uses.add(density -> operator.computeDerivatives(
                        0, Distribution.uniform(chi.grid(), density).cellDensities())[9]);
        uses.add(density ->
                evolution.evolve(Distribution.atRest(chi.grid(), density), 0.5).flux());
        for (ClosureLaw closure : List.of(
                delta,
                spread,
                GridClosure.of(chi),
                WaveLimitedClosure.of(delta, 2),
                TabulatedClosure.of(spread, 1e-6))) {
            uses.add(density -> {
                double[] batch = new double[64];
                Arrays.fill(batch, density);
                closure.flux(batch, batch);
                return batch[63] + closure.waveSpeed(density) + closure.godunovFlux(density, 1 - density);
            });
        }
        return uses;
    }

    @Test
    @Tag("slow")
    void manyThreadsGetIdenticalResults() throws Exception {
        double[] densities = new Random(1).doubles(300).toArray();
        List<DoubleUnaryOperator> shared = uses();
        List<DoubleUnaryOperator> alone = uses();
        ExecutorService pool = Executors.newFixedThreadPool(8);
        try {
            for (int use = 0; use < shared.size(); use++) {
                DoubleUnaryOperator function = shared.get(use);
                Callable<double[]> task =
                        () -> Arrays.stream(densities).map(function).toArray();
                double[] expected = Arrays.stream(densities).map(alone.get(use)).toArray();
                for (Future<double[]> result : pool.invokeAll(Collections.nCopies(16, task))) {
                    assertThat(result.get()).containsExactly(expected);
                }
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void returnedArraysAreTheCallersOwn() {
        KernelModel model = Models.delta(4, 5);
        DeltaClosure closure = DeltaClosure.of(1, SpeedJump.ofCount(4), model.law());
        closure.transitionDensities()[0] = 0.1;
        Models.SOLVER.transitionDensities(model)[0] = 0.1;
        model.tensor(0.5).slice(0).set(0, 0, 9);
        Distribution first = Models.SOLVER.solve(model, 0.75);
        Models.SOLVER.solve(model, 0.1).cellDensities()[0] = 9;
        assertThat(closure.transitionDensities()).containsExactly(0.5);
        assertThat(Models.SOLVER.transitionDensities(model)).containsExactly(0.5);
        assertThat(model.tensor(0.5).slice(0).get(0, 0)).isEqualTo(0.5);
        assertThat(first.cellDensity(0)).isEqualTo(0.5);
    }
}
