package io.github.kinetictraffic.analytic.riemann;

import static io.github.kinetictraffic.analytic.riemann.Wave.Kind.FAN;
import static io.github.kinetictraffic.analytic.riemann.Wave.Kind.SHOCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.Closures;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.analytic.closure.UsersFlux;
import io.github.kinetictraffic.analytic.closure.UsersFlux.Part;
import io.github.kinetictraffic.core.ClosureLaw;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A solution has the waves that the shape of the flux calls for: none is cut in two, and none is swallowed. */
class WaveCountTest {
    private static List<Wave> waves(ClosureLaw closure, double upstream, double downstream, Wave.Kind... kinds) {
        List<Wave> waves = RiemannSolution.of(closure, upstream, downstream).waves();
        assertThat(waves).extracting(Wave::kind).containsExactly(kinds);
        return waves;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1.142264683095795, 1.3})
    void freeFlowIsOneContactHoweverNearTheBend(double gamma) {
        ClosureLaw closure = SpreadClosure.of(Closures.delta(6, gamma), 0.02);
        double free = 150 * Math.pow(0.5, Math.exp(0.02 * 6.7) / gamma);
        assertThat(waves(closure, free, 10, SHOCK).get(0).slowest()).isCloseTo(120, within(1e-6));
        assertThat(RiemannSolution.of(closure, closure.criticalDensity(), 0).waves())
                .extracting(Wave::kind)
                .containsExactly(FAN, SHOCK);
    }

    @ParameterizedTest
    @ValueSource(doubles = {15, 19.768163473631503, 23.4})
    void aLineThatTouchesSeveralHumpsIsOneShock(double limit) {
        ClosureLaw humps = ClosureLaws.throughDensities(0, 11.7, 13.85, 26.3, 32.6, 68.3, 70.5, 150)
                .withFluxes(0, 400, 2000, 800, 1200, 800, 2000, 0);
        assertThat(waves(ClosureLaws.withSpeedLimit(humps, limit), 75, 18.75, SHOCK)
                        .get(0)
                        .slowest())
                .isCloseTo(limit, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 48.717180769508886, 61, 80})
    void aStateOnACornerLeavesNoSliver(double limit) {
        ClosureLaw limited = ClosureLaws.withSpeedLimit(Closures.triangle(), limit);
        waves(limited, limited.criticalDensity(), 10, SHOCK);
        waves(limited, limited.criticalDensity(), 140, SHOCK);
    }

    @Test
    void aFanRunsOutToAnEmptyRoadFromTheSlopeOfItsState() {
        ClosureLaw greenberg = UsersFlux.greenberg(false);
        assertThat(waves(greenberg, 37.5, 0, FAN).get(0).slowest()).isCloseTo(30 * (Math.log(4) - 1), within(1e-9));
        assertThat(waves(greenberg, 150 / Math.E, 0, FAN).get(0).slowest()).isCloseTo(0, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"2, 0.4799663445526572, 1", "6, 1.228911147493651, 1", "4, 0.4554536654859783, 697.6095947175249"})
    void aFanFromACliffStartsAsFastAsItsFirstStepInAnyUnits(int jumps, double gamma, double unit) {
        ClosureLaw closure = ClosureLaws.scaleDensities(Closures.delta(jumps, gamma), unit);
        double edge = closure.criticalDensity();
        // Rounding makes a staircase of the cliff, so the steepest chord may span several doubles.
        double step = DoubleStream.iterate(Math.nextUp(edge), Math::nextUp)
                .limit(100)
                .map(to -> (closure.flux(to) - closure.flux(edge)) / (to - edge))
                .min()
                .orElseThrow();
        assertThat(waves(closure, edge, 1.05 * edge, FAN).get(0).slowest()).isLessThanOrEqualTo(0.99 * step);
    }

    @ParameterizedTest
    @CsvSource({"7, 1.1667956237807957, 72.08109295397976", "3, 1.0538350478638205, 114.30438920808085"})
    void aSpeedLimitOnACliffLeavesAFanBehindItsCorner(int jumps, double gamma, double limit) {
        ClosureLaw closure = ClosureLaws.withSpeedLimit(Closures.delta(jumps, gamma), limit);
        List<Wave> waves =
                RiemannSolution.of(closure, closure.criticalDensity(), 150).waves();
        Wave fan = waves.get(waves.size() - 1);
        assertThat(fan.kind()).isEqualTo(FAN);
        assertThat(fan.slowest()).isCloseTo(closure.waveSpeed(fan.upstream()), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.33422127168723637, 0.335, 0.34})
    void aShortShockTouchesTheFluxWhereItsFanBegins(double gamma) {
        ClosureLaw closure = Closures.delta(2, gamma);
        Wave shock = waves(closure, 150, 37.5, SHOCK, FAN).get(0);
        assertThat(shock.slowest())
                .isCloseTo(closure.waveSpeed(shock.downstream()), within(1e-8))
                .isCloseTo(-closure.flux(shock.downstream()) / (150 - shock.downstream()), within(1e-8));
    }

    /** Two parabolas 100ρ − ρ² and the same raised by s·(ρ − 30) meet at 30. Their common tangent touches at 30 ∓ s/4. */
    @ParameterizedTest
    @ValueSource(doubles = {8, 0.2})
    void aDentBetweenTwoFansIsBridgedHoweverNarrow(double change) {
        ClosureLaw dented = new UsersFlux(
                true,
                new Part(0, 0, 100, -1),
                new Part(30, 2100, 40 + change, -1),
                new Part(60, 2400 + 30 * change, -20, 0));
        Wave shock = waves(dented, 45, 10, FAN, SHOCK, FAN).get(1);
        assertThat(new double[] {shock.upstream(), shock.downstream(), shock.slowest()})
                .containsExactly(new double[] {30 + change / 4, 30 - change / 4, 40 + change / 2}, within(1e-7));
    }
}
