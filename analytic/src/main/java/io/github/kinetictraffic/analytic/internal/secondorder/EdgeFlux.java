package io.github.kinetictraffic.analytic.internal.secondorder;

import io.github.kinetictraffic.analytic.internal.network.LinkFamily;
import io.github.kinetictraffic.analytic.internal.road.Road;
import io.github.kinetictraffic.analytic.internal.shape.Blocks;
import io.github.kinetictraffic.analytic.internal.shape.Scratch;
import io.github.kinetictraffic.analytic.internal.shape.Shape;
import io.github.kinetictraffic.analytic.internal.spread.InverseCurve;
import io.github.kinetictraffic.analytic.internal.spread.Levels;
import io.github.kinetictraffic.analytic.internal.spread.Peaks;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.TabledLog;
import io.github.kinetictraffic.core.internal.RootFinder;

/**
 * Godunov's flux on one road, with its limits, between two cells that each have a γ and a
 * {@linkplain io.github.kinetictraffic.analytic.internal.spread room}. The caller has checked each γ.
 */
public final class EdgeFlux {
    /**
     * The most edges in a block. Its five arrays then take 20 kB, which leaves the nearest cache room for the tables.
     */
    private static final int BLOCK = 512;

    /** With fewer edges than this, setting up a block costs more than it saves. */
    private static final int SHORT = 16;

    /** More room than any γ has on an empty road, where the tabled logarithm is about 709. */
    private static final double EMPTY = 1e9;

    /** A block takes exp(x) as the 256th power of exp(x/256), which eight squarings give. */
    private static final int ROOT = 256;

    private final SharedCurve curve;
    private final Peaks peaks;
    private final InverseCurve inverse;
    private final Road road;
    private final double maxSpeed;
    private final double maxDensity;
    private final double speedLimit;
    private final double flowLimit;

    /** The room from which the speed limit holds. The flux is a straight line beyond it, so no peak lies there. */
    private final double limitRoom;

    /** Takes the free speed in the road's units. */
    public EdgeFlux(LinkFamily family, double maxSpeed, Road road) {
        curve = family.curve();
        peaks = family.peaks();
        inverse = family.inverse();
        this.maxSpeed = maxSpeed;
        this.road = road;
        maxDensity = road.maxDensity();
        speedLimit = road.speedLimit();
        flowLimit = road.flowLimit();
        limitRoom = speedLimit < maxSpeed
                ? RootFinder.lastAtLeast(room -> -maxSpeed * curve.speed(room), -speedLimit, 0, curve.freeRoom())
                : Road.NO_LIMIT;
    }

    /** Returns the room of a density in range. */
    public double room(double density, double gamma) {
        return gamma * TabledLog.negated(density / maxDensity);
    }

    /** Returns the flux from a cell into an empty road. */
    public double demand(double density, double gamma) {
        return flux(gamma, density, room(density, gamma), EMPTY);
    }

    /** Returns the flux into a cell from a jam of vehicles with another γ. */
    public double supply(double upstreamGamma, double density, double gamma) {
        return flux(upstreamGamma, maxDensity, 0, middleRoom(upstreamGamma, density, gamma, room(density, gamma)));
    }

    /**
     * Returns the room in which vehicles of the left γ take the speed of the right cell. That is the right cell's own
     * room, unless the flow limit holds its speed down to C/ρ.
     */
    private double middleRoom(double leftGamma, double density, double gamma, double room) {
        if (flowLimit == Road.NO_LIMIT || density * Math.min(maxSpeed * curve.speed(room), speedLimit) <= flowLimit) {
            return room;
        }
        // At the same density the limit gives them that speed too. If their own curve is slower there, they need more
        // room.
        double wanted = flowLimit / (density * maxSpeed);
        double atSameDensity = room * leftGamma / gamma;
        return curve.speed(atSameDensity) >= wanted ? atSameDensity : curve.roomOf(wanted, atSameDensity, room);
    }

    /** Returns the flux between two rooms, given the left cell's γ and density. */
    private double flux(double gamma, double density, double leftRoom, double middleRoom) {
        double peakRoom = Math.min(peaks.room(gamma), limitRoom);
        double leftFlux = density * Math.min(maxSpeed * curve.speed(leftRoom), speedLimit);
        if (Double.isNaN(peakRoom)) {
            return density == 0 ? 0 : Math.min(flowLimit, extreme(gamma, leftRoom, middleRoom, leftFlux));
        }
        // With one hump it is the lesser of the demand and the supply.
        double demand = Math.min(flowLimit, Shape.unlessPast(leftFlux, peakRoom - leftRoom));
        return Math.min(demand, fluxAt(gamma, Math.min(middleRoom, peakRoom)));
    }

    private double fluxAt(double gamma, double room) {
        return maxDensity * Math.exp(-room / gamma) * Math.min(maxSpeed * curve.speed(room), speedLimit);
    }

    /** Returns the highest flux between two rooms if the left one is the smaller, and else the lowest. */
    private double extreme(double gamma, double left, double right, double leftFlux) {
        double sign = left < right ? 1 : -1;
        double extreme = Math.max(sign * leftFlux, sign * fluxAt(gamma, right));
        // The even branches can each hold a peak, and the odd ones a valley. One more try is for the corner at which
        // the speed limit begins.
        Levels turns = curve.turns();
        for (int branch = sign > 0 ? 0 : 1; branch < turns.branches() + 2; branch += 2) {
            double turn = branch < turns.branches() ? turns.find(branch, gamma) : limitRoom;
            if (turn > Math.min(left, right) && turn < Math.max(left, right)) {
                extreme = Math.max(extreme, sign * fluxAt(gamma, turn));
            }
        }
        return sign * extreme + 0.0;
    }

    /** Computes the flux between each cell and the next, and refuses a density that is out of range. */
    public void edgeFluxes(double[] densities, double[] gammas, double[] fluxes) {
        if (fluxes.length < SHORT) {
            oneByOne(densities, gammas, fluxes, 0, fluxes.length);
            return;
        }
        double[][] scratch = Scratch.take();
        try {
            for (int first = 0; first < fluxes.length; first += BLOCK) {
                int end = Math.min(first + BLOCK, fluxes.length);
                if (!block(densities, gammas, fluxes, first, end - first, scratch)) {
                    oneByOne(densities, gammas, fluxes, first, end);
                }
                for (int i = first; i < end; i++) {
                    if (Double.isNaN(fluxes[i])) {
                        oneByOne(densities, gammas, fluxes, i, i + 1);
                    }
                }
            }
        } finally {
            Scratch.giveBack(scratch);
        }
    }

    private void oneByOne(double[] densities, double[] gammas, double[] fluxes, int first, int end) {
        double density = road.checked(densities[first]);
        double room = room(density, gammas[first]);
        for (int i = first; i < end; i++) {
            double nextDensity = road.checked(densities[i + 1]);
            double nextRoom = room(nextDensity, gammas[i + 1]);
            fluxes[i] = flux(gammas[i], density, room, middleRoom(gammas[i], nextDensity, gammas[i + 1], nextRoom));
            density = nextDensity;
            room = nextRoom;
        }
    }

    /**
     * Does what {@link #flux} does for a block of edges. Each step is a short loop of its own, so that those without a
     * lookup vectorise. An edge whose curve has two humps gets NaN, and so does one that a table does not cover.
     *
     * @return false, with nothing computed, if a density is out of range
     */
    private boolean block(
            double[] allDensities, double[] allGammas, double[] allFluxes, int first, int edges, double[][] scratch) {
        double[] densities = scratch[0];
        double[] gammas = scratch[1];
        double[] rooms = scratch[2];
        double[] fractions = scratch[3];
        System.arraycopy(allDensities, first, densities, 0, edges + 1);
        System.arraycopy(allGammas, first, gammas, 0, edges + 1);
        Blocks.divide(densities, maxDensity, fractions, edges + 1);
        if (!TabledLog.rooms(fractions, gammas, rooms, scratch[4], edges + 1)) {
            return false;
        }
        // From here on, an array whose quantity is used up is taken again. First the demand of each left cell.
        double[] peakRooms = findPeakRooms(gammas, scratch[3], edges);
        double[] speeds = findSpeeds(rooms, scratch[4], edges);
        double[] demands = findDemands(densities, speeds, rooms, peakRooms, scratch[0], edges);

        // The supply is the flux at the middle state or at the peak, whichever is denser.
        double[] middleRooms = scratch[4];
        System.arraycopy(rooms, 1, middleRooms, 0, edges);
        if (flowLimit < Road.NO_LIMIT) {
            double[] rightDensities = scratch[2];
            System.arraycopy(allDensities, first + 1, rightDensities, 0, edges);
            limitRooms(middleRooms, findAllowedSpeeds(rightDensities, scratch[2], edges), edges);
        }

        double[] supplyRooms = findSupplyRooms(middleRooms, peakRooms, scratch[2], edges);
        double[] supplySpeeds = findSpeeds(supplyRooms, scratch[3], edges);
        double[] roots = findRootsOfFractions(supplyRooms, gammas, scratch[4], edges);
        double[] fluxes = findLesserOffers(demands, roots, supplySpeeds, scratch[1], edges);
        System.arraycopy(fluxes, 0, allFluxes, first, edges);
        return true;
    }

    private double[] findPeakRooms(double[] gammas, double[] peakRooms, int count) {
        for (int i = 0; i < count; i++) {
            peakRooms[i] = peaks.room(gammas[i]);
        }
        return peakRooms;
    }

    private double[] findSpeeds(double[] rooms, double[] speeds, int count) {
        for (int i = 0; i < count; i++) {
            speeds[i] = curve.speed(rooms[i]);
        }
        return speeds;
    }

    private double[] findDemands(
            double[] densities, double[] speeds, double[] rooms, double[] peakRooms, double[] demands, int count) {
        for (int i = 0; i < count; i++) {
            double flux = densities[i] * Math.min(maxSpeed * speeds[i], speedLimit);
            demands[i] = Math.min(flowLimit, Shape.unlessPast(flux, Math.min(peakRooms[i], limitRoom) - rooms[i]));
        }
        return demands;
    }

    /** Computes the W to which the flow limit holds each cell. */
    private double[] findAllowedSpeeds(double[] densities, double[] allowed, int count) {
        double freeDensity = flowLimit / maxSpeed;
        for (int i = 0; i < count; i++) {
            allowed[i] = Math.min(1, freeDensity / Math.abs(densities[i]));
        }
        return allowed;
    }

    /**
     * Lowers each room to the one in which vehicles have an allowed speed. That gives the same flux as
     * {@link #middleRoom}: wherever the two rooms differ, the supply of either reaches the flow limit.
     */
    private void limitRooms(double[] rooms, double[] allowed, int count) {
        for (int i = 0; i < count; i++) {
            rooms[i] = Math.min(rooms[i], inverse.room(allowed[i]));
        }
    }

    private double[] findSupplyRooms(double[] middleRooms, double[] peakRooms, double[] supplyRooms, int count) {
        for (int i = 0; i < count; i++) {
            supplyRooms[i] = Math.min(middleRooms[i], Math.min(peakRooms[i], limitRoom));
        }
        return supplyRooms;
    }

    /**
     * Computes the 256th root of ρ/ρmax = exp(−room/γ). Math.exp does not vectorise, but this short series does. The
     * fraction is then good to 2e-12, down to {@link Peaks#DEEPEST}.
     */
    private static double[] findRootsOfFractions(double[] rooms, double[] gammas, double[] roots, int count) {
        for (int i = 0; i < count; i++) {
            double x = rooms[i] / (-ROOT * gammas[i]);
            double tail = 1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040)));
            roots[i] = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * tail)));
        }
        return roots;
    }

    private double[] findLesserOffers(double[] demands, double[] roots, double[] speeds, double[] fluxes, int count) {
        double unit = maxDensity * maxSpeed;
        for (int i = 0; i < count; i++) {
            double fraction = fourth(fourth(fourth(fourth(roots[i]))));
            fluxes[i] = Math.min(demands[i], unit * fraction * speeds[i]);
        }
        return fluxes;
    }

    private static double fourth(double x) {
        double square = x * x;
        return square * square;
    }
}
