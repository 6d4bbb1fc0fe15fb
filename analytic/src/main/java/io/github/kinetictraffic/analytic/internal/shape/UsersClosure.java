package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.stream.DoubleStream;

/** The flux of a user's own closure, checked at each use, with a shape that one scan finds. */
public final class UsersClosure extends ShapedClosure {
    /**
     * Below this fraction of ρmax the road is empty, and a formula such as ρ·ln(1/ρ) may fail to give its own limit.
     */
    private static final double EMPTY = 1e-200;

    /** A slope that still grows by more than this factor as the road empties, more than rounding, is unbounded. */
    private static final double GROWING = 1 + 1e-9;

    private record Own(ClosureLaw closure) implements Definition {
        @Override
        public Outline outlineOf(ClosureLaw checked) {
            double critical = closure.criticalDensity();
            double[] likely = DoubleStream.of(Math.nextDown(critical), critical)
                    .filter(kink -> kink > 0 && kink < checked.maxDensity())
                    .toArray();
            SlopeCheck.require(checked);
            return HiddenKinks.scan(checked, likely);
        }

        @Override
        public String toString() {
            return closure.toString();
        }
    }

    private final ClosureLaw own;

    private UsersClosure(ClosureLaw own) {
        super(Checks.positive("the closure's maxDensity", own.maxDensity()), new Own(own));
        this.own = own;
    }

    /** Returns the closure as the user wrote it. */
    public ClosureLaw own() {
        return own;
    }

    /** Returns one of the library's closures as it is, and wraps any other. */
    public static ShapedClosure shaped(ClosureLaw closure) {
        return closure instanceof ShapedClosure known ? known : new UsersClosure(closure);
    }

    /** Returns what one of the user's methods gave for a density, unless it is NaN or infinite. */
    public static double finite(String method, double density, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the closure's " + method + " is " + value + " at density " + density);
        }
        return value;
    }

    /** Returns a user's own demand, which is 0 on an empty road where their formula fails. */
    public static double demand(ClosureLaw own, double density) {
        double demand = own.demand(density);
        return Double.isFinite(demand) ? demand : godunovInstead("demand", own, density, 0, demand);
    }

    /** Returns a user's own supply, or its limit on an empty road where their formula fails. */
    public static double supply(ClosureLaw own, double density) {
        double supply = own.supply(density);
        return finite("supply", density, Double.isFinite(supply) ? supply : own.supply(notEmpty(own, density)));
    }

    /** Returns a user's own Godunov flux, or its limit on an empty road where their formula fails. */
    public static double godunovFlux(ClosureLaw own, double upstream, double downstream) {
        double flux = own.godunovFlux(upstream, downstream);
        return Double.isFinite(flux) ? flux : godunovInstead("godunovFlux", own, upstream, downstream, flux);
    }

    /** Replaces a demand or a Godunov flux that is NaN or infinite, if an empty road is the cause. Else refuses it. */
    private static double godunovInstead(
            String method, ClosureLaw own, double upstream, double downstream, double failed) {
        if (upstream < notEmpty(own, upstream)) {
            return 0;
        }
        // The default demand is Godunov's flux into an empty road, so that road can be the cause for a demand too.
        boolean emptyAhead =
                downstream < notEmpty(own, downstream) && !Double.isFinite(own.godunovFlux(upstream, downstream));
        return finite(method, upstream, emptyAhead ? own.godunovFlux(upstream, notEmpty(own, downstream)) : failed);
    }

    /** Returns the density, or the least one that does not count as an empty road. */
    private static double notEmpty(ClosureLaw own, double density) {
        return Math.max(density, EMPTY * own.maxDensity());
    }

    @Override
    public double flux(double density) {
        double checked = checked(density);
        double flux = own.flux(checked);
        return checked < EMPTY * maxDensity() && !Double.isFinite(flux) ? 0 : finite("flux", checked, flux);
    }

    @Override
    public double speed(double density) {
        double checked = checked(density);
        double speed = own.speed(checked);
        return checked < EMPTY * maxDensity() && !Double.isFinite(speed)
                ? waveSpeed(0)
                : finite("speed", checked, speed);
    }

    @Override
    public double waveSpeed(double density) {
        double checked = checked(density);
        double slope = own.waveSpeed(checked);
        if (Double.isNaN(slope) && checked < EMPTY * maxDensity()) {
            double near = waveSpeed(EMPTY * maxDensity());
            return near > waveSpeed(Math.sqrt(EMPTY) * maxDensity()) * GROWING ? Double.POSITIVE_INFINITY : near;
        }
        return Double.isInfinite(slope) ? slope : finite("waveSpeed", checked, slope);
    }
}
