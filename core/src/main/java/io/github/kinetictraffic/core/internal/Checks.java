package io.github.kinetictraffic.core.internal;

/** Argument checks. Each failure names the parameter, its value and its range. */
public final class Checks {

    /** The smallest physical scale: a product of three scales is still a normal double. */
    public static final double MIN_SCALE = 1e-100;

    /** The largest physical scale. */
    public static final double MAX_SCALE = 1e100;

    /** The most numbers that a matrix or tensor may hold: 512 MiB of doubles. */
    public static final long MAX_ENTRIES = 1L << 26;

    /** The most cells whose N³ entries stay within that limit, which is 406. */
    public static final int MAX_CELLS_OF_TENSOR = (int) Math.cbrt((double) MAX_ENTRIES);

    /** A solver's rounding over millions of steps stays within this fraction of ρmax, so that much is clamped. */
    private static final double DENSITY_SLACK = 1e-9;

    /** A speed that is short of another by this fraction equals it: q/ρ wavers in its last bits where it is level. */
    public static final double SPEED_SLACK = 1e-14;

    /** Nothing happens on an empty road, so its shares are those at this fraction of the jam density. */
    private static final double NEARLY_EMPTY = 1e-40;

    private static final String HOW_TO_CLAMP =
            "; a solver overfills a cell if its step is longer than stableTimeStep, or if the closure's jam flows, as that of"
                    + " GridClosure.of does and that of GridClosure.atGridPoints does not; if yours leaves the range on purpose,"
                    + " wrap the closure in ClosureLaws.withClampedDensities";

    /** Waves that are so many times as fast as the vehicles are those of a cliff. Real ones are slower than the vehicles. */
    private static final double FASTEST_WAVE = 1000;

    private Checks() {}

    /** Returns a positive physical scale, such as a speed limit. */
    public static double positive(String name, double value) {
        if (!(value >= MIN_SCALE && value <= MAX_SCALE)) {
            throw refusal(name, value, "positive, from 1e-100 to 1e100");
        }
        return value;
    }

    /** Returns a finite number that is not negative, with −0 made 0. */
    public static double nonNegative(String name, double value) {
        if (!(value >= 0 && value <= Double.MAX_VALUE)) {
            throw refusal(name, value, "finite and not negative");
        }
        return value + 0.0;
    }

    /** Returns a number in a closed range, with −0 made 0. */
    public static double within(String name, double value, double lower, double upper) {
        if (!(value >= lower && value <= upper)) {
            throw refusal(name, value, "in [" + lower + ", " + upper + "]");
        }
        return value + 0.0;
    }

    /** Returns a whole number in a closed range. */
    public static int count(String name, int value, int lower, int upper) {
        if (value < lower || value > upper) {
            throw refusal(name, value, "in [" + lower + ", " + upper + "]");
        }
        return value;
    }

    /** Returns the number of a cell of a grid with the given number of cells. */
    public static int cell(String name, int cell, int cells) {
        return count(name, cell, 0, cells - 1);
    }

    /** Returns a density in [0, maxDensity], clamping one that lies outside by rounding only. */
    public static double density(double density, double maxDensity) {
        return density > 0 && density <= maxDensity ? density : roundedOff(density, maxDensity, "");
    }

    /** Does the same for a closure, whose refusal says how to get one that takes an over-full cell. */
    public static double closureDensity(double density, double maxDensity) {
        return density > 0 && density <= maxDensity ? density : roundedOff(density, maxDensity, HOW_TO_CLAMP);
    }

    /** Does the same for a closure that may clamp. One that does takes any density but NaN as the nearer end. */
    public static double closureDensity(double density, double maxDensity, boolean clamps) {
        return closureDensity(clamps ? nearestInRange(density, maxDensity) : density, maxDensity);
    }

    /** Returns the density, or for an empty road one so low that its vehicles behave the same, yet still meet. */
    public static double notEmpty(double density, double maxDensity) {
        return Math.max(density, NEARLY_EMPTY * maxDensity);
    }

    private static double roundedOff(double density, double maxDensity, String advice) {
        double slack = DENSITY_SLACK * maxDensity;
        if (!(density >= -slack && density <= maxDensity + slack)) {
            throw refusal("density", density, "in [0, " + maxDensity + "]" + (Double.isNaN(density) ? "" : advice));
        }
        return density > 0 ? maxDensity : 0;
    }

    /** Returns a density, or the nearer end of [0, maxDensity] if it lies outside. NaN stays NaN. */
    public static double nearestInRange(double density, double maxDensity) {
        return density < 0 ? 0 : density > maxDensity ? maxDensity : density;
    }

    /** Returns the time in which the fastest wave crosses a cell, unless that wave is one of a cliff. */
    public static double stableTimeStep(double cellLength, double maxWaveSpeed, double freeSpeed) {
        positive("cellLength", cellLength);
        if (!Double.isFinite(maxWaveSpeed) || maxWaveSpeed > FASTEST_WAVE * freeSpeed) {
            throw new IllegalArgumentException("the closure's wave speed is "
                    + (Double.isFinite(maxWaveSpeed)
                            ? (float) maxWaveSpeed + ", over a thousand times its free speed"
                            : "unbounded")
                    + ", so no useful time step is stable; bridge its cliff with WaveLimitedClosure, or round it with a spread,"
                    + " as in SpreadClosure, before you make any table of it");
        }
        return cellLength / maxWaveSpeed;
    }

    /** Requires an array of the given length. */
    public static void length(String name, double[] values, int length) {
        if (values.length != length) {
            throw refusal("the length of " + name, values.length, Integer.toString(length));
        }
    }

    /** Requires one flux for each edge between two densities. */
    public static void edges(double[] densities, double[] fluxes) {
        if (fluxes.length != densities.length - 1) {
            throw refusal(
                    "the length of fluxes", fluxes.length, "one less than that of densities, " + densities.length);
        }
    }

    /** Returns a number in a closed range, clamping one that lies outside by rounding only. */
    public static double nearlyWithin(String name, double value, double lower, double upper) {
        double slack = Double.isInfinite(upper) ? 0 : DENSITY_SLACK * upper;
        return value >= lower - slack && value <= upper + slack
                ? Math.max(lower, Math.min(value, upper))
                : within(name, value, lower, upper);
    }

    /** Returns a copy of an array whose elements are all finite and not negative. */
    public static double[] nonNegativeCopy(String name, double[] values) {
        double[] copy = values.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!(copy[i] >= 0 && copy[i] <= MAX_SCALE)) {
                throw refusal(name + "[" + i + "]", copy[i], "in [0, 1e100]");
            }
            copy[i] += 0.0;
        }
        return copy;
    }

    /** Refuses a matrix or tensor that would hold too many numbers. */
    public static void entries(String what, double entries) {
        if (entries > MAX_ENTRIES) {
            throw new IllegalArgumentException(what + " would hold " + entries + " numbers, past the limit of "
                    + MAX_ENTRIES + "; use single entries, the collision operator or fewer cells");
        }
    }

    /** Returns the exception for a value outside its range. */
    public static IllegalArgumentException refusal(String name, Object value, String range) {
        return new IllegalArgumentException(name + " is " + value + " but must be " + range);
    }
}
