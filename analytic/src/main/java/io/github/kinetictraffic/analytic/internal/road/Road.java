package io.github.kinetictraffic.analytic.internal.road;

import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.Formula;
import io.github.kinetictraffic.analytic.internal.shape.FormulaClosure;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Lanes, units, limits and the clamp on a source, in any number and order: min(a·b·q(ρ/a), v·ρ, C). Its outline is worked out from
 * the source's, with no scan.
 *
 * @param lanes the part of a that stands for lanes, which only the text shows
 * @param densityScale a
 * @param speedScale b
 * @param speedLimit v, or {@link #NO_LIMIT}
 * @param flowLimit C, or {@link #NO_LIMIT}
 * @param clamps whether a density out of range counts as the nearer end, rather than being refused
 */
public record Road(
        ShapedClosure source,
        double maxDensity,
        int lanes,
        double densityScale,
        double speedScale,
        double speedLimit,
        double flowLimit,
        boolean clamps)
        implements Formula {
    /** Unlike infinity, it gives no NaN on an empty road. */
    public static final double NO_LIMIT = Double.MAX_VALUE;

    /** A speed or a scale that is off by this fraction, some fifty ulps, is off by rounding only. */
    private static final double ROUNDING = 1e-14;

    /** Scaling a density and scaling it back moves it by less than this fraction, about five ulps. */
    private static final double ROUND_TRIP = 1e-15;

    /** Which of the three terms is the least. */
    private enum Term {
        SOURCE,
        SPEED_LIMIT,
        FLOW_LIMIT
    }

    /** Returns the road that a closure is, or else one that leaves it as it is. */
    public static Road of(ClosureLaw closure) {
        ShapedClosure shaped = UsersClosure.shaped(closure);
        return shaped.definition() instanceof Road road
                ? road
                : new Road(
                        shaped,
                        closure.maxDensity(),
                        1,
                        1,
                        1,
                        NO_LIMIT,
                        NO_LIMIT,
                        shaped.definition().clamps());
    }

    /** Returns this road with a multiplied by a number of lanes and by a factor, and b by another. */
    public Road scaled(int moreLanes, double densityFactor, double speedFactor) {
        double factor = moreLanes * densityFactor;
        double end = Checks.positive("the scaled maxDensity", factor * maxDensity);
        double divisor = factor * densityScale;
        // A full road must be a full road of the source, whatever the rounding.
        while (end / divisor < source.maxDensity()) {
            divisor = Math.nextDown(divisor);
        }
        double speeds = Checks.positive("the product of the factors on speeds", speedScale * speedFactor);
        double topSpeed = speedLimit == NO_LIMIT ? NO_LIMIT : speedLimit * speedFactor;
        double topFlow = flowLimit == NO_LIMIT ? NO_LIMIT : flowLimit * factor * speedFactor;
        // Only toString reads the lanes. Any that do not fit an int show there as a factor on the densities.
        int allLanes = (int) Math.min((long) lanes * moreLanes, Integer.MAX_VALUE);
        return new Road(source, end, allLanes, divisor, speeds, topSpeed, topFlow, clamps);
    }

    /** Returns this road with a further limit on speed and one on flow. */
    public Road limited(double speed, double flow) {
        double lowerSpeed = Math.min(speedLimit, speed);
        return new Road(
                source, maxDensity, lanes, densityScale, speedScale, lowerSpeed, Math.min(flowLimit, flow), clamps);
    }

    // The twin is told from its closure by identity, since equal closures are slow to compare.
    @SuppressWarnings("ReferenceEquality")
    @Override
    public ShapedClosure quick(ShapedClosure closure) {
        ShapedClosure twin = source.quick();
        return twin == source
                ? closure
                : new FormulaClosure(
                        new Road(twin, maxDensity, lanes, densityScale, speedScale, speedLimit, flowLimit, clamps));
    }

    /** Returns this road without its limit on flow. */
    public Road opened() {
        return new Road(source, maxDensity, lanes, densityScale, speedScale, speedLimit, NO_LIMIT, clamps);
    }

    @Override
    public double freeSpeed(ClosureLaw closure) {
        return speedScale * source.definition().freeSpeed(source);
    }

    /** Returns this road with the clamp. */
    public Road clamped() {
        return new Road(source, maxDensity, lanes, densityScale, speedScale, speedLimit, flowLimit, true);
    }

    /** Returns a density in [0, ρmax], or refuses it. */
    public double checked(double density) {
        return Checks.closureDensity(density, maxDensity, clamps);
    }

    public boolean hasSpeedLimit() {
        return speedLimit < NO_LIMIT;
    }

    boolean isLimited() {
        return hasSpeedLimit() || flowLimit < NO_LIMIT;
    }

    /** Returns ρ/a. On a full road that can pass the source's ρmax by rounding, which the source clamps. */
    public double sourceDensity(double density) {
        return checked(density) / densityScale;
    }

    /** Returns the last ρ for which ρ/a is at most a density of the source. At a cliff, one ulp matters. */
    double lastDensityAt(double ofSource) {
        double low = densityScale * ofSource * (1 - ROUND_TRIP);
        double high = Math.min(densityScale * ofSource * (1 + ROUND_TRIP), maxDensity);
        return ofSource >= source.maxDensity()
                ? maxDensity
                : Bisection.lastWhere(at -> sourceDensity(at) <= ofSource, low, high);
    }

    /** Returns the first ρ for which ρ/a is at least a density of the source. */
    public double firstDensityAt(double ofSource) {
        return ofSource == 0 ? 0 : Math.min(Math.nextUp(lastDensityAt(Math.nextDown(ofSource))), maxDensity);
    }

    @Override
    public double flux(double density) {
        return Math.min(fluxUnderSpeedLimit(density), flowLimit);
    }

    @Override
    public boolean followsFlux() {
        return !(source instanceof UsersClosure);
    }

    @Override
    public void fluxes(ClosureLaw closure, double[] densities, double[] fluxes, double[] sourceDensities, int count) {
        if (clamps) {
            clamp(densities, count, maxDensity);
        }
        Blocks.divide(densities, densityScale, sourceDensities, count);
        try {
            Blocks.sourceFluxes(source, sourceDensities, fluxes, count);
        } catch (IllegalArgumentException refusal) {
            // The source names a bad density in its own units, so refuse it again in the caller's.
            Arrays.stream(densities, 0, count).forEach(this::sourceDensity);
            throw refusal;
        }
        scaleAndLimitSpeed(densities, fluxes, count, densityScale * speedScale, speedLimit);
        if (flowLimit < NO_LIMIT) {
            limitFlow(fluxes, count, flowLimit);
        }
    }

    /** Does what {@link Checks#nearestInRange} does, but with no branch, so that the loop vectorises. */
    private static void clamp(double[] densities, int count, double maxDensity) {
        for (int i = 0; i < count; i++) {
            densities[i] = Math.min(Math.max(densities[i], 0), maxDensity);
        }
    }

    private static void scaleAndLimitSpeed(double[] densities, double[] fluxes, int count, double factor, double v) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.min(factor * fluxes[i], v * Math.abs(densities[i]));
        }
    }

    private static void limitFlow(double[] fluxes, int count, double flow) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.min(fluxes[i], flow);
        }
    }

    @Override
    public double speed(double density) {
        double speed = unlimitedSpeed(density);
        double slowed = hasSpeedLimit() ? Math.min(speed, speedLimit) : speed;
        return flowLimit == NO_LIMIT ? slowed : flowLimit == 0 ? 0 : Math.min(slowed, flowLimit / checked(density));
    }

    @Override
    public double waveSpeed(double density) {
        double ofSource = sourceDensity(density);
        return switch (leastTerm(density)) {
            case SOURCE -> speedScale * source.waveSpeed(ofSource);
            case SPEED_LIMIT -> speedLimit;
            case FLOW_LIMIT -> 0;
        };
    }

    /** Returns whether one of the limits holds at a density, so that the flux is a straight line there. */
    public boolean isOnLimit(double density) {
        return leastTerm(density) != Term.SOURCE;
    }

    private Term leastTerm(double density) {
        if (flowLimit == 0 || (flowLimit < NO_LIMIT && fluxUnderSpeedLimit(density) > flowLimit)) {
            return Term.FLOW_LIMIT;
        }
        return hasSpeedLimit() && unlimitedSpeed(density) > fastestAllowed() ? Term.SPEED_LIMIT : Term.SOURCE;
    }

    /** Returns those of the knots at which another term takes over. */
    public double[] changesOfTerm(double[] knots) {
        return IntStream.range(1, knots.length)
                .filter(i -> leastTerm(knots[i]) != leastTerm(knots[i - 1]))
                .mapToDouble(i -> knots[i])
                .toArray();
    }

    private double unlimitedSpeed(double density) {
        return speedScale * source.speed(sourceDensity(density));
    }

    private double fastestAllowed() {
        return speedLimit * (1 + ROUNDING);
    }

    private double fluxUnderSpeedLimit(double density) {
        double checked = checked(density);
        return Math.min(densityScale * speedScale * source.flux(checked / densityScale), speedLimit * checked);
    }

    @Override
    public boolean recomputesOutline() {
        return true;
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        if (flowLimit == 0) {
            return new FormulaClosure(opened()).outline().closed();
        }
        Outline scaled = densityScale == 1 && speedScale == 1 ? source.outline() : scaledOutline();
        if (!isLimited()) {
            return scaled;
        }
        double[] points = scaled.knots();
        if (hasSpeedLimit() && !source.definition().speedNeverRises()) {
            // Once it is cut where its slope passes v, q − vρ is monotone between the points.
            points = Outline.withCrossings(points, at -> speedScale * source.waveSpeed(sourceDensity(at)), speedLimit);
        }
        if (hasSpeedLimit()) {
            points = Outline.withCrossings(points, this::unlimitedSpeed, fastestAllowed());
        }
        if (flowLimit < NO_LIMIT) {
            points = Outline.withCrossings(points, this::fluxUnderSpeedLimit, flowLimit);
        }
        return scaled.withLines(
                closure, points, this::isOnLimit, cliff -> !isOnLimit(cliff) || !isOnLimit(Math.nextUp(cliff)));
    }

    /** Several densities can round to one of the source's, so each of its knots gives the first and the last. */
    private Outline scaledOutline() {
        Outline outline = source.outline();
        double[] knots = Outline.merged(
                mapped(outline.knots(), this::firstDensityAt), mapped(outline.knots(), this::lastDensityAt));
        double[] cliffs = mapped(outline.cliffs(), this::lastDensityAt);
        return new Outline(
                knots,
                cliffs,
                speedScale * outline.maxWaveSpeed(),
                speedScale * outline.maxBackwardWaveSpeed(),
                outline.backwardMargin());
    }

    private static double[] mapped(double[] densities, DoubleUnaryOperator function) {
        return Arrays.stream(densities).map(function).toArray();
    }

    @Override
    public String toString() {
        return source
                + (lanes > 1 ? ", on " + lanes + " lanes" : "")
                + (Math.abs(densityScale / lanes - 1) > ROUNDING
                        ? ", with densities times " + densityScale / lanes
                        : "")
                + (speedScale != 1 ? ", with speeds times " + speedScale : "")
                + (hasSpeedLimit() ? ", with speed limit " + speedLimit : "")
                + (flowLimit < NO_LIMIT ? ", with flow limit " + flowLimit : "")
                + (clamps ? ", with clamped densities" : "");
    }
}
