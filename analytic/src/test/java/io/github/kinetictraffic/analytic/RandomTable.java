package io.github.kinetictraffic.analytic;

import io.github.kinetictraffic.core.KineticModel;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** A random table of games, with a judge of its states that works on the plain arrays and uses none of the library. */
final class RandomTable {
    enum Kind {
        /** Vehicles speed up, fall in behind slower ones and dawdle, each with a random chance. */
        TRAFFIC,
        /** Each meeting has one or two outcomes, anywhere. */
        SPARSE,
        /** Each cell copies the next, in a circle, so that the shares tend to swing. */
        CIRCULAR
    }

    enum Rates {
        ONE,
        RELATIVE_SPEED,
        RANDOM
    }

    private final int cells;
    private final double[][][] table;
    private final double[][] rates;

    RandomTable(Kind kind, Rates rule, int cells, Random random) {
        this.cells = cells;
        table = new double[cells][cells][cells];
        switch (kind) {
            case TRAFFIC -> fillTraffic(random);
            case SPARSE -> fillSparse(random);
            case CIRCULAR -> fillCircular(random);
        }
        rates = new double[cells][cells];
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                rates[own][other] = switch (rule) {
                    case ONE -> 1;
                    case RELATIVE_SPEED -> Math.abs(own - other) / (cells - 1.0);
                    case RANDOM -> random.nextDouble(0.1, 1);
                };
            }
        }
    }

    private void fillTraffic(Random random) {
        double room = random.nextDouble();
        double dawdling = random.nextBoolean() ? 0 : random.nextDouble();
        int jump = random.nextInt(1, 4);
        boolean speedsUpToOvertake = random.nextBoolean();
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                int faster = own <= other || speedsUpToOvertake ? Math.min(own + jump, cells - 1) : own;
                int slower = Math.min(own, other);
                table[faster][own][other] += room;
                table[slower][own][other] += (1 - room) * (1 - dawdling);
                table[own == other ? Math.max(own - 1, 0) : slower][own][other] += (1 - room) * dawdling;
            }
        }
    }

    private void fillSparse(Random random) {
        double staying = random.nextDouble(0.8);
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                double chance = random.nextDouble() < staying ? 0 : random.nextDouble(0.05, 1);
                table[random.nextInt(cells)][own][other] += chance;
                table[own][own][other] += 1 - chance;
            }
        }
    }

    private void fillCircular(Random random) {
        double unprompted = random.nextInt(3) == 0 ? 0 : random.nextDouble(0.1);
        for (int own = 0; own < cells; own++) {
            int next = (own + 1) % cells;
            for (int other = 0; other < cells; other++) {
                double chance = unprompted + (other == next ? random.nextDouble(0.1, 0.9) : 0);
                table[next][own][other] += chance;
                table[own][own][other] += 1 - chance;
            }
        }
    }

    KineticModel model() {
        return Tables.model(table).withRates(density -> rates);
    }

    /** Returns Q. */
    double[] changes(double[] shares) {
        double[] changes = new double[cells];
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                double meetings = rates[own][other] * shares[own] * shares[other];
                for (int to = 0; to < cells; to++) {
                    changes[to] += meetings * table[to][own][other];
                }
                changes[own] -= meetings;
            }
        }
        return changes;
    }

    /**
     * Returns the rate at which the worst small disturbance grows in the long run, per interaction. It is 0 for a stable
     * state, since vehicles that are added stay.
     */
    double growthRate(double[] shares) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(cells, cells);
        for (int own = 0; own < cells; own++) {
            for (int other = 0; other < cells; other++) {
                for (int to = 0; to < cells; to++) {
                    double change = rates[own][other] * (table[to][own][other] - (to == own ? 1 : 0));
                    jacobian.addToEntry(to, own, change * shares[other]);
                    jacobian.addToEntry(to, other, change * shares[own]);
                }
            }
        }
        // The exponential of J·time by its series, and then over ever longer times, with its size kept apart.
        double time = 0.125;
        RealMatrix term = MatrixUtils.createRealIdentityMatrix(cells);
        RealMatrix exponential = term;
        for (int order = 1; order < 16; order++) {
            term = term.multiply(jacobian).scalarMultiply(time / order);
            exponential = exponential.add(term);
        }
        double logSize = 0;
        for (; time < 1e9; time *= 2) {
            double size = exponential.getFrobeniusNorm();
            exponential = exponential.scalarMultiply(1 / size);
            exponential = exponential.multiply(exponential);
            logSize = 2 * (logSize + Math.log(size));
        }
        return logSize / time;
    }
}
