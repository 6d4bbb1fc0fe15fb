package io.github.kinetictraffic.analytic.internal.spread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class HighestPeakTest {

    /** The expected height is the highest of the flux at the cliff and on a fine grid of rooms. */
    @Property(tries = 400, seed = "48")
    void noRoomHasAHigherFlux(
            @ForAll @IntRange(min = 1, max = 12) int jumps,
            @ForAll @DoubleRange(min = -4.6, max = 4.6) double logGamma,
            @ForAll @DoubleRange(min = -7, max = 0.69) double logSpread) {
        SpreadCurve curve = SpreadCurve.quick(jumps, logSpread < -6 ? 0 : Math.exp(logSpread));
        double gamma = Math.exp(logGamma);
        double[] scratch = new double[2];
        double scanned = IntStream.rangeClosed(-4000, 4000)
                .mapToDouble(step -> SpreadCurve.CRITICAL_ROOM * Math.exp(8 * Math.pow(step / 4000.0, 3)))
                .map(room -> Math.log(curve.speed(room, scratch)) - room / gamma)
                .max()
                .orElseThrow();
        assertThat(HighestPeak.of(curve, gamma).logFlux()).isBetween(scanned - 1e-7, scanned + 1e-4);
    }

    @Property(tries = 50, seed = "48")
    void theSlopesAreThoseOfItsHeight(
            @ForAll @DoubleRange(min = 0.2, max = 1) double gamma,
            @ForAll @DoubleRange(min = 0.02, max = 0.5) double spread) {
        double factor = Math.exp(1e-3);
        HighestPeak peak = HighestPeak.of(SpreadCurve.exact(3, spread), gamma);
        double byGamma = height(spread, gamma * factor) - height(spread, gamma / factor);
        double bySpread = height(spread * factor, gamma) - height(spread / factor, gamma);
        assertThat(peak.byLogGamma()).isCloseTo(byGamma / 2e-3, within(1e-4));
        assertThat(peak.byLogSpread()).isCloseTo(bySpread / 2e-3, within(1e-4));
    }

    private static double height(double spread, double gamma) {
        return HighestPeak.of(SpreadCurve.exact(3, spread), gamma).logFlux();
    }
}
