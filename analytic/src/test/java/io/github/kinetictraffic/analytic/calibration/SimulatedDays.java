package io.github.kinetictraffic.analytic.calibration;

import java.util.Arrays;
import java.util.Random;

/**
 * Five days of five-minute readings at one station of a cell-transmission run. Nothing of the library makes them. The
 * road has a sloping free flow and a straight queue, and a rush hour in the morning and in the evening.
 */
final class SimulatedDays {
    /** Where the station is. All but the last lie around a merge at which the demand exceeds the capacity each day. */
    enum Place {
        BEFORE_MERGE,
        IN_MERGE,
        PAST_MERGE,
        INCIDENTS_ONLY
    }

    private static final int DAYS = 5;
    private static final int READINGS_PER_DAY = 288;
    private static final int STEPS_PER_READING = 60;
    private static final double STEP_HOURS = 24.0 / READINGS_PER_DAY / STEPS_PER_READING;
    private static final int CELLS = 40;
    private static final double CELL_KM = 0.2;
    private static final int MERGE_CELL = 30;
    private static final double JAM = 140;

    /** The true capacity, in veh/h. */
    final double capacity;

    private final Random random;
    private final double freeSpeed;
    private final double critical;
    private final double peakDemand;
    private final double rampShare;
    private final int station;
    private final double[] densities = new double[CELLS];
    private double waiting;

    SimulatedDays(Place place, long seed) {
        random = new Random(new Random(seed).nextLong());
        capacity = random.nextDouble(1800, 2400);
        freeSpeed = random.nextDouble(90, 125);
        critical = capacity / (freeSpeed * random.nextDouble(0.7, 1));
        boolean merge = place != Place.INCIDENTS_ONLY;
        peakDemand = capacity * (merge ? random.nextDouble(1.02, 1.2) : random.nextDouble(0.7, 0.92));
        rampShare = merge ? random.nextDouble(0.12, 0.35) : 0;
        station = switch (place) {
            case BEFORE_MERGE, INCIDENTS_ONLY -> MERGE_CELL - random.nextInt(2, 10);
            case IN_MERGE -> MERGE_CELL;
            case PAST_MERGE -> MERGE_CELL + random.nextInt(1, 4);
        };
    }

    Observations readings() {
        double[] readDensities = new double[DAYS * READINGS_PER_DAY];
        double[] readSpeeds = new double[readDensities.length];
        for (int day = 0; day < DAYS; day++) {
            double busyness = random.nextDouble(0.93, 1.07);
            // On every other day, an incident downstream of the station takes a part of the capacity for a while.
            double incidentStart = random.nextBoolean() ? random.nextDouble(6, 19) : -1;
            double incidentEnd = incidentStart + random.nextDouble(0.2, 0.9);
            double incidentLimit = capacity * random.nextDouble(0.3, 0.7);
            for (int reading = 0; reading < READINGS_PER_DAY; reading++) {
                double hour = 24.0 * reading / READINGS_PER_DAY;
                double demand = peakDemand * busyness * profile(hour) * (1 + 0.06 * random.nextGaussian());
                double limit = hour >= incidentStart && hour < incidentEnd ? incidentLimit : capacity;
                double density = 0;
                double flow = 0;
                for (int step = 0; step < STEPS_PER_READING; step++) {
                    step(demand, limit);
                    density += densities[station] / STEPS_PER_READING;
                    flow += flux(densities[station]) / STEPS_PER_READING;
                }
                int row = day * READINGS_PER_DAY + reading;
                readSpeeds[row] = flow / density * (1 + 0.03 * random.nextGaussian());
                readDensities[row] = flow * (1 + 0.03 * random.nextGaussian()) / readSpeeds[row];
            }
        }
        return Observations.atDensities(readDensities).withSpeeds(readSpeeds);
    }

    /** Returns the demand at an hour of the day, as a fraction of its peak. */
    private static double profile(double hour) {
        return 0.05 + 0.5 * bell(hour, 13, 6) + 0.7 * bell(hour, 8, 1.3) + 0.62 * bell(hour, 17, 1.5);
    }

    private static double bell(double hour, double peak, double width) {
        return Math.exp(-Math.pow((hour - peak) / width, 2));
    }

    private double flux(double density) {
        return density < critical
                ? density * (freeSpeed - (freeSpeed - capacity / critical) * density / critical)
                : capacity * (JAM - density) / (JAM - critical);
    }

    /** The ramp has priority, so the queue stands on the main road. */
    private void step(double demand, double incidentLimit) {
        double[] flows = new double[CELLS + 1];
        waiting += (1 - rampShare) * demand * STEP_HOURS;
        Arrays.setAll(flows, edge -> Math.min(edge == 0 ? waiting / STEP_HOURS : sent(edge - 1), taken(edge)));
        flows[CELLS - 2] = Math.min(flows[CELLS - 2], incidentLimit);
        double ramp = Math.min(rampShare * demand, taken(MERGE_CELL));
        flows[MERGE_CELL] = Math.min(flows[MERGE_CELL], taken(MERGE_CELL) - ramp);
        waiting -= flows[0] * STEP_HOURS;
        for (int cell = 0; cell < CELLS; cell++) {
            densities[cell] += STEP_HOURS / CELL_KM * (flows[cell] - flows[cell + 1] + (cell == MERGE_CELL ? ramp : 0));
        }
    }

    private double sent(int cell) {
        return flux(Math.min(densities[cell], critical));
    }

    private double taken(int cell) {
        return cell == CELLS ? capacity : flux(Math.max(densities[cell], critical));
    }
}
