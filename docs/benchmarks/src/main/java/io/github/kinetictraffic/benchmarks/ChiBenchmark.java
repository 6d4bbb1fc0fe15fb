package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.benchmarks.baseline.QuadraticForms;
import io.github.kinetictraffic.benchmarks.baseline.Relaxation;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The χ model with T = 3, at ρ = 0.6. */
@State(Scope.Thread)
public class ChiBenchmark {

    private final RecursiveSolver solver = RecursiveSolver.create();
    private final ChiModel model = Workloads.chi(61);
    private final ChiModel large = Workloads.chi(10_001);
    private final ChiModel huge = Workloads.chi(100_001);
    private final double[] state = new Random(1).doubles(61, 0, 1.2 / 61).toArray();
    private final double[] changes = new double[61];

    // Not final, so that the compiler cannot fold it.
    double density = 0.6;

    private final CollisionOperator operator = model.collisionOperator(density);
    private final QuadraticForms forms =
            new QuadraticForms(model.tensor(density).slices());
    private final Relaxation relaxation = new Relaxation(operator, solver.solve(model, density));

    @Benchmark
    public Distribution direct() {
        return solver.solve(model, density);
    }

    @Benchmark
    public double[] integrateForms() {
        return relaxation.run(forms);
    }

    @Benchmark
    public double[] integrateOperator() {
        return relaxation.run(operator);
    }

    @Benchmark
    public double[] collision() {
        operator.apply(state, changes);
        return changes;
    }

    @Benchmark
    public double[] collisionForms() {
        forms.apply(state, changes);
        return changes;
    }

    @Benchmark
    public Distribution direct10001() {
        return solver.solve(large, density);
    }

    @Benchmark
    public Distribution direct100001() {
        return solver.solve(huge, density);
    }
}
