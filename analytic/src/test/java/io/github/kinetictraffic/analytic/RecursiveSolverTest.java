package io.github.kinetictraffic.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.TensorModel;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecursiveSolverTest {

    private final RecursiveSolver solver = RecursiveSolver.create();

    @ParameterizedTest
    @CsvSource({"delta, 1", "delta, 2", "chi, 1", "chi, 2"})
    void anEmptyRoadIsFreeAndAFullOneStands(String kind, int jumps) {
        KernelModel model = Models.of(kind, jumps, 5);
        assertThat(solver.solve(model, 0).cellDensities()).containsOnly(0);
        assertThat(solver.solve(model, 0).meanSpeed()).isEqualTo(15 / 16.0);
        assertThat(solver.solve(model, 1).cellDensities()).containsExactly(1, 0, 0, 0, 0);
        assertThat(solver.solve(model, 1 + 1e-12).density()).isEqualTo(1);
    }

    @Test
    void theFastestShareOfAJamKeepsItsRelativeAccuracy() {
        // To first order in P, each jump is taken by a share P of those below.
        KernelModel model = Models.of("delta", VelocityGrid.of(1, 5), 4, Models.LAWS.constant(1e-20));
        assertThat(solver.solve(model, 1).share(4)).isCloseTo(1e-80, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"chi, 3, 7, 0.6", "chi, 2, 6, 0.2", "chi, 2.5, 8, 0.9", "delta, 3, 6, 0.7"})
    void theRateIsTheSlowestEigenvalueOfTheJacobian(String kind, double jumps, int cells, double density) {
        KernelModel model = Models.of(kind, jumps, cells)
                .withOvertaking(Models.LAWS.linear(0.7))
                .withRate(3);
        CollisionOperator operator = model.collisionOperator(density);
        double[] f = solver.solve(model, density).cellDensities();
        DMatrixRMaj jacobian = new DMatrixRMaj(cells - 1, cells - 1);
        for (int column = 0; column < cells - 1; column++) {
            // Q is quadratic, so a central difference is exact. The last cell keeps the mass constant.
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = f.clone();
                moved[column] += sign;
                moved[cells - 1] -= sign;
                double[] changes = operator.computeDerivatives(0, moved);
                for (int row = 0; row < cells - 1; row++) {
                    jacobian.add(row, column, sign * changes[row] / 2);
                }
            }
        }
        var eigen = DecompositionFactory_DDRM.eig(cells - 1, false);
        assertThat(eigen.decompose(jacobian)).isTrue();
        double slowest = IntStream.range(0, cells - 1)
                .mapToDouble(i -> -eigen.getEigenvalue(i).real)
                .min()
                .orElseThrow();
        assertThat(solver.convergenceRate(model, density)).isCloseTo(slowest, within(1e-7));
    }

    @Test
    void transitionsFollowTheLaw() {
        VelocityGrid grid = VelocityGrid.of(1, 9);
        assertThat(solver.transitionDensities(Models.delta(4, 9))).containsExactly(0.5);
        assertThat(solver.transitionDensities(Models.delta(4, 9).withOvertaking(Models.LAWS.constant(0.25))))
                .containsExactly(new double[] {0.25}, within(1e-16));
        assertThat(solver.transitionDensities(Models.of("delta", grid, 4, Models.LAWS.power(0.01)))[0])
                .isCloseTo(0x1p-100, withinPercentage(1e-10));
        assertThat(solver.transitionDensities(Models.of("delta", grid, 4, Models.LAWS.linear(0.5))))
                .isEmpty();
        assertThat(solver.transitionDensities(
                        Models.of("delta", grid, 4, Models.LAWS.custom(rho -> Math.abs(2 * rho - 1)))))
                .containsExactly(new double[] {0.25, 0.75}, within(1e-15));
    }

    @Test
    void aCellThatNoVehicleReachesIsNotFilled() {
        // Cell 1 would hold on to its vehicles, but those of cell 0 jump over it.
        VelocityGrid grid = VelocityGrid.of(1, 3);
        KernelModel model = KernelModel.of(
                AccelerationKernel.builder(grid)
                        .add(0, 2, 1)
                        .add(1, 1, 1)
                        .add(2, 2, 1)
                        .build(),
                Models.LAWS.power(1));
        assertThat(solver.solveFrom(model, Distribution.of(grid, 0.2, 0, 0)).cellDensities())
                .containsExactly(0, 0, 0.2);
        assertThat(solver.solveFrom(model, Distribution.of(grid, 0.1, 0.1, 0)).cellDensities())
                .containsExactly(0, 0.2, 0);
    }

    @Test
    void whoCanAccelerateDecidesWhichCellsFill() {
        // Cell 2 would gather everyone, if anyone got there.
        VelocityGrid grid = VelocityGrid.of(1, 4);
        AccelerationKernel kernel = AccelerationKernel.builder(grid)
                .add(0, 2, 1)
                .add(1, 2, 1)
                .add(2, 2, 1)
                .add(3, 3, 1)
                .build();
        KernelModel model = KernelModel.of(kernel, Models.LAWS.constant(0)).withOvertaking(Models.LAWS.constant(0.9));
        assertThat(solver.solveFrom(model, Distribution.of(grid, 0, 0.5, 0, 0.5))
                        .cellDensities())
                .containsExactly(0, 1, 0, 0);
        KernelModel eager = KernelModel.of(kernel, Models.LAWS.constant(0.9)).withOvertaking(Models.LAWS.constant(0));
        assertThat(solver.solveFrom(eager, Distribution.of(grid, 0, 0.5, 0, 0.5))
                        .share(2))
                .isPositive();
    }

    @Test
    void aTransitionJustBeforeTheJamIsFound() {
        KernelModel model = Models.of("delta", VelocityGrid.of(1, 5), 4, Models.LAWS.power(2000));
        assertThat(solver.transitionDensities(model))
                .containsExactly(new double[] {Math.pow(0.5, 1 / 2000.0)}, within(1e-15));
    }

    @Test
    void withoutBrakingEachVehicleRunsIntoATrapOrTheTop() {
        VelocityGrid grid = VelocityGrid.of(1, 3);
        AccelerationKernel kernel = AccelerationKernel.builder(grid)
                .add(0, 0, 0.5)
                .add(0, 1, 0.125)
                .add(0, 2, 0.375)
                .add(1, 1, 1)
                .add(2, 2, 1)
                .build();
        Distribution start = Distribution.of(grid, 0.5, 0.25, 0.25);
        KernelModel model = KernelModel.of(kernel, Models.LAWS.constant(1));
        assertThat(solver.solveFrom(model, start).cellDensities()).containsExactly(0, 0.375, 0.625);
        assertThat(solver.solveFrom(model.withRate(density -> 0), start).cellDensities())
                .containsExactly(0.5, 0.25, 0.25);
    }

    @Test
    void refusesOtherModelsAndNamesTheAlternative() {
        KernelModel delta = Models.delta(2, 3);
        KineticModel explicit = TensorModel.of(delta.grid(), 1, delta::tensor);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.convergenceRate(explicit, 0.5))
                .withMessageContaining("SteadyStateSolver");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(delta, Double.NaN))
                .withMessageContaining("density is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solveFrom(delta, Distribution.uniform(VelocityGrid.of(1, 4), 1)))
                .withMessageContaining("grid");
    }

    @Test
    void ifVehiclesOnlyOvertakeTheSlowestStayAndTheOthersReachTheTop() {
        VelocityGrid grid = VelocityGrid.of(1, 4);
        KernelModel model = DeltaModel.of(grid, SpeedJump.ofCount(3), Models.LAWS.constant(0))
                .withOvertaking(Models.LAWS.constant(1));
        assertThat(solver.solveFrom(model, Distribution.of(grid, 0, 0.25, 0.5, 0))
                        .cellDensities())
                .containsExactly(0, 0.25, 0, 0.5);
    }
}
