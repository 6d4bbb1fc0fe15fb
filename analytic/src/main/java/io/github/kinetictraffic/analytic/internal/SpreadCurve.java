package io.github.kinetictraffic.analytic.internal;

import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;

/**
 * The δ closure's mean speed, with Vmax = 1, averaged over a log-normal γ.
 *
 * <p>The argument is the <em>room</em> −γ·ln(ρ/ρmax), so that P = 1 − exp(−room). In the depth t = ln(ln 2 / room),
 * the speed is a fixed function, 1 for t ≤ 0 and singular there, convolved with a Gaussian of width σ. The integral
 * over t &gt; 0 uses a {@link HalfLineRule}. Its nodes do not move with the density, so the speeds at the nodes are
 * computed once.
 */
public final class SpreadCurve {

    /** The smallest positive σ; below it the derivative would lose too many digits. */
    public static final double MIN_SPREAD = 1e-6;

    /** The largest σ. */
    public static final double MAX_SPREAD = 2;

    /** The room at which P = ½. */
    public static final double CRITICAL_ROOM = Math.log(2);

    private static final double CACHED_DEPTH = 6;
    private static final int MAX_CACHED = 512;

    private final double jumps;
    private final double spread;
    private final HalfLineRule rule;
    private final double unit;
    private final double[] speeds;

    private SpreadCurve(double jumps, double spread, HalfLineRule rule) {
        this.jumps = jumps;
        this.spread = spread;
        this.rule = rule;
        // The nodes must resolve both the Gaussian and the speed itself.
        unit = Math.min(spread, 0.5);
        speeds = new double[spread == 0 ? 0 : (int) Math.min(MAX_CACHED, rule.nodeBelow(CACHED_DEPTH / unit))];
        Arrays.setAll(speeds, this::computeSpeed);
    }

    /** Returns a σ that a curve can have, with −0 made 0. */
    public static double checkSpread(String name, double spread) {
        if (spread != 0 && !(spread >= MIN_SPREAD && spread <= MAX_SPREAD)) {
            throw Checks.refusal(name, spread, "0, or in [1e-6, 2]");
        }
        return spread + 0.0;
    }

    /** Returns the curve to about 1e-13. */
    public static SpreadCurve exact(double jumps, double spread) {
        return new SpreadCurve(jumps, spread, HalfLineRule.FINE);
    }

    /** Returns the curve to about 1e-7, for less than half the work. */
    public static SpreadCurve quick(double jumps, double spread) {
        return new SpreadCurve(jumps, spread, HalfLineRule.COARSE);
    }

    /** Returns T. */
    public double jumps() {
        return jumps;
    }

    /** Returns σ. */
    public double spread() {
        return spread;
    }

    /** Returns the mean speed at a positive room. The array is scratch space for {@link #speedAndSlopes}. */
    public double speed(double room, double[] scratch) {
        return spread == 0 ? RootChain.meanSpeed(1 - Math.exp(-room), jumps) : speedAndSlopes(room, scratch);
    }

    /** Returns the mean speed at a positive room, and stores its derivatives by ln(room) and by ln(σ). */
    public double speedAndSlopes(double room, double[] slopes) {
        slopes[0] = 0;
        slopes[1] = 0;
        if (spread > 0) {
            return convolve(Math.log(CRITICAL_ROOM / room) / unit, slopes);
        }
        if (room >= CRITICAL_ROOM) {
            return 1;
        }
        double p = -Math.expm1(-room);
        slopes[0] = RootChain.meanSpeedSlope(p, jumps) * (1 - p) * room;
        return RootChain.meanSpeed(p, jumps);
    }

    private double convolve(double centre, double[] slopes) {
        double scale = unit / spread;
        // In a jam the speed falls like exp(−t), which moves the integrand's peak by σ standard deviations.
        double reach = (rule.deviations + spread) / scale;
        if (centre + reach <= 0) {
            return 1;
        }
        // Integrating whichever is small, the speed or its deficit, keeps its relative accuracy.
        double base = centre <= 0 ? 1 : 0;
        long first = centre - reach < 2 ? 0 : rule.nodeBelow(centre - reach);
        long last = rule.nodeBelow(centre + reach + 1);
        // The free side, where the speed is 1, uses the mirror images of the nodes; they get negative numbers.
        if (base == 0 && centre < reach) {
            first = -1 - rule.nodeBelow(reach - centre + 1);
        }
        double sum = 0;
        double firstMoment = 0;
        double secondMoment = 0;
        for (long signed = first; signed <= last; signed++) {
            boolean free = signed < 0;
            long node = free ? -1 - signed : signed;
            double z = ((free ? -rule.position(node) : rule.position(node)) - centre) * scale;
            double speed = free ? 1 : node < speeds.length ? speeds[(int) node] : computeSpeed(node);
            double term = (speed - base) * rule.weight(node) * Math.exp(-z * z / 2);
            sum += term;
            firstMoment += term * z;
            secondMoment += term * z * z;
        }
        double normal = scale / Math.sqrt(2 * Math.PI);
        slopes[0] = -normal * firstMoment / spread;
        slopes[1] = normal * (secondMoment - sum);
        return Math.min(1, base + normal * sum);
    }

    private double computeSpeed(long node) {
        return RootChain.meanSpeed(-Math.expm1(-CRITICAL_ROOM * Math.exp(-unit * rule.position(node))), jumps);
    }
}
