package io.github.kinetictraffic.analytic.internal.network;

import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.TabledLog;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;

/**
 * One closure of a {@link LinkFamily}. Its speed is Vmax·W(y), where y = γ·ln(ρmax/ρ) is the
 * {@linkplain io.github.kinetictraffic.analytic.internal.spread room}.
 */
public final class Link extends ShapedClosure {
    /** The fastest backward wave is found on the tabulated curve. This margin covers that table's error with ease. */
    private static final double BACKWARD_MARGIN = 1.001;

    // Copies of what the parameters and the shape hold, so that a step of a network reads only one object per link.
    private final SharedCurve curve;
    private final double maxSpeed;
    private final double gamma;
    private final double capacity;

    /** The critical density if the flux has one hump. Else NaN, which sends demand and supply the general way. */
    private final double peak;

    public Link(LinkFamily family, double maxSpeed, double maxDensity, double gamma) {
        super(maxDensity, new Parameters(family, maxSpeed, maxDensity, gamma));
        this.maxSpeed = maxSpeed;
        this.gamma = gamma;
        curve = family.curve();
        peak = turns().length == 1 ? criticalDensity() : Double.NaN;
        capacity = capacity();
    }

    /** Returns the link with a capacity. Some γ from 0.01 to 100 must give it. */
    static Link withCapacity(LinkFamily family, double maxSpeed, double maxDensity, double capacity) {
        return new Link(family, maxSpeed, maxDensity, family.curve().gammaOf(capacity / (maxSpeed * maxDensity)));
    }

    public Parameters parameters() {
        return (Parameters) definition();
    }

    /** Returns this link with other lanes or units, which is again a link of its family. */
    public Link scaled(double densityScale, double speedScale) {
        return new Link(
                parameters().family,
                Checks.positive("the scaled maxSpeed", speedScale * maxSpeed),
                Checks.positive("the scaled maxDensity", densityScale * maxDensity()),
                gamma);
    }

    /** An empty road is a case of its own: its tabled logarithm is finite, and too small for a small γ. */
    private double room(double checked) {
        return checked == 0 ? curve.freeRoom() : gamma * TabledLog.negated(checked / maxDensity());
    }

    @Override
    public double flux(double density) {
        return fluxAt(checked(density));
    }

    private double fluxAt(double checked) {
        return checked * maxSpeed * curve.speed(gamma * TabledLog.negated(checked / maxDensity()));
    }

    @Override
    public double demand(double density) {
        if (density <= peak) {
            // Adding 0 turns −0.0, whose bits the logarithm cannot take, into 0.
            return density >= 0 ? capped(fluxAt(density + 0.0)) : super.demand(density);
        }
        return density > peak && density <= maxDensity() ? capacity : super.demand(density);
    }

    @Override
    public double supply(double density) {
        if (density <= peak) {
            return density >= 0 ? capacity : super.supply(density);
        }
        return density > peak && density <= maxDensity() ? capped(fluxAt(density)) : super.supply(density);
    }

    private double capped(double flux) {
        return flux < capacity ? flux : capacity;
    }

    @Override
    public double speed(double density) {
        return maxSpeed * curve.speed(room(checked(density)));
    }

    @Override
    public double waveSpeed(double density) {
        double room = room(checked(density));
        double slope = curve.speed(room) - gamma * curve.slope(room);
        return maxSpeed * (slope > 1 ? Math.min(slope, parameters().family.forwardBound) : slope);
    }

    /** The numbers of a link. */
    public record Parameters(LinkFamily family, double maxSpeed, double maxDensity, double gamma)
            implements Definition {
        @Override
        public boolean recomputesOutline() {
            return true;
        }

        @Override
        public boolean speedNeverRises() {
            return true;
        }

        @Override
        public Outline outlineOf(ClosureLaw closure) {
            double[] rooms = family.curve().knotRooms(gamma);
            double[] inside = new double[rooms.length];
            Arrays.setAll(inside, i -> maxDensity * Math.exp(-rooms[i] / gamma));
            double[] knots = Outline.merged(inside, new double[] {0, maxDensity});
            double backward = 0;
            for (double knot : knots) {
                backward = Math.max(backward, -BACKWARD_MARGIN * closure.waveSpeed(knot));
            }
            double steepest = Math.max(family.forwardBound * maxSpeed, backward);
            return new Outline(knots, Outline.NONE, steepest, backward, BACKWARD_MARGIN - 1);
        }

        @Override
        public String toString() {
            return "closure up to speed " + maxSpeed + " and density " + maxDensity + " with gamma " + gamma
                    + ", of the " + family;
        }
    }
}
