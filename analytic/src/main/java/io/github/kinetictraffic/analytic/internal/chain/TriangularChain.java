package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.core.InteractionTensor;

/**
 * The equilibrium of a triangular table of games, cell by cell.
 *
 * <p>A table is <em>triangular</em> if a cell's gains and losses depend only on the total of the faster vehicles, and two faster vehicles never put one
 * into it. The balance of a cell then involves only the slower cells, which are known, its own share g, and the rest
 * R − g of the vehicles, which are faster. So it is a quadratic a·g² + b·g + c in g.
 */
public final class TriangularChain {

    /** Numbers that agree to this fraction count as equal. It allows for rounding in a sum over some hundred cells. */
    private static final double ROUNDING = 1e-13;

    /** Above this probability of staying, its difference from 1 has lost a digit. */
    private static final double MOSTLY_STAYS = 0.9;

    private static final String USE_OTHER_SOLVER = "; use SteadyStateSolver";

    private final InteractionTensor table;
    private final int last;
    private final double[] shares;

    /** What each faster cell receives from meetings among the cells that are solved. */
    private final double[] arrivals;

    private TriangularChain(InteractionTensor table) {
        this.table = table;
        last = table.cells() - 1;
        shares = new double[table.cells()];
        arrivals = new double[table.cells()];
    }

    /** Returns the shares of the stable equilibrium when all pairs meet at one rate, or refuses the table. */
    public static double[] solve(InteractionTensor table) {
        TriangularChain chain = new TriangularChain(table);
        for (int cell = 0; cell < chain.last; cell++) {
            chain.checkTriangular(cell);
        }
        double rest = 1;
        for (int cell = 0; cell < chain.last && rest > 0; cell++) {
            rest = chain.solveCell(cell, rest);
        }
        chain.shares[chain.last] = rest;
        return chain.shares;
    }

    private void checkTriangular(int cell) {
        for (int other = 0; other <= cell; other++) {
            double withLast = exchange(cell, other, last);
            double allowed = ROUNDING * turnover(cell, other, last);
            for (int faster = cell + 1; faster < last; faster++) {
                if (Math.abs(exchange(cell, other, faster) - withLast) > allowed) {
                    throw notTriangular(bothWays(cell, other, faster) + " but " + bothWays(cell, other, last)
                            + ", so cell " + cell + " can tell the faster cells apart");
                }
            }
        }
        for (int candidate = cell + 1; candidate <= last; candidate++) {
            for (int field = cell + 1; field <= last; field++) {
                double probability = table.probability(candidate, field, cell);
                if (probability > 0) {
                    throw notTriangular(entry(cell, candidate, field) + " is " + probability
                            + ", so two faster vehicles can put one into cell " + cell);
                }
            }
        }
    }

    /** Divides the vehicles that are in no slower cell between this one and the faster ones. Returns the latter. */
    private double solveCell(int cell, double rest) {
        double a = gain(cell, cell, cell) - exchange(cell, cell, last);
        double b = exchange(cell, cell, last) * rest;
        double c = arrivals[cell];
        double turnover = turnover(cell, cell, last) * rest;
        for (int slower = 0; slower < cell; slower++) {
            b += (exchange(cell, slower, cell) - exchange(cell, slower, last)) * shares[slower];
            c += exchange(cell, slower, last) * shares[slower] * rest;
            turnover += turnover(cell, slower, cell) * shares[slower];
        }
        if (rest > ROUNDING && Math.abs(a) * rest + Math.abs(b) + c / rest <= ROUNDING * turnover) {
            throw new IllegalArgumentException("the table has many equilibria, because cell " + cell
                    + " gains as much as it loses whatever its share" + USE_OTHER_SOLVER
                    + " for the one that a uniform start leads to");
        }
        double share = stableRoot(a, b, c);
        double faster = rest - share;
        if (share > faster) {
            // That difference has lost digits. The faster cells together have a quadratic of their own.
            double escaping = 0;
            for (int to = cell + 1; to <= last; to++) {
                escaping += arrivalsWith(to, cell, rest);
            }
            faster = Math.min(rest, stableRoot(-a, 2 * a * rest + b, escaping));
            share = rest - faster;
        }
        shares[cell] = share;
        for (int to = cell + 1; to <= last; to++) {
            arrivals[to] = arrivalsWith(to, cell, share);
        }
        return faster;
    }

    /** Returns the root at which a·g² + b·g + c falls, for a c of 0 or more. Neither form cancels. */
    private static double stableRoot(double a, double b, double c) {
        double root = Math.sqrt(Math.max(0, b * b - 4 * a * c));
        return b > 0 ? (b + root) / Math.abs(2 * a) : c == 0 ? 0 : 2 * c / (root - b);
    }

    /** Returns what a faster cell receives from the solved cells and the next one, if that has the given share. */
    private double arrivalsWith(int to, int cell, double share) {
        double perVehicle = gain(to, cell, cell) * share;
        for (int slower = 0; slower < cell; slower++) {
            perVehicle += exchange(to, slower, cell) * shares[slower];
        }
        return arrivals[to] + perVehicle * share;
    }

    /** Returns what a cell gains when a candidate meets a field vehicle. For the candidate's own cell that is a loss. */
    private double gain(int cell, int candidate, int field) {
        double probability = table.probability(candidate, field, cell);
        if (cell != candidate) {
            return probability;
        }
        if (probability <= MOSTLY_STAYS) {
            return probability - 1;
        }
        double leaving = 0;
        for (int outcome = 0; outcome <= last; outcome++) {
            leaving += outcome == cell ? 0 : table.probability(candidate, field, outcome);
        }
        return -leaving;
    }

    /** Returns what a cell gains when two vehicles meet, and each is the candidate once. */
    private double exchange(int cell, int one, int other) {
        return gain(cell, one, other) + gain(cell, other, one);
    }

    /** Returns the same with losses counted as gains, which is the scale of its rounding error. */
    private double turnover(int cell, int one, int other) {
        return Math.abs(gain(cell, one, other)) + Math.abs(gain(cell, other, one));
    }

    private String bothWays(int cell, int one, int other) {
        return entry(cell, one, other) + " + " + entry(cell, other, one) + " is "
                + (table.probability(one, other, cell) + table.probability(other, one, cell));
    }

    private static String entry(int outcome, int candidate, int field) {
        return "A^" + outcome + "[" + candidate + "][" + field + "]";
    }

    private static IllegalArgumentException notTriangular(String evidence) {
        return new IllegalArgumentException("the table is not triangular: " + evidence + USE_OTHER_SOLVER);
    }
}
