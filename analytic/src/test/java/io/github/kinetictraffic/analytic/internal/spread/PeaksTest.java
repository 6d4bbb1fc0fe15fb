package io.github.kinetictraffic.analytic.internal.spread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinetictraffic.analytic.closure.DeltaClosure;
import io.github.kinetictraffic.analytic.closure.SpreadClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lookup that falls back on a search is still right, so only these tests notice when it does. */
class PeaksTest {
    @ParameterizedTest
    @CsvSource({"0.2, 0.7", "2, 5"})
    void withOneHumpThePeakOfEveryGammaIsLookedUp(double least, double greatest) {
        Peaks peaks = new Peaks(new SharedCurve(1, 0.3));
        for (double gamma : new double[] {least, 1.2345 * least, 0.9 * greatest, greatest}) {
            ClosureLaw exact = SpreadClosure.of(
                    DeltaClosure.of(
                            120,
                            SpeedJump.ofCount(1),
                            ProbabilityLaw.forMaxDensity(150).power(gamma)),
                    0.3);
            assertThat(exact.flux(150 * Math.exp(-peaks.room(gamma) / gamma)))
                    .isCloseTo(exact.capacity(), withinPercentage(1e-8));
        }
    }

    @Test
    void withTwoHumpsOrPastTheTableItIsNot() {
        assertThat(new Peaks(new SharedCurve(3, 0.02)).room(0.15)).isNaN();
        assertThat(new Peaks(new SharedCurve(1, 0.3)).room(1000)).isNaN();
    }
}
