package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Lanes, units and limits on a source, in any number and order: min(a·b·q(ρ/a), v·ρ, C). It shares the source, and maps
 * its shape.
 *
 * @param lanes the part of a that stands for lanes
 * @param densities a
 * @param speeds b
 * @param speedLimit v, or {@link #NO_LIMIT}
 * @param flowLimit C, or {@link #NO_LIMIT}
 */
record Road(
        ShapedClosure source,
        double maxDensity,
        double lanes,
        double densities,
        double speeds,
        double speedLimit,
        double flowLimit)
        implements Definition {
    /** Unlike infinity, it gives no NaN on an empty road. */
    static final double NO_LIMIT = Double.MAX_VALUE;

    /** A speed that passes the limit by this factor only does so by rounding. */
    private static final double ROUNDING = 1 + 1e-14;

    /** Which of the three terms is the least. */
    enum Term {
        SOURCE,
        SPEED_LIMIT,
        FLOW_LIMIT
    }

    /** Returns the road that a closure is, or else one that leaves it as it is. */
    static Road of(ClosureLaw closure) {
        Road known = closure instanceof RoadClosure wrapper
                ? wrapper.road
                : closure instanceof TabulatedClosure table ? table.road : null;
        return known != null
                ? known
                : new Road(UsersClosure.shaped(closure), closure.maxDensity(), 1, 1, 1, NO_LIMIT, NO_LIMIT);
    }

    /** Returns this road with a multiplied by a number of lanes and by a factor, and b by another. */
    Road scaled(int moreLanes, double densityFactor, double speedFactor) {
        double factor = moreLanes * densityFactor;
        double end = Checks.positive("the scaled maxDensity", factor * maxDensity);
        double divisor = factor * densities;
        // A full road must be a full road of the source, whatever the rounding.
        while (end / divisor < source.maxDensity()) {
            divisor = Math.nextDown(divisor);
        }
        return new Road(
                source,
                end,
                lanes * moreLanes,
                divisor,
                Checks.positive("the product of the factors on speeds", speeds * speedFactor),
                speedLimit == NO_LIMIT ? NO_LIMIT : speedLimit * speedFactor,
                flowLimit == NO_LIMIT ? NO_LIMIT : flowLimit * factor * speedFactor);
    }

    Road limited(double speed, double flow) {
        return new Road(
                source, maxDensity, lanes, densities, speeds, Math.min(speedLimit, speed), Math.min(flowLimit, flow));
    }

    ClosureLaw closure() {
        if (source instanceof TabulatedClosure table) {
            return new TabulatedClosure(table, this);
        }
        return source instanceof UsersClosure users ? new UsersRoadClosure(this, users.own) : new RoadClosure(this);
    }

    boolean isLimited() {
        return speedLimit < NO_LIMIT || flowLimit < NO_LIMIT;
    }

    /** Returns the source's density, which the source clamps if it is past a full road by rounding. */
    double inner(double density) {
        return Checks.density(density, maxDensity) / densities;
    }

    /** Returns the last density that the source sees as at most a given one. At a cliff the next would be far off. */
    double outer(double density) {
        double guess = densities * density;
        return density >= source.maxDensity()
                ? maxDensity
                : Bisection.lastWhere(
                        at -> inner(at) <= density, guess * (1 - 1e-15), Math.min(guess * (1 + 1e-15), maxDensity));
    }

    /** Returns the first density that the source sees as at least a given one. */
    double firstOuter(double density) {
        return density == 0 ? 0 : Math.min(Math.nextUp(outer(Math.nextDown(density))), maxDensity);
    }

    private double unlimitedFlux(double density) {
        return densities * speeds * source.flux(inner(density));
    }

    double flux(double density) {
        return Math.min(unlimitedFlux(density), Math.min(speedLimit * Math.abs(density), flowLimit));
    }

    @Override
    public void fill(ClosureLaw closure, double[] values, double[] fluxes, double[] spare, int count) {
        divide(values, spare, count, densities);
        try {
            Blocks.fill(source, spare, fluxes, count);
        } catch (IllegalArgumentException refusal) {
            // The source names a bad density in its own units.
            Arrays.stream(values, 0, count).forEach(this::inner);
            throw refusal;
        }
        scale(values, fluxes, count, densities * speeds, speedLimit);
        if (flowLimit < NO_LIMIT) {
            limit(fluxes, count, flowLimit);
        }
    }

    private static void divide(double[] values, double[] results, int count, double divisor) {
        for (int i = 0; i < count; i++) {
            results[i] = values[i] / divisor;
        }
    }

    private static void scale(double[] densities, double[] fluxes, int count, double factor, double speed) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.min(factor * fluxes[i], speed * Math.abs(densities[i]));
        }
    }

    private static void limit(double[] fluxes, int count, double flow) {
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.min(fluxes[i], flow);
        }
    }

    double speed(double density) {
        double speed = speeds * source.speed(inner(density));
        double slowed = speedLimit < NO_LIMIT ? Math.min(speed, speedLimit) : speed;
        return flowLimit == NO_LIMIT ? slowed : flowLimit == 0 ? 0 : Math.min(slowed, flowLimit / Math.abs(density));
    }

    double waveSpeed(double density) {
        double inner = inner(density);
        return switch (leastTerm(density)) {
            case SOURCE -> speeds * source.waveSpeed(inner);
            case SPEED_LIMIT -> speedLimit;
            case FLOW_LIMIT -> 0;
        };
    }

    Term leastTerm(double density) {
        if (flowLimit == 0
                || (flowLimit < NO_LIMIT && Math.min(unlimitedFlux(density), speedLimit * density) > flowLimit)) {
            return Term.FLOW_LIMIT;
        }
        return speedLimit < NO_LIMIT && isTooFast(density) ? Term.SPEED_LIMIT : Term.SOURCE;
    }

    /** Returns those of the knots at which another term takes over. */
    double[] changesOfTerm(double[] knots) {
        return IntStream.range(1, knots.length)
                .filter(i -> leastTerm(knots[i]) != leastTerm(knots[i - 1]))
                .mapToDouble(i -> knots[i])
                .toArray();
    }

    private boolean isTooFast(double density) {
        return speeds * source.speed(inner(density)) > speedLimit * ROUNDING;
    }

    @Override
    public boolean isQuick() {
        return true;
    }

    @Override
    public Outline outlineOf(ClosureLaw closure) {
        Outline inner = Outline.of(source);
        double[] knots = inner.knots();
        Outline scaled = densities == 1 && speeds == 1
                ? inner
                : new Outline(
                        Outline.merged(
                                Arrays.stream(knots).map(this::firstOuter).toArray(),
                                Arrays.stream(knots).map(this::outer).toArray()),
                        Arrays.stream(inner.cliffs()).map(this::outer).toArray(),
                        speeds * inner.maxWaveSpeed(),
                        inner.backwardMargin());
        if (!isLimited()) {
            return scaled;
        }
        double[] points = scaled.knots();
        if (speedLimit < NO_LIMIT) {
            // Once it is cut where its slope passes v, q − vρ is monotone between the points.
            points = Outline.withCrossings(points, at -> speeds * source.waveSpeed(inner(at)) > speedLimit);
            points = Outline.withCrossings(points, this::isTooFast);
        }
        if (flowLimit < NO_LIMIT) {
            points = Outline.withCrossings(points, at -> leastTerm(at) == Term.FLOW_LIMIT);
        }
        DoublePredicate onLine = at -> leastTerm(at) != Term.SOURCE;
        return scaled.withLines(
                closure, points, onLine, cliff -> !onLine.test(cliff) || !onLine.test(Math.nextUp(cliff)));
    }

    @Override
    public String toString() {
        return source
                + (lanes > 1 ? ", on " + (long) lanes + " lanes" : "")
                + (Math.abs(densities / lanes - 1) > 1e-14 ? ", with densities times " + densities / lanes : "")
                + (speeds != 1 ? ", with speeds times " + speeds : "")
                + (speedLimit < NO_LIMIT ? ", with speed limit " + speedLimit : "")
                + (flowLimit < NO_LIMIT ? ", with flow limit " + flowLimit : "");
    }
}
