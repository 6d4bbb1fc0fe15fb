package io.github.kinetictraffic.analytic.internal.spread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadCurveTest {

    @Test
    void theRuleIntegratesASingularFunction() {
        // The integral of √t·exp(−t) is Γ(3/2).
        HalfLineRule rule = new HalfLineRule(0.25, 8);
        double sum = IntStream.range(0, 250)
                .mapToDouble(
                        node -> rule.weight(node) * Math.sqrt(rule.position(node)) * Math.exp(-rule.position(node)))
                .sum();
        assertThat(sum).isCloseTo(Math.sqrt(Math.PI) / 2, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.3", "0, 0.9", "0.2, 0.05", "0.2, 0.6", "0.2, 0.9", "1.5, 0.2"})
    void theSlopesAreThoseOfTheSpeed(double spread, double room) {
        double[] slopes = new double[2];
        DoubleBinaryOperator speed = (stretch, widen) ->
                SpreadCurve.exact(3, spread * Math.exp(widen)).speed(room * Math.exp(stretch), new double[2]);
        assertThat(SpreadCurve.quick(3, spread).speedAndSlopes(room, slopes))
                .isCloseTo(speed.applyAsDouble(0, 0), within(1e-7));
        assertThat(slopes[0])
                .isCloseTo((speed.applyAsDouble(1e-5, 0) - speed.applyAsDouble(-1e-5, 0)) / 2e-5, within(1e-6));
        assertThat(slopes[1])
                .isCloseTo((speed.applyAsDouble(0, 1e-5) - speed.applyAsDouble(0, -1e-5)) / 2e-5, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.1, -40", "0.1, -9", "0.1, 0", "0.1, 9", "0.1, 10.5", "0.1, 40", "1.5, -60", "1.5, 60"})
    void theNodesFromFirstToLastHoldTheWholeGaussian(double spread, double centre) {
        SpreadRule rule = SpreadRule.forMixture(spread);
        assertThat(rule.deviation(rule.first(centre), centre) * rule.deviation(rule.last(centre), centre))
                .isNegative();
        for (long end : new long[] {rule.first(centre), rule.last(centre)}) {
            assertThat(Math.abs(rule.deviation(end, centre))).isBetween(7.5, 12.5);
        }
    }
}
