package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.stream.DoubleStream;

/** The flux of a user's own closure, checked at each use, with a shape that one scan finds. */
public final class UsersClosure extends ShapedClosure {
    /** Below this fraction of ρmax the road is empty, and a formula such as ρ·ln(1/ρ) may fail to give its own limit. */
    private static final double EMPTY = 1e-200;

    private record Own(ClosureLaw closure) implements Definition {
        @Override
        public Outline outlineOf(ClosureLaw checked) {
            double critical = closure.criticalDensity();
            double[] likely = DoubleStream.of(Math.nextDown(critical), critical)
                    .filter(kink -> kink > 0 && kink < checked.maxDensity())
                    .toArray();
            return HiddenKinks.scan(checked, likely);
        }

        @Override
        public String toString() {
            return closure.toString();
        }
    }

    public final ClosureLaw own;

    private UsersClosure(ClosureLaw own) {
        super(Checks.positive("the closure's maxDensity", own.maxDensity()), new Own(own));
        this.own = own;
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

    @Override
    public double flux(double density) {
        double checked = Checks.density(density, maxDensity());
        double flux = own.flux(checked);
        return checked < EMPTY * maxDensity() && !Double.isFinite(flux) ? 0 : finite("flux", checked, flux);
    }

    @Override
    public double speed(double density) {
        double checked = Checks.density(density, maxDensity());
        double speed = own.speed(checked);
        return checked < EMPTY * maxDensity() && !Double.isFinite(speed)
                ? waveSpeed(0)
                : finite("speed", checked, speed);
    }

    @Override
    public double waveSpeed(double density) {
        double checked = Checks.density(density, maxDensity());
        double slope = own.waveSpeed(checked);
        if (Double.isNaN(slope) && checked < EMPTY * maxDensity()) {
            double near = waveSpeed(EMPTY * maxDensity());
            return near > waveSpeed(Math.sqrt(EMPTY) * maxDensity()) * (1 + 1e-9) ? Double.POSITIVE_INFINITY : near;
        }
        return Double.isInfinite(slope) ? slope : finite("waveSpeed", checked, slope);
    }
}
