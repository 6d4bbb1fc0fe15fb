package io.github.kinetictraffic.analytic.internal.fit;

import io.github.kinetictraffic.analytic.internal.spread.HighestPeak;
import io.github.kinetictraffic.analytic.internal.spread.SpreadCurve;
import java.util.List;

/** The result of one search: a curve that meets its constraints, with what the verdict needs to know of it. */
final class Estimate {

    /** A descent with no rows only removes what the search left of the misses, and so moves the point very little. */
    private static final Descent.Care RULES_ONLY = new Descent.Care(true, 1e-10, 1);

    final Rows rows;
    final Search search;
    final Constraints constraints;

    /** The candidate that gave the point, and after it those of the other T that cost more. */
    final List<Candidate> ranking;

    final Point point;

    /** The curve's speed at each row. */
    final double[] speeds;

    /** Each row's weighted squared error. */
    final double[] rowCosts;

    /** Their sum. */
    final double cost;

    final double capacity;
    final double criticalDensity;

    Estimate(Rows rows, Search search, Constraints constraints, List<Candidate> ranking, Point point) {
        this.rows = rows;
        this.search = search;
        this.constraints = constraints;
        this.ranking = ranking;
        this.point = point;
        speeds = RowSpeeds.of(point, rows.densities);
        rowCosts = rows.costs(speeds);
        cost = Rows.sum(0, rows.size(), row -> rowCosts[row]);
        HighestPeak peak = peakOf(point);
        capacity = capacityOf(point, peak);
        criticalDensity = point.densityAt(peak.room());
    }

    /** Searches. Where the rules cannot all be met, they give way one by one, until only the user's own are left. */
    static Estimate of(Rows rows, Search search, Constraints constraints) {
        List<Candidate> ranking = search.run(constraints);
        for (int rank = 0; rank < ranking.size(); rank++) {
            Point found = ranking.get(rank).point();
            boolean meets = constraints.unmet(found).isEmpty();
            Point point = meets ? found : meetingTheRules(found, constraints);
            if (meets || constraints.unmet(point).isEmpty()) {
                return new Estimate(rows, search, constraints, ranking.subList(rank, ranking.size()), point);
            }
        }
        Point nearest = meetingTheRules(ranking.get(0).point(), constraints);
        double capacity = capacityOf(nearest, peakOf(nearest));
        return of(rows, search, constraints.givingWay(constraints.unmet(nearest), capacity));
    }

    private static Point meetingTheRules(Point point, Constraints constraints) {
        return Descent.from(point, Bins.NONE, constraints, RULES_ONLY).point();
    }

    private static HighestPeak peakOf(Point point) {
        return HighestPeak.of(SpreadCurve.exact(point.jumps(), point.spread()), point.gamma());
    }

    private static double capacityOf(Point point, HighestPeak peak) {
        return point.maxSpeed() * point.maxDensity() * Math.exp(peak.logFlux());
    }

    Point inDataUnits() {
        return constraints.box.toDataUnits(point);
    }
}
