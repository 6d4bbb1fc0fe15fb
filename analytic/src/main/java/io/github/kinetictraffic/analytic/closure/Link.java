package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.analytic.internal.shape.Shape;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.analytic.internal.spread.Levels;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.TabledLog;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;

/** One closure of a {@link ClosureFamily}: the speed V<sub>max</sub>·W(γ·ln(ρ<sub>max</sub>/ρ)). */
final class Link extends ShapedClosure {
    /** The table's slope is good to far less than this, and so is the place of its extreme. */
    private static final double BACKWARD_MARGIN = 1.001;

    /** For a table that overshoots the free speed. Those for networks do not, and there a cell is as long as that speed needs. */
    private static final double FORWARD_MARGIN = 1 + 1e-8;

    final SharedCurve curve;
    final double maxSpeed;
    final double gamma;

    /** With one hump its density, and else NaN. A step of a network then reads no other object than the link. */
    private final double peak;

    private final double capacity;

    Link(ClosureFamily family, double maxSpeed, double maxDensity, double gamma) {
        super(maxDensity, new Parameters(family, maxSpeed, maxDensity, gamma));
        this.maxSpeed = maxSpeed;
        this.gamma = gamma;
        curve = family.curve;
        peak = Shape.of(this).turningPoints().length == 1 ? criticalDensity() : Double.NaN;
        capacity = capacity();
    }

    ClosureFamily family() {
        return ((Parameters) Definition.of(this)).family;
    }

    /** Lanes and units give another closure of the same family. */
    Link scaled(double densities, double speeds) {
        return new Link(
                family(),
                Checks.positive("the scaled maxSpeed", speeds * maxSpeed),
                Checks.positive("the scaled maxDensity", densities * maxDensity()),
                gamma);
    }

    /** On an empty road the logarithm is finite, and times a small γ it can fall short of free flow. */
    private double room(double checked) {
        return checked == 0 ? curve.freeRoom : gamma * TabledLog.negated(checked / maxDensity());
    }

    @Override
    public double flux(double density) {
        return fluxAt(Checks.density(density, maxDensity()));
    }

    private double fluxAt(double checked) {
        return checked * maxSpeed * curve.speed(gamma * TabledLog.negated(checked / maxDensity()));
    }

    @Override
    public double demand(double density) {
        if (density <= peak) {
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
        return maxSpeed * curve.speed(room(Checks.density(density, maxDensity())));
    }

    @Override
    public double waveSpeed(double density) {
        double room = room(Checks.density(density, maxDensity()));
        double slope = curve.speed(room) - gamma * curve.slope(room);
        // Not even rounding may pass a bound that is the free speed itself.
        return slope > 1 && family().forNetworks ? maxSpeed : maxSpeed * slope;
    }

    private record Parameters(ClosureFamily family, double maxSpeed, double maxDensity, double gamma)
            implements Definition {
        @Override
        public boolean isQuick() {
            return true;
        }

        @Override
        public Outline outlineOf(ClosureLaw closure) {
            SharedCurve curve = family.curve;
            double[] knots = Outline.merged(densities(curve.turns, gamma), densities(curve.bends, 1 / gamma));
            knots = Outline.merged(knots, new double[] {0, density(curve.freeRoom), maxDensity});
            double steepest = family.forNetworks ? maxSpeed : FORWARD_MARGIN * maxSpeed;
            for (double knot : knots) {
                steepest = Math.max(steepest, -BACKWARD_MARGIN * closure.waveSpeed(knot));
            }
            return new Outline(knots, Outline.NONE, steepest, BACKWARD_MARGIN - 1);
        }

        private double density(double room) {
            return maxDensity * Math.exp(-room / gamma);
        }

        /** Returns the densities at which a function of the room has a value. */
        private double[] densities(Levels function, double level) {
            double[] found = new double[function.branches()];
            for (int branch = 0; branch < found.length; branch++) {
                double room = function.find(branch, level);
                found[branch] = Double.isNaN(room) ? 0 : density(room);
            }
            return found;
        }

        @Override
        public String toString() {
            return "closure up to speed " + maxSpeed + " and density " + maxDensity + " with gamma " + gamma
                    + ", of the " + family;
        }
    }
}
