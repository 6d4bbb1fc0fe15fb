package io.github.kinetictraffic.analytic;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.InteractionTensor;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.core.time.TimeEvolution;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.Assume;

/** Tables of games for the tests, in units where Vmax = ρmax = η = 1. */
final class Tables {

    private Tables() {}

    static TensorModel model(double[][][] table) {
        InteractionTensor tensor = InteractionTensor.of(table);
        return TensorModel.of(VelocityGrid.of(1, table.length), 1, density -> tensor);
    }

    static TensorModel keeping(int cells) {
        return TensorModel.of(
                VelocityGrid.of(1, cells), 1, density -> InteractionTensor.of(lattice(cells, density, 0)));
    }

    static TensorModel dawdling(int cells) {
        return TensorModel.of(
                VelocityGrid.of(1, cells), 1, density -> InteractionTensor.of(lattice(cells, density, 1)));
    }

    /** A driver who finds no room behind an equally fast vehicle drops by the given number of cells. */
    static double[][][] lattice(int cells, double density, int drop) {
        double[][][] table = new double[cells][cells][cells];
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                table[own <= other ? Math.min(own + 1, cells - 1) : own][own][other] += 1 - density;
                table[own == other ? Math.max(own - drop, 0) : Math.min(own, other)][own][other] += density;
            }
        }
        return table;
    }

    /** On five cells, changes in cell 0, and in cell 1 on meeting it, are far rarer than all others. */
    static TensorModel stiff(double slowness) {
        double[][][] table = new double[5][5][5];
        for (int own = 0; own < 5; own++) {
            for (int other = 0; other < 5; other++) {
                double scale = own == 0 || (own == 1 && other == 0) ? slowness : 1;
                double up = 0.2 * scale;
                double down = own == 1 && other != 0 ? 0 : 0.8 * scale;
                table[Math.min(own + 1, 4)][own][other] += up;
                table[Math.max(own - 1, 0)][own][other] += down;
                table[own][own][other] += 1 - up - down;
            }
        }
        return model(table);
    }

    /** Returns a model at density 1 with each cell split into equal parts, whose totals behave as the cells did. */
    static TensorModel split(KineticModel model, int parts) {
        InteractionTensor tensor = model.tensor(1);
        int cells = parts * tensor.cells();
        double[][][] table = new double[cells][cells][cells];
        for (int to = 0; to < cells; to++) {
            for (int pair = 0; pair < cells * cells; pair++) {
                table[to][pair / cells][pair % cells] =
                        tensor.probability(pair / cells / parts, pair % cells / parts, to / parts) / parts;
            }
        }
        return model(table);
    }

    /** Returns probabilities that sum to 1, and that are the more uneven the higher the power. */
    static double[] chances(Random random, int count, double power) {
        double[] weights = random.doubles(count).map(x -> Math.pow(x, power)).toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** Returns the shares that a uniform start has reached at a time, by integration. */
    static double[] integrated(KineticModel model, double density, double time) {
        return shares(TimeEvolution.of(model).evolve(Distribution.uniform(model.grid(), density), time));
    }

    /** Returns where integration ends, and discards the case if that takes very long. */
    static double[] limit(KineticModel model) {
        Distribution early = Distribution.of(model.grid(), integrated(model, 1, 500));
        double[] late = shares(TimeEvolution.of(model).evolve(early, 500));
        for (int cell = 0; cell < late.length; cell++) {
            Assume.that(Math.abs(late[cell] - early.share(cell)) < 1e-10);
        }
        return late;
    }

    static double[] shares(Distribution state) {
        return state.withDensity(1).cellDensities();
    }

    /** Returns the same rules in classes that the solvers do not know. */
    static KineticModel ofOwnClass(KineticModel model) {
        return ofOwnClass(model, (cellDensities, changes) -> {});
    }

    /** Does the same, with a fault that alters Q. */
    static KineticModel ofOwnClass(KineticModel model, BiConsumer<double[], double[]> fault) {
        return new KineticModel() {
            @Override
            public VelocityGrid grid() {
                return model.grid();
            }

            @Override
            public double maxDensity() {
                return model.maxDensity();
            }

            @Override
            public InteractionTensor tensor(double density) {
                return model.tensor(density);
            }

            @Override
            public CollisionOperator collisionOperator(double density) {
                CollisionOperator operator = model.collisionOperator(density);
                return new CollisionOperator() {
                    @Override
                    public void apply(double[] cellDensities, double[] changes) {
                        operator.apply(cellDensities, changes);
                        fault.accept(cellDensities, changes);
                    }

                    @Override
                    public double frequency() {
                        return operator.frequency();
                    }

                    @Override
                    public int getDimension() {
                        return operator.getDimension();
                    }
                };
            }
        };
    }
}
