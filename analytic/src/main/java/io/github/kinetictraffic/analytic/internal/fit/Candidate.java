package io.github.kinetictraffic.analytic.internal.fit;

import java.util.Comparator;

/** A point of the search, with its cost. */
record Candidate(Point point, double cost) {
    static final Comparator<Candidate> BY_COST = Comparator.comparingDouble(Candidate::cost);

    Candidate orBetter(Candidate other) {
        return other.cost < cost ? other : this;
    }
}
