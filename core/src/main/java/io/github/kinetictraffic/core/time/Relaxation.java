package io.github.kinetictraffic.core.time;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.AdaptiveStepsizeIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.util.MathArrays;

/**
 * A state on its way to equilibrium, integrated leg by leg. Each time that the time has doubled, it notes how far the
 * shares have moved, and so it can tell rest from slow motion. Times are in interactions per vehicle.
 */
final class Relaxation {

    /**
     * The error of a step decides only which way a state goes, not where it ends. A larger one saves steps, but may
     * cross the border between two stable states.
     */
    private static final double LOOSE = 1e-7;

    /** With longer steps the integrator is barely stable, and the state would jitter at that error and never rest. */
    private static final double LONGEST_STEP = 1.5;

    /** At this error the jitter is harmless, so the steps may be as long as the model allows. */
    private static final double TIGHT = 1e-12;

    /**
     * From this time on the steps are tight and long. An earlier switch slows the many states that rest before it, and
     * a later one spends the work limit on short steps.
     */
    private static final double LONG_TIME = 4096;

    /** On so few cells tight integration costs little, and it follows a state closer to the border between two stable ones. */
    private static final int FEW_CELLS = 12;

    private static final double FIRST_LEG = 16;

    /** A doubling of the time has up to so many legs, so that little is integrated after the state has come to rest. */
    private static final int LEGS_PER_DOUBLING = 8;

    /** A change that doubles with the time, to within this, is a slow drift that has only begun. */
    private static final double STEADY_DRIFT = 0.1;

    /** The estimate of the distance left is rough, so it may be so many times the tolerance. */
    private static final double MARGIN = 10;

    /** At a transition a doubling of the time about halves the change, at best. Elsewhere it soon does far better. */
    private static final double CREEPING = 0.25;

    /** Before this time, the changes still tell more of the start than of the end. */
    private static final double SETTLING = 4 * FIRST_LEG;

    /** A state whose path is so many times as long as the distance between its ends goes round and round. */
    private static final double WINDING = 5;

    /** A drift this slow would take the default work limit many times over. */
    private static final double SLOW_DRIFT = 1e-6;

    /** A steady drift doubles the change with the time. Creeping through many cells raises it by less than this factor. */
    private static final double GROWING = 1.5;

    /** What a state does that has not come to rest. */
    enum Motion {
        OSCILLATING,
        /** It moves steadily, and far more slowly than its vehicles meet. */
        DRIFTING,
        /** It slows down, but only like a power of the time. */
        CREEPING,
        SETTLING
    }

    private final ShareEquation equation;
    private final double tolerance;
    private double[] shares;
    private double time;
    private double travelled;

    /** The last time at which the time had doubled, and the shares then. */
    private double checkedAt;

    private double[] checkedShares;
    private double change = 1;
    private int quietDoublings;
    private Motion motion = Motion.SETTLING;

    /** Takes the largest change of a share that counts as none. */
    Relaxation(ShareEquation equation, double[] start, double tolerance) {
        this.equation = equation;
        this.tolerance = tolerance;
        shares = ShareEquation.normalised(start);
        checkedShares = shares;
    }

    double[] shares() {
        return shares;
    }

    double time() {
        return time;
    }

    Motion motion() {
        return motion;
    }

    /** Integrates one more leg. */
    void advance() {
        AdaptiveStepsizeIntegrator integrator = shares.length > FEW_CELLS && time < LONG_TIME
                ? new DormandPrince54Integrator(0, LONGEST_STEP, LOOSE, LOOSE)
                : new DormandPrince853Integrator(0, Double.POSITIVE_INFINITY, TIGHT / 100, TIGHT);
        integrator.setInitialStepSize(time == 0 ? LONGEST_STEP / 3 : LONGEST_STEP);
        integrator.addStepHandler(new StepWatch(equation, 1, 1, 0));
        integrator.addStepHandler(step -> travelled += transport(
                step.getPreviousState().getPrimaryState(),
                step.getCurrentState().getPrimaryState()));
        // All these times are powers of two, so the legs end exactly on each doubling.
        double leg = Math.max(FIRST_LEG, checkedAt / LEGS_PER_DOUBLING);
        shares = ShareEquation.normalised(
                integrator.integrate(equation, new ODEState(0, shares), leg).getPrimaryState());
        time += leg;
        if (time >= 2 * checkedAt) {
            judgeDoubling();
        }
    }

    private void judgeDoubling() {
        double before = change;
        change = MathArrays.distanceInf(shares, checkedShares);
        boolean drifts = change > 0 && Math.abs(change / before - 2) < STEADY_DRIFT;
        quietDoublings = change <= tolerance && !drifts && isWithin(MARGIN * tolerance) ? quietDoublings + 1 : 0;
        motion = time < SETTLING ? Motion.SETTLING : motion(change / before);
        checkedAt = time;
        checkedShares = shares;
        travelled = 0;
    }

    /** Takes the ratio of the changes in the last two doublings. */
    private Motion motion(double growth) {
        if (travelled > WINDING * transport(checkedShares, shares) && travelled > LOOSE) {
            return Motion.OSCILLATING;
        }
        boolean slow = change < SLOW_DRIFT * (time - checkedAt);
        if (slow && growth > GROWING) {
            return Motion.DRIFTING;
        }
        return growth > CREEPING && (slow || growth < 1) ? Motion.CREEPING : Motion.SETTLING;
    }

    /** Returns whether two doublings of the time in a row have each moved no share by more than the tolerance. */
    boolean hasRested() {
        return quietDoublings >= 2;
    }

    /** Returns whether the state may be within the tolerance of its end. This is quick, and proves nothing. */
    boolean seemsAtRest() {
        return isWithin(tolerance);
    }

    /** Estimates how far the shares have yet to go: the size of Q, divided by the rate at which Q itself decays. */
    private boolean isWithin(double distance) {
        double[] velocity = equation.velocity(shares);
        double speed = largest(velocity);
        return speed < Double.MIN_NORMAL
                || (speed <= distance
                        && speed
                                <= distance
                                        * largest(equation.derivative(shares, MathArrays.scale(1 / speed, velocity))));
    }

    private static double largest(double[] values) {
        return new ArrayRealVector(values, false).getLInfNorm();
    }

    /** Returns by how many cells the vehicles must move on average, at least, to turn one state into another. */
    private static double transport(double[] from, double[] to) {
        double crossing = 0;
        double sum = 0;
        for (int cell = 0; cell < from.length; cell++) {
            crossing += from[cell] - to[cell];
            sum += Math.abs(crossing);
        }
        return sum;
    }
}
