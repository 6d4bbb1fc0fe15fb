package io.github.kinetictraffic.analytic.internal.spread;

import io.github.kinetictraffic.analytic.internal.chain.RootChain;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;

/**
 * The δ closure's mean speed, with Vmax = 1, averaged over a log-normal γ.
 *
 * <p>This is W as a function of the {@linkplain io.github.kinetictraffic.analytic.internal.spread room}. The nodes of
 * the {@link SpreadRule} do not move with the density, so the speeds at them are computed once.
 */
public final class SpreadCurve implements SpeedCurve {

    /** The smallest positive σ; below it the derivative would lose too many digits. */
    public static final double MIN_SPREAD = 1e-6;

    /** The largest σ. */
    public static final double MAX_SPREAD = 2;

    /** The least γ that a search tries, and that a link may have. Real roads have about 0.3 to 1. */
    public static final double MIN_GAMMA = 0.01;

    /** The greatest such γ. */
    public static final double MAX_GAMMA = 100;

    /** The room at which P = ½. */
    public static final double CRITICAL_ROOM = Math.log(2);

    /** So many standard deviations past the transition, W is 1 to rounding. */
    public static final double FREE = 8.3;

    private final double jumps;
    private final double spread;
    private final SpreadRule rule;
    private final double[] speeds;

    private SpreadCurve(double jumps, double spread, HalfLineRule halfLine) {
        this.jumps = jumps;
        this.spread = spread;
        rule = new SpreadRule(spread, halfLine);
        speeds = new double[spread == 0 ? 0 : rule.commonNodes()];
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

    @Override
    public double spread() {
        return spread;
    }

    /** Returns the mean speed at a positive room. The array is scratch space for {@link #speedAndSlopes}. */
    public double speed(double room, double[] scratch) {
        return spread == 0 ? RootChain.meanSpeed(1 - Math.exp(-room), jumps) : speedAndSlopes(room, scratch);
    }

    /** Returns W′ at the room 0. It is proportional to γ, whose mean is exp(σ²/2) times its median. */
    public double slopeInAJam() {
        return RootChain.meanSpeedSlope(0, jumps) * Math.exp(spread * spread / 2);
    }

    @Override
    public double speedAndSlopes(double room, double[] slopes) {
        slopes[0] = 0;
        slopes[1] = 0;
        if (spread > 0) {
            return convolve(rule.centre(room), slopes);
        }
        if (room >= CRITICAL_ROOM) {
            return 1;
        }
        double p = -Math.expm1(-room);
        slopes[0] = RootChain.meanSpeedSlope(p, jumps) * (1 - p) * room;
        return RootChain.meanSpeed(p, jumps);
    }

    /** Sums the speeds at the nodes under a Gaussian. Its moments in z give the derivatives. */
    private double convolve(double centre, double[] slopes) {
        long last = rule.last(centre);
        if (last < 0) {
            return 1;
        }
        // Integrating whichever is small, the speed or its deficit, keeps its relative accuracy.
        double base = centre <= 0 ? 1 : 0;
        double sum = 0;
        double firstMoment = 0;
        double secondMoment = 0;
        for (long node = base == 1 ? 0 : rule.first(centre); node <= last; node++) {
            double z = rule.deviation(node, centre);
            double speed = node < 0 ? 1 : node < speeds.length ? speeds[(int) node] : computeSpeed(node);
            double term = (speed - base) * rule.weight(node) * Math.exp(-z * z / 2);
            sum += term;
            firstMoment += term * z;
            secondMoment += term * z * z;
        }
        double normal = rule.normal();
        slopes[0] = -normal * firstMoment / spread;
        slopes[1] = normal * (secondMoment - sum);
        return Math.min(1, base + normal * sum);
    }

    private double computeSpeed(long node) {
        return RootChain.meanSpeed(rule.probability(node), jumps);
    }
}
