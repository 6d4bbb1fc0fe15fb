package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.equilibrium.RecursiveSolver;
import io.github.kinetictraffic.chi.ChiModel;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.core.VelocityGrid;
import io.github.kinetictraffic.delta.DeltaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Peaks, wave-speed bounds and the errors of tables, where they are hardest to get right. */
class BoundsTest {
    private static double[] closingInOnTheTransitions(KernelModel model) {
        Random random = new Random(1);
        return Arrays.stream(RecursiveSolver.create().transitionDensities(model))
                .flatMap(kink -> DoubleStream.of(
                        kink,
                        Math.nextUp(kink),
                        kink * (1 + Math.pow(10, -random.nextDouble(3, 15))),
                        kink * (1 + 1e-5)))
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"2, 121, 150", "2, 481, 150", "3, 200, 130", "1.5, 90, 400", "4, 1001, 150"})
    @Tag("slow")
    void onAFineGridEveryTransitionCounts(double jumps, int cells, double limit) {
        ChiModel model = Closures.chi(jumps, cells);
        GridClosure plain = GridClosure.of(model);
        ClosureLaw limited = WaveLimitedClosure.of(plain, limit);
        double highestLine = 0;
        for (double density : closingInOnTheTransitions(model)) {
            double flux = plain.flux(density);
            assertThat(flux).isLessThanOrEqualTo(plain.capacity());
            // The definition: the highest of the lines of slope −w from all points before.
            highestLine = Math.max(highestLine, flux + limit * density);
            assertThat(limited.flux(density)).isGreaterThanOrEqualTo(highestLine - limit * density - 1e-9);
        }
    }

    @Test
    void aCliffAmongManyFaintOnesIsBridged() {
        ClosureLaw limited = WaveLimitedClosure.of(GridClosure.of(Closures.chi(2, 121)), 150);
        assertThat(limited.flux(73.56)).isCloseTo(8574.935, within(5e-4));
        assertThat(TabulatedClosure.of(limited, 1e-6).maxWaveSpeed()).isBetween(149.0, 151.5);
    }

    @Property(seed = "60", tries = 60)
    void aTableCostsNoTimeStep(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureLaw source = random.nextInt(3) == 0
                ? WaveLimitedClosure.of(Closures.delta(random.nextInt(2, 9), 1), 120)
                : Closures.bounded(random);
        assertThat(TabulatedClosure.of(source, Math.pow(10, -random.nextInt(1, 9)))
                        .maxWaveSpeed())
                .as("%s", source)
                .isLessThan(1.01 * source.maxWaveSpeed());
    }

    @ParameterizedTest
    @CsvSource({"6, 0.25, 1e-9", "6, 0.25, 1e-6", "4, 0.37, 1e-7", "3, 0.1, 1e-7", "8, 0.6, 1e-6", "2, 0.25, 1e-9"})
    @Tag("slow")
    void besideACliffATableMeetsItsErrorOrSaysThatItCannot(double jumps, double gamma, double error) {
        DeltaClosure source = Closures.delta(jumps, gamma);
        ClosureLaw table;
        try {
            table = TabulatedClosure.of(source, error);
        } catch (IllegalArgumentException refusal) {
            assertThat(error).isLessThan(1e-6);
            assertThat(refusal).hasMessageContaining("cannot be met");
            return;
        }
        double cliff = source.transitionDensities()[0];
        assertThat(DoubleStream.concat(
                                DoubleStream.iterate(cliff, Math::nextUp).limit(50_000),
                                new Random(1)
                                        .doubles(200_000, 6, 15)
                                        .map(digits -> cliff * (1 + Math.pow(10, -digits))))
                        .map(rho -> Math.abs(table.flux(rho) - source.flux(rho)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(error * source.capacity());
    }

    @Property(seed = "61", tries = 20)
    void aWaveLimitOnATableBoundsItsForwardWavesToo(@ForAll long seed) {
        Random random = new Random(seed);
        boolean known = random.nextInt(4) == 0;
        DeltaClosure median = DeltaClosure.of(
                33.3,
                SpeedJump.ofCount(known ? 1.001 : 1 + Math.pow(10, -random.nextDouble(4))),
                ProbabilityLaw.forMaxDensity(0.14).power(0.5));
        TabulatedClosure table = TabulatedClosure.of(
                SpreadClosure.of(median, known ? 0.001 : Math.pow(10, -random.nextDouble(2, 4))), 1e-4);
        ClosureLaw limited = WaveLimitedClosure.of(table, known ? 132 : random.nextDouble(17, 33));
        assertThat(random.doubles(50_000, 0.034, 0.036)
                        .map(rho -> Math.abs(limited.waveSpeed(rho)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(limited.maxWaveSpeed());
    }

    @Test
    void ifNobodyPullsAwayEveryoneEndsUpStandingHoweverRareBrakingIs() {
        ClosureLaw closure =
                GridClosure.of(DeltaModel.of(VelocityGrid.of(120, 5), SpeedJump.ofCount(4), Closures.LAWS.constant(0))
                        .withOvertaking(Closures.LAWS.power(15)));
        assertThat(closure.flux(12)).isEqualTo(12 * 7.5);
        assertThat(closure.capacity()).isEqualTo(150 * 7.5);
        assertThat(closure.maxWaveSpeed()).isEqualTo(7.5);
    }

    @Test
    void aJumpOfTheFluxIsAPeakAndCanBeBridged() {
        ProbabilityLaw overtaking = Closures.LAWS.custom(rho -> Math.min(1, 1.08 - rho / 150));
        ClosureLaw closure =
                GridClosure.of(DeltaModel.of(VelocityGrid.of(120, 5), SpeedJump.ofCount(4), Closures.LAWS.constant(0))
                        .withOvertaking(overtaking));
        assertThat(closure.capacity()).isCloseTo(12 * 112.5, within(1e-9));
        assertThat(closure.godunovFlux(11, 20)).isCloseTo(12 * 7.5, within(1e-9));
        assertThat(closure.maxWaveSpeed()).isInfinite();
        assertThat(WaveLimitedClosure.of(closure, 100).flux(13)).isCloseTo(1250, within(1e-9));
        assertThat(TabulatedClosure.of(closure, 1e-6).capacity()).isCloseTo(12 * 112.5, within(1e-9));
    }

    @Property(seed = "62", tries = 60)
    void theLeastWaveLimitThatARefusalNamesIsAcceptedAndNearlyTheLeast(@ForAll long seed) {
        ClosureLaw source = Closures.composed(new Random(seed));
        String message = catchThrowable(
                        () -> WaveLimitedClosure.of(source, 1e-3 * source.capacity() / source.maxDensity()))
                .getMessage();
        double least = Double.parseDouble(message.replaceAll(".*about (.*), or.*", "$1"));
        assertThat(WaveLimitedClosure.of(source, least).flux(source.maxDensity()))
                .isEqualTo(source.flux(source.maxDensity()));
        assertThatIllegalArgumentException().isThrownBy(() -> WaveLimitedClosure.of(source, 0.9999 * least));
    }

    @Property(seed = "63", tries = 30)
    void thePiecesOfATableAreItsFlux(@ForAll long seed) {
        Random random = new Random(seed);
        ClosureLaw plain = TabulatedClosure.of(Closures.bounded(random), 1e-6);
        ClosureLaw road = ClosureLaws.scaleSpeeds(ClosureLaws.withLanes(plain, 3), 0.6);
        ClosureLaw limited = ClosureLaws.withFlowLimit(
                ClosureLaws.withSpeedLimit(road, 0.8 * road.speed(0)), road.capacity() * random.nextDouble(0.5, 1));
        TabulatedClosure table =
                (TabulatedClosure) List.of(plain, road, limited).get(random.nextInt(3));
        List<TabulatedClosure.Piece> pieces = table.pieces();
        assertThat(pieces.get(pieces.size() - 1)).isEqualTo(new TabulatedClosure.Piece(table.maxDensity(), 0, 0, 0, 0));
        for (int i = 1; i < pieces.size(); i++) {
            TabulatedClosure.Piece piece = pieces.get(i - 1);
            double d = (pieces.get(i).density() - piece.density()) * random.nextDouble();
            assertThat(piece.c0() + d * (piece.c1() + d * (piece.c2() + d * piece.c3())))
                    .isCloseTo(table.flux(piece.density() + d), within(1e-13 * table.capacity()));
        }
    }
}
