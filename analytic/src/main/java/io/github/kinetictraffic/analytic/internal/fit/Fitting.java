package io.github.kinetictraffic.analytic.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * One fit, from the rows to the verdict. Most take one search. Where its result is one that no road has and that the rows
 * do not bear out, a further rule joins the constraints, and the search runs again.
 *
 * @param point the parameters, in the units of the data
 * @param rmseSpeed the root mean square error of the speed over all rows, without weights
 * @param rmseFlux the same for the flux
 * @param strays the rows that were set aside, in ascending order
 * @param verdict what is undetermined, and which rules acted
 */
public record Fitting(Point point, double rmseSpeed, double rmseFlux, List<Integer> strays, Verdict verdict) {

    /** On real roads a bound on γ adds up to a fifth to the squared error. Data that it costs more than this refute it. */
    private static final double REFUTING_COST = 1.25;

    /** So many rows above half the highest density can tell a truly wide spread from a free flow that slopes. */
    private static final int DENSE_ROWS = 30;

    /** Fits rows that are given as one array for each quantity. */
    public static Fitting of(double[] densities, double[] speeds, double[] weights, Request request) {
        BitSet strays = new BitSet();
        Verdict verdict = Strays.setAside(strays, leftOut -> {
            double[] kept = weights.clone();
            leftOut.stream().forEach(row -> kept[row] = 0);
            return fit(new Rows(densities, speeds, kept, request.ofFlux(), request.balanced()), request);
        });
        Point point = verdict.estimate.inDataUnits();
        Rows all = verdict.estimate.rows;
        double[] curve = verdict.estimate.speeds;
        if (all.size() < densities.length) {
            // The reported errors count the rows without weight too.
            double[] even = new double[densities.length];
            Arrays.fill(even, 1);
            all = new Rows(densities, speeds, even, false, false);
            curve = RowSpeeds.of(all.inOwnUnits(point), all.densities);
        }
        double ofSpeed = 0;
        double ofFlux = 0;
        for (int row = 0; row < curve.length; row++) {
            double error = all.speeds[row] - curve[row];
            ofSpeed += error * error;
            ofFlux += Math.pow(error * all.densities[row], 2);
        }
        return new Fitting(
                point,
                all.topSpeed * Math.sqrt(ofSpeed / curve.length),
                all.topSpeed * all.topDensity * Math.sqrt(ofFlux / curve.length),
                strays.stream().boxed().toList(),
                verdict);
    }

    private static Verdict fit(Rows rows, Request request) {
        Search search = new Search(rows);
        Constraints constraints = new Constraints(request, rows, search.distinct);
        Verdict free = withUsualShape(new Verdict(Estimate.of(rows, search, constraints)));
        return free.estimate
                .constraints
                .withPeakWithinFlows(free.estimate.capacity)
                .filter(lower -> free.peaksBeyondTheRows())
                .map(lower -> withUsualShape(free.again(lower)))
                .orElse(free);
    }

    /**
     * Keeps σ to that of real roads, unless dense rows show a wider one. The total error cannot tell a sloping road from a
     * wide spread, since the bound costs both alike.
     */
    private static Verdict withUsualShape(Verdict plain) {
        Verdict wide = withUsualGamma(plain);
        Optional<Constraints> bounded = wide.estimate.constraints.withWidestSpread(wide.estimate.point);
        if (bounded.isEmpty()) {
            return wide;
        }
        // Bounding σ can make γ run away in its turn.
        Verdict narrow = withUsualGamma(wide.again(bounded.get()));
        Rows rows = wide.estimate.rows;
        int firstDense = rows.countUpTo(0.5);
        double gain =
                Rows.sum(firstDense, rows.size(), row -> narrow.estimate.rowCosts[row] - wide.estimate.rowCosts[row]);
        return !wide.saysLittleOfJam() && rows.size() - firstDense >= DENSE_ROWS && gain > 0 ? wide : narrow;
    }

    /** Keeps γ to that of real roads where the jam density is open, unless the rows locate a jam and refute the bound. */
    private static Verdict withUsualGamma(Verdict free) {
        Optional<Constraints> bounded = free.estimate.constraints.withLeastGamma(free.estimate.point);
        if (bounded.isEmpty() || !free.saysLittleOfJam()) {
            return free;
        }
        Verdict usual = free.again(bounded.get());
        boolean refuted = free.precision.locatesJam()
                && usual.estimate.cost > REFUTING_COST * free.estimate.cost
                && free.estimate.criticalDensity <= 1;
        return refuted ? free : usual;
    }
}
