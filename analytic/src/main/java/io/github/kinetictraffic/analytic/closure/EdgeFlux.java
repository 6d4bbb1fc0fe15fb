package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Scratch;
import io.github.kinetictraffic.analytic.internal.shape.Shape;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.TabledLog;
import io.github.kinetictraffic.core.internal.Bisection;

/**
 * Godunov's flux between two rooms on the curve of any γ, with a road's limits. A room is γ·ln(ρmax/ρ). It sets the speed, so the
 * middle state of an edge has the room of the cell downstream.
 */
final class EdgeFlux {
    /** The most edges in a block. */
    static final int BLOCK = 512;

    private final SharedCurve curve;
    private final Peaks peaks;
    private final double maxSpeed;
    private final double maxDensity;
    private final double speedLimit;
    private final double flowLimit;

    /** The room from which the speed limit holds. The flux is a straight line beyond it, so no turn lies there. */
    private final double limitRoom;

    EdgeFlux(ClosureFamily family, double maxSpeed, Road road) {
        curve = family.curve;
        peaks = family.peaks();
        this.maxSpeed = maxSpeed;
        maxDensity = road.maxDensity();
        speedLimit = road.speedLimit();
        flowLimit = road.flowLimit();
        limitRoom = speedLimit < maxSpeed
                ? Bisection.lastWhere(room -> maxSpeed * curve.speed(room) <= speedLimit, 0, curve.freeRoom)
                : Road.NO_LIMIT;
    }

    /** Takes the density that the left room stands for too, which saves an exponential. */
    double flux(double gamma, double density, double left, double right) {
        double peak = Math.min(peaks.room(gamma), limitRoom);
        double leftFlux = density * Math.min(maxSpeed * curve.speed(left), speedLimit);
        if (Double.isNaN(peak)) {
            return density == 0 ? 0 : Math.min(flowLimit, extreme(gamma, left, right, leftFlux));
        }
        // The lesser of the demand and the supply, with no branch for traffic to fool.
        double demand = Math.min(flowLimit, Shape.unlessPast(leftFlux, peak - left));
        return Math.min(demand, flux(gamma, Math.min(right, peak)));
    }

    private double flux(double gamma, double room) {
        return maxDensity * Math.exp(-room / gamma) * Math.min(maxSpeed * curve.speed(room), speedLimit);
    }

    /** Returns the highest flux between two rooms if the left one is the smaller, and else the lowest. */
    private double extreme(double gamma, double left, double right, double leftFlux) {
        double sign = left < right ? 1 : -1;
        double extreme = Math.max(sign * leftFlux, sign * flux(gamma, right));
        // Each branch on which W/W′ rises can hold a peak, and each of those between them a valley. The last try is for
        // the corner at the speed limit.
        int branches = curve.turns.branches();
        for (int branch = sign > 0 ? 0 : 1; branch < branches + 2; branch += 2) {
            double turn = branch < branches ? curve.turns.find(branch, gamma) : limitRoom;
            if (turn > Math.min(left, right) && turn < Math.max(left, right)) {
                extreme = Math.max(extreme, sign * flux(gamma, turn));
            }
        }
        return sign * extreme + 0.0;
    }

    /**
     * Computes a block of edges. Each step is a short loop of its own: those without a lookup vectorise.
     *
     * <p>It leaves NaN at an edge that {@link #flux} must do, and does nothing but return false if a density is out of range.
     */
    boolean block(double[] allDensities, double[] allGammas, double[] fluxes, int first, int edges, Scratch scratch) {
        double[] flows = scratch.array(0);
        double[] gammas = scratch.array(1);
        double[] rooms = scratch.array(2);
        double[] values = scratch.array(3);
        double[] speeds = scratch.array(4);
        System.arraycopy(allDensities, first, flows, 0, edges + 1);
        System.arraycopy(allGammas, first, gammas, 0, edges + 1);
        fractions(flows, values, edges + 1);
        if (!TabledLog.rooms(values, gammas, rooms, speeds, edges + 1)) {
            return false;
        }
        peaks(gammas, values, edges);
        speeds(rooms, speeds, edges);
        leftFluxes(flows, speeds, edges);
        demands(flows, rooms, values, edges);
        System.arraycopy(rooms, 1, rooms, 0, edges);
        middleRooms(rooms, values, edges);
        speeds(rooms, speeds, edges);
        exponents(rooms, gammas, edges);
        rootsOfExponentials(rooms, edges);
        powers(rooms, edges);
        lesserOffers(flows, rooms, speeds, edges);
        System.arraycopy(flows, 0, fluxes, first, edges);
        return true;
    }

    private void fractions(double[] densities, double[] fractions, int count) {
        double full = maxDensity;
        for (int i = 0; i < count; i++) {
            fractions[i] = densities[i] / full;
        }
    }

    private void peaks(double[] gammas, double[] rooms, int count) {
        Peaks table = peaks;
        for (int i = 0; i < count; i++) {
            rooms[i] = table.room(gammas[i]);
        }
    }

    private void speeds(double[] rooms, double[] speeds, int count) {
        SharedCurve shared = curve;
        for (int i = 0; i < count; i++) {
            speeds[i] = shared.speed(rooms[i]);
        }
    }

    private void leftFluxes(double[] densities, double[] speeds, int count) {
        double free = maxSpeed;
        double limit = speedLimit;
        for (int i = 0; i < count; i++) {
            densities[i] *= Math.min(free * speeds[i], limit);
        }
    }

    private void demands(double[] fluxes, double[] rooms, double[] peakRooms, int count) {
        double corner = limitRoom;
        double limit = flowLimit;
        for (int i = 0; i < count; i++) {
            fluxes[i] = Math.min(limit, Shape.unlessPast(fluxes[i], Math.min(peakRooms[i], corner) - rooms[i]));
        }
    }

    private void middleRooms(double[] rooms, double[] peakRooms, int count) {
        double corner = limitRoom;
        for (int i = 0; i < count; i++) {
            rooms[i] = Math.min(rooms[i], Math.min(peakRooms[i], corner));
        }
    }

    private static void exponents(double[] rooms, double[] gammas, int count) {
        for (int i = 0; i < count; i++) {
            rooms[i] /= -256 * gammas[i];
        }
    }

    /** Math.exp does not vectorise. Its series for a 256th of the exponent does, and is good to 2e-12 down to {@link Peaks#DEEPEST}. */
    private static void rootsOfExponentials(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            double x = values[i];
            double tail = 1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040)));
            values[i] = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * tail)));
        }
    }

    private static void powers(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = fourth(fourth(fourth(fourth(values[i]))));
        }
    }

    private static double fourth(double x) {
        double square = x * x;
        return square * square;
    }

    private void lesserOffers(double[] demands, double[] fractions, double[] speeds, int count) {
        double unit = maxDensity * maxSpeed;
        for (int i = 0; i < count; i++) {
            demands[i] = Math.min(demands[i], unit * fractions[i] * speeds[i]);
        }
    }
}
