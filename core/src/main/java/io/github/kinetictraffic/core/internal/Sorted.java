package io.github.kinetictraffic.core.internal;

import java.util.Arrays;

/** Binary searches in an ascending array whose values all differ. */
public final class Sorted {
    private Sorted() {}

    /** Returns how many of the values are below a bound, which is the index of the first that is not. */
    public static int countBelow(double[] values, double bound) {
        int found = Arrays.binarySearch(values, bound);
        return found >= 0 ? found : -found - 1;
    }

    /** Returns how many of the values are at most a bound, which is the index of the first above it. */
    public static int countUpTo(double[] values, double bound) {
        int found = Arrays.binarySearch(values, bound);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
