package io.github.kinetictraffic.analytic.internal.network;

import io.github.kinetictraffic.analytic.internal.spread.InverseCurve;
import io.github.kinetictraffic.analytic.internal.spread.Peaks;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.core.SpeedJump;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** What the links of one T and one σ share: their curve, and a bound on their forward waves. */
public final class LinkFamily {
    /** Interpolation can make the curve's slope overshoot the free speed, by less than this factor. */
    private static final double OVERSHOOT = 1 + 1e-8;

    /** By description. An entry goes when its family does, which alone holds that very text. */
    private static final Map<String, WeakReference<LinkFamily>> IN_USE = new WeakHashMap<>();

    private final SharedCurve curve;

    /** The fastest forward wave, as a multiple of the free speed. Links clamp their wave speed to it. */
    final double forwardBound;

    /** The text, which also tells families apart. */
    private final String description;

    // Built on first need, since only second-order closures use them.
    private @Nullable Peaks peaks;
    private @Nullable InverseCurve inverse;

    /** Returns the family of a T and a σ. It is tabulated only if no closure that is still in use has it. */
    public static LinkFamily of(double jumps, double spread) {
        String description = describe("family", jumps, spread);
        synchronized (IN_USE) {
            WeakReference<LinkFamily> reference = IN_USE.get(description);
            LinkFamily family = reference == null ? null : reference.get();
            if (family == null) {
                family = new LinkFamily("family", jumps, spread, OVERSHOOT);
                // Otherwise an old entry would keep its own key, which nothing holds.
                IN_USE.remove(description);
                IN_USE.put(family.description, new WeakReference<>(family));
            }
            return family;
        }
    }

    private static String describe(String name, double jumps, double spread) {
        return name + " in " + SpeedJump.ofCount(jumps) + " with spread " + spread;
    }

    LinkFamily(String name, double jumps, double spread, double forwardBound) {
        curve = new SharedCurve(Math.max(1, jumps), spread);
        this.forwardBound = forwardBound;
        description = describe(name, jumps, spread);
    }

    public SharedCurve curve() {
        return curve;
    }

    /** Returns the table of the curve's peaks, which the first call builds. */
    public synchronized Peaks peaks() {
        if (peaks == null) {
            peaks = new Peaks(curve);
        }
        return peaks;
    }

    /** Returns the table of the curve's inverse, which the first call builds. */
    public synchronized InverseCurve inverse() {
        if (inverse == null) {
            inverse = new InverseCurve(curve);
        }
        return inverse;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinkFamily family && description.equals(family.description);
    }

    @Override
    public int hashCode() {
        return description.hashCode();
    }

    @Override
    public String toString() {
        return description;
    }
}
