package io.github.kinetictraffic.analytic.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scan on fluxes whose features are known, and too fine for an even mesh. */
class ScanTest {
    /** A closure on [0, 8] of which the scan needs only the flux and its slope. */
    private record Curve(DoubleUnaryOperator height, DoubleUnaryOperator slope) implements ClosureLaw {
        @Override
        public double maxDensity() {
            return 8;
        }

        @Override
        public double flux(double density) {
            return height.applyAsDouble(density);
        }

        @Override
        public double waveSpeed(double density) {
            return slope.applyAsDouble(density);
        }

        @Override
        public double maxWaveSpeed() {
            throw new UnsupportedOperationException();
        }

        @Override
        public double criticalDensity() {
            return 4;
        }

        @Override
        public double godunovFlux(double upstream, double downstream) {
            throw new UnsupportedOperationException();
        }
    }

    /** The slope is a constant plus a Lorentzian spike. */
    private static Shape spike(double base, double height, double centre, double width) {
        return UsersClosure.shaped(new Curve(
                        rho -> base * rho
                                + height * width * (Math.atan((rho - centre) / width) + Math.atan(centre / width)),
                        rho -> base + height / (1 + Math.pow((rho - centre) / width, 2))))
                .shape();
    }

    @ParameterizedTest
    @CsvSource({"5.4321, 1e-4", "7.99, 1e-4", "1.234e-7, 1e-9"})
    void findsAValleyNarrowerThanTheMesh(double centre, double width) {
        Shape shape = spike(1, -5, centre, width);
        assertThat(shape.maxWaveSpeed).isBetween(4.0, 4 + 1e-8);
        assertThat(shape.turnDensities())
                .containsExactly(new double[] {centre - 2 * width, centre + 2 * width, 8}, within(1e-9 * width));
    }

    @Test
    void boundsAPeakOfTheWaveSpeedFromAbove() {
        assertThat(spike(1, 2, 3.21, 0.3).maxWaveSpeed).isStrictlyBetween(3.0, 3 + 1e-8);
        assertThat(spike(1, 2, 3.21, 0.3).details.outline().knots()[1]).isCloseTo(3.21, within(1e-7));
        assertThat(spike(1, -0.5, 3.21, 0.3).turnDensities()).containsExactly(8);
    }

    @Test
    void findsEveryTurnOfAWavyFlux() {
        assertThat(UsersClosure.shaped(new Curve(rho -> 1 + Math.sin(50 * rho), rho -> 50 * Math.cos(50 * rho)))
                        .turns())
                .containsExactly(
                        IntStream.range(0, 127)
                                .mapToDouble(k -> (k + 0.5) * Math.PI / 50)
                                .toArray(),
                        within(1e-14));
    }

    @Test
    void aTurnLiesOnTheBetterOfTwoNeighbouringDoubles() {
        DoubleUnaryOperator tent = rho -> 3 - Math.abs(rho - 3);
        assertThat(UsersClosure.shaped(new Curve(tent, rho -> rho < 3 ? 1 : -1)).turns())
                .containsExactly(3);
        assertThat(UsersClosure.shaped(new Curve(tent, rho -> rho <= 3 ? 1 : -1))
                        .turns())
                .containsExactly(3);
    }

    @Test
    void aStraightPartEndsAtTwoKnots() {
        // A parabola up to 2.1, its tangent up to 3.3, and a parabola again.
        DoubleUnaryOperator bent = rho -> Math.min(rho, 2.1) + Math.max(0, rho - 3.3);
        Curve curve = new Curve(
                rho -> 9 * rho - Math.pow(bent.applyAsDouble(rho), 2) / 2 - 2.1 * (rho - bent.applyAsDouble(rho)),
                rho -> 9 - bent.applyAsDouble(rho));
        assertThat(Scan.of(curve, Outline.NONE, Outline.NONE).knots())
                .containsExactly(new double[] {0, 2.1, 3.3, 8}, within(1e-7));
    }

    @Test
    void theMeshClosesInOnAKinkFromBothSidesAndOnTheEmptyRoad() {
        double kink = 150.0 / 1024;
        double[] mesh = Scan.mesh(150, new double[] {kink}, Outline.NONE);
        for (double distance = 1e-12; distance < 0.4; distance *= 7) {
            for (double side : new double[] {-1, 1}) {
                double wanted = distance;
                assertThat(Arrays.stream(mesh)
                                .map(rho -> side * (rho / kink - 1))
                                .anyMatch(gap -> gap >= wanted && gap <= 2.01 * wanted))
                        .isTrue();
            }
        }
        assertThat(mesh).contains(kink * 1.25, 150 * 0x1p-52, 150 * 0x1p-40, 112.5 * 0x1p-40, 150);
    }

    /** The flux 9ρ − ρ²/2, less a term that starts at some density. */
    private static Curve less(double from, DoubleUnaryOperator term, DoubleUnaryOperator slope) {
        return new Curve(
                rho -> 9 * rho - rho * rho / 2 - (rho > from ? term.applyAsDouble(rho - from) : 0),
                rho -> 9 - rho - (rho > from ? slope.applyAsDouble(rho - from) : 0));
    }

    @ParameterizedTest
    @CsvSource({"2.1, 0.5", "6.54321, -0.3", "1.1, 0.01"})
    void aCornerBetweenCurvedPartsIsFoundToTheLastDouble(double corner, double change) {
        Outline outline = UsersClosure.shaped(less(corner, past -> change * past, past -> change))
                .outline();
        assertThat(outline.knots()).contains(corner, Math.nextUp(corner));
        assertThat(outline.cliffs()).isEmpty();
    }

    @Test
    void aSteepButSmoothBendIsNoCorner() {
        Curve bend = less(2.1, past -> past - 1e-9 * -Math.expm1(-past / 1e-9), past -> -Math.expm1(-past / 1e-9));
        assertThat(Arrays.stream(UsersClosure.shaped(bend).outline().knots()))
                .noneMatch(knot -> Math.abs(knot - 2.1) < 1e-3);
    }

    @ParameterizedTest
    @CsvSource({"1", "-1"})
    void aSlopeThatGrowsWithoutBoundOnEitherSideOfAKinkIsACliff(int side) {
        // The slope grows like a small negative power of the distance, so the flux does not jump even by rounding.
        DoubleUnaryOperator distance = rho -> Math.max(0, side * (rho - 3));
        Curve curve = new Curve(
                rho -> rho + side * Math.pow(distance.applyAsDouble(rho), 0.8),
                rho -> 1 + (distance.applyAsDouble(rho) > 0 ? 0.8 * Math.pow(distance.applyAsDouble(rho), -0.2) : 0));
        double kink = side > 0 ? 3 : Math.nextDown(3.0);
        Outline outline = Scan.of(curve, new double[] {kink, 8}, Outline.NONE);
        assertThat(outline.cliffs()).containsExactly(kink);
        assertThat(outline.maxWaveSpeed()).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"1e-7, true", "1e-8, false", "0, false"})
    void aStepOfMoreThanRoundingIsAJump(double step, boolean jump) {
        assertThat(Scan.jumpsAfter(less(3, past -> step, past -> 0), 3)).isEqualTo(jump);
    }

    @Test
    void speedsAreTheSameWithinABillionthOfTheFreeSpeed() {
        assertThat(Outline.sameSpeed(less(8, past -> 0, past -> 0))).isCloseTo(9e-9, within(1e-20));
        // With no free speed, that of thin traffic stands in.
        assertThat(Outline.sameSpeed(new Curve(Math::sqrt, rho -> 0.5 / Math.sqrt(rho))))
                .isCloseTo(1e-9 * Math.sqrt(128), within(1e-20));
    }

    @Test
    void amongManyKinksTheMeshLeapsTowardsTheFirstOnes() {
        double[] kinks = IntStream.range(0, 33).mapToDouble(i -> 1.3 + i).toArray();
        double[] mesh = Scan.mesh(150, kinks, Outline.NONE);
        assertThat(Arrays.stream(mesh)
                        .filter(rho -> Math.abs(rho / 1.3 - 1) < 5e-3)
                        .toArray())
                .containsExactly(DoubleStream.of(0, 0x1p-48, 0x1p-40, 0x1p-32, 0x1p-24, 0x1p-16)
                        .map(gap -> 1.3 * (1 + gap))
                        .toArray());
        assertThat(mesh).contains(kinks[1] * (1 - 0x1p-20), kinks[1] * (1 + 0x1p-20));
    }

    @Test
    void aTurnMustExceedTheNoiseAndTheFirstOfEqualsStandsForAll() {
        assertThat(Outline.extremes(new double[] {0, 5, 5, 4, 5, 1, 1, 9, 0}, 1))
                .containsExactly(1, 5, 7);
    }

    @ParameterizedTest
    @CsvSource({"3, -2", "-3, 2", "-1, -2", "1, 2"})
    void findsATurnOfTheWaveSpeedBetweenTwoPointsOfTheMesh(double base, double height) {
        Curve curve = new Curve(
                rho -> 40 + base * rho + height * 0.05 * Math.atan((rho - 3.21) / 0.05),
                rho -> base + height / (1 + Math.pow((rho - 3.21) / 0.05, 2)));
        assertThat(Arrays.stream(Scan.of(curve, Outline.NONE, Outline.NONE).knots()))
                .anyMatch(knot -> Math.abs(knot - 3.21) < 1e-7);
    }

    @Test
    void neverAsksForADensityOffTheRoad() {
        DoubleUnaryOperator onRoad = rho -> rho >= 0 && rho <= 8 ? rho : Double.NaN;
        Curve curve = new Curve(onRoad, rho -> 1 + 0 * onRoad.applyAsDouble(rho));
        assertThat(Scan.of(curve, new double[] {8}, Outline.NONE).knots()).containsExactly(0, 8);
    }

    @Test
    void anInfiniteSlopeOnAnEmptyRoadIsACliffAndHidesNoOther() {
        Curve curve = new Curve(
                rho -> Math.sqrt(rho) + Math.pow(Math.max(0, rho - 3), 0.8),
                rho -> 0.5 / Math.sqrt(rho) + (rho > 3 ? 0.8 * Math.pow(rho - 3, -0.2) : 0));
        assertThat(Scan.of(curve, new double[] {3}, Outline.NONE).cliffs()).containsExactly(0, 3);
    }

    @Test
    void aStepIsMeasuredAgainstTheFreeFluxAndNoneLiesAtZero() {
        // At 7 the flux is 0, so the least jump there is a billionth of 7 times the free speed 8.
        DoubleFunction<Curve> stepped = step -> new Curve(rho -> rho > 7 ? step : rho == 7 ? 0 : 8 * rho, rho -> 8);
        assertThat(Scan.jumpsAfter(stepped.apply(4e-8), 7)).isFalse();
        assertThat(Scan.jumpsAfter(stepped.apply(7e-8), 7)).isTrue();
        assertThat(Scan.jumpsAfter(new Curve(rho -> rho > 0 ? 1 : 0, rho -> 0), 0))
                .isFalse();
    }

    @Test
    void aDipOfAFewBitsInAPlateauIsNoSecondHump() {
        double dip = 2 * Math.ulp(4000.0);
        ClosureLaw plateau = ClosureLaws.throughDensities(0, 20, 30, 40, 150).withFluxes(0, 4000, 4000 - dip, 4000, 0);
        assertThat(UsersClosure.shaped(plateau).turns()).containsExactly(20);
    }
}
