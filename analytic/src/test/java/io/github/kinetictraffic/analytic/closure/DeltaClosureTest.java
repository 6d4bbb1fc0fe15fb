package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.core.Distribution;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeltaClosureTest {

    @Test
    void oneJumpAndALinearLawGiveTheTriangularDiagram() {
        for (double jumps : new double[] {1, 0.4}) {
            DeltaClosure closure = Closures.delta(jumps, 1);
            for (double density = 0; density <= 150; density += 7.5) {
                assertThat(closure.flux(density)).isCloseTo(120 * Math.min(density, 150 - density), within(1e-11));
            }
            assertThat(closure.maxWaveSpeed()).isCloseTo(120, within(1e-6));
            assertThat(closure.criticalDensity()).isCloseTo(75, within(1e-13));
        }
    }

    @Property(seed = "20")
    void theAtomsAreTheEquilibriumOfAGridThatHoldsThem(
            @ForAll @IntRange(min = 3, max = 40) int quarters, @ForAll @IntRange(max = 150) int density) {
        DeltaClosure closure = Closures.delta(quarters / 4.0, 0.7);
        DeltaModel model = DeltaModel.of(VelocityGrid.of(120, quarters + 1), closure.jump(), closure.law());
        Distribution f = RecursiveSolver.create().solve(model, density);
        List<Atom> atoms = closure.atoms(density);
        assertThat(atoms).hasSize((quarters + 3) / 4 + 1);
        for (Atom atom : atoms) {
            assertThat(atom.density()).isCloseTo(f.cellDensity(model.grid().cellOf(atom.speed())), within(1e-12));
        }
        double mean = IntStream.rangeClosed(0, quarters)
                .mapToDouble(j -> f.share(j) * j * 120 / quarters)
                .sum();
        double square = IntStream.rangeClosed(0, quarters)
                .mapToDouble(j -> f.share(j) * Math.pow(j * 120.0 / quarters, 2))
                .sum();
        assertThat(closure.speed(density)).isCloseTo(mean, within(1e-12));
        assertThat(closure.speedVariance(density)).isCloseTo(square - mean * mean, within(1e-10));
    }

    @Test
    void fluxOfRDiffersByTheCentresOfTheEndCells() {
        DeltaClosure limit = Closures.delta(4, 1);
        GridClosure grid = GridClosure.of(DeltaModel.of(VelocityGrid.of(120, 13), limit.jump(), limit.law()));
        List<Atom> atoms = limit.atoms(100);
        assertThat(grid.flux(100))
                .isCloseTo(
                        limit.flux(100)
                                + 2.5 * (atoms.get(0).density() - atoms.get(4).density()),
                        within(1e-11));
        assertThat(grid.flux(150)).isEqualTo(150 * 2.5);
        assertThat(grid.speedVariance(150)).isCloseTo(25 / 12.0, within(1e-14));
        double extra = atoms.stream()
                .mapToDouble(atom -> atom.density() * (atom.speed() % 120 == 0 ? 25 : 100) / 1200)
                .sum();
        double square = atoms.stream()
                .mapToDouble(atom -> atom.density() / 100 * Math.pow(Math.max(2.5, Math.min(atom.speed(), 117.5)), 2))
                .sum();
        assertThat(grid.speedVariance(100)).isCloseTo(square - Math.pow(grid.speed(100), 2) + extra, within(1e-10));
        assertThat(grid.maxWaveSpeed()).isInfinite();
        assertThat(limit.flux(150)).isZero();
    }

    @Test
    void theCriticalDensityNeedNotBeTheTransition() {
        DeltaClosure closure = Closures.delta(1, 0.25);
        assertThat(closure.transitionDensities()).containsExactly(new double[] {150 / 16.0}, within(1e-13));
        // Past the transition q is proportional to x^¾ − x, which peaks at x = (¾)⁴.
        assertThat(closure.criticalDensity()).isCloseTo(150 * Math.pow(0.75, 4), within(1e-10));
    }

    @Test
    void anySecondJumpMakesTheWaveSpeedUnbounded() {
        assertThat(Closures.delta(1 + 1e-12, 1).maxWaveSpeed()).isInfinite();
        assertThat(Closures.delta(4, 0.25).maxWaveSpeed()).isInfinite();
    }

    @Test
    void oneUlpPastTheTransitionTakesAThirdOffTheSpeedOfTenJumps() {
        DeltaClosure closure = DeltaClosure.of(1, SpeedJump.ofCount(10), Closures.LAWS.constant(Math.nextDown(0.5)));
        assertThat(closure.speed(1)).isCloseTo(0.64, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "0.5, 150, 120", "1, 150, 120"})
    void constantLawsGiveStraightDiagrams(double p, double critical, double speed) {
        DeltaClosure closure = DeltaClosure.of(120, SpeedJump.ofCount(2), Closures.LAWS.constant(p));
        assertThat(closure.criticalDensity()).isEqualTo(critical);
        assertThat(closure.capacity()).isEqualTo(150 * speed);
        assertThat(closure.maxWaveSpeed()).isEqualTo(speed);
        assertThat(closure.speedVariance(20)).isZero();
    }

    @Test
    void refusesBadParameters() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Closures.delta(1e9, 1))
                .withMessageContaining("jumps is 1.0E9");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DeltaClosure.of(-1, SpeedJump.ofCount(1), Closures.LAWS.power(1)))
                .withMessageContaining("maxSpeed");
    }
}
