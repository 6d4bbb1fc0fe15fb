package io.github.kinetictraffic.analytic.internal.shape;

import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.stream.DoubleStream;

/** The flux of a user's own closure, with a shape that one scan finds. */
public final class UsersClosure extends ShapedClosure {
    private record Own(ClosureLaw closure) implements Definition {
        @Override
        public Shape shapeOf(ClosureLaw checked) {
            double critical = closure.criticalDensity();
            double[] kinks = DoubleStream.of(Math.nextDown(critical), critical)
                    .filter(kink -> kink > 0)
                    .toArray();
            return new Shape(checked, Scan.of(checked, kinks, Outline.NONE));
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

    /** Returns one of the library's closures as it is, and wraps any other. */
    public static ShapedClosure shaped(ClosureLaw closure) {
        return closure instanceof ShapedClosure known ? known : new UsersClosure(closure);
    }

    @Override
    public double flux(double density) {
        return own.flux(Checks.density(density, maxDensity()));
    }

    @Override
    public double speed(double density) {
        return own.speed(Checks.density(density, maxDensity()));
    }

    @Override
    public double waveSpeed(double density) {
        return own.waveSpeed(Checks.density(density, maxDensity()));
    }
}
