package io.github.kinetictraffic.analytic.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.kinetictraffic.analytic.internal.road.Polyline;
import io.github.kinetictraffic.analytic.internal.road.Road;
import io.github.kinetictraffic.analytic.internal.road.StandingJam;
import io.github.kinetictraffic.analytic.internal.shape.Definition;
import io.github.kinetictraffic.analytic.internal.shape.Shape;
import io.github.kinetictraffic.analytic.internal.shape.ShapedClosure;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.TabledLog;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Some consecutive cells of a network, with their numbers in flat arrays.
 *
 * <p>A link's flux is scale·ρ·W(y), where y is the {@linkplain io.github.kinetictraffic.analytic.internal.spread room},
 * and a triangle's is scale·(ρmax − ρ). Either is cut off by a top speed, and by the capacity, which also stands for a
 * flow limit. Each step is a short loop of its own, so that those without a lookup vectorise.
 */
public final class CellBlock {
    /** The cells in a block: few enough for the scratch arrays, and for a char to number them. */
    public static final int SIZE = 1024;

    /** A peak of a cell's flux that is not its highest. */
    private record Hump(int cell, double density, double flux) {}

    /** A cell that is neither a link's nor a triangle's, so its closure is called. */
    private record Other(int cell, ClosureLaw closure) {}

    /** The number of the block's first cell in the network. */
    private final int start;

    // One number for each cell.
    private final double[] maxDensities;
    private final double[] gammas;
    private final double[] scales;
    private final double[] criticalDensities;
    private final double[] capacities;

    // The curves of the links, and the cells on each.
    private final SharedCurve[] curves;
    private final char[][] cellsOnCurves;

    private final char[] triangles;

    // The cells that have a top speed, and those speeds. A list takes less memory traffic than a number for every cell.
    private final char[] capped;
    private final double[] topSpeeds;

    /** The cells whose closures clamp their densities. */
    private final BitSet clamping = new BitSet();

    private final Hump[] humps;
    private final Other[] others;

    /** Takes the closures of all the network's cells, and copies the numbers of those from one on. */
    public CellBlock(ClosureLaw[] closures, int start) {
        this.start = start;
        int count = Math.min(SIZE, closures.length - start);
        maxDensities = new double[count];
        gammas = new double[count];
        scales = new double[count];
        criticalDensities = new double[count];
        capacities = new double[count];
        Map<SharedCurve, List<Integer>> linkCells = new LinkedHashMap<>();
        List<Integer> triangleCells = new ArrayList<>();
        Map<Integer, Double> tops = new LinkedHashMap<>();
        List<Hump> lowerHumps = new ArrayList<>();
        List<Other> otherCells = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int cell = start + i;
            ClosureLaw given = requireNonNull(closures[cell], () -> "the closure of cell " + cell + " is null");
            ClosureLaw closure = given instanceof ShapedClosure shaped ? shaped.quick() : given;
            Road road = Road.of(closure);
            Definition source = road.source().definition();
            maxDensities[i] = road.maxDensity();
            clamping.set(i, road.clamps());
            if (source instanceof Link.Parameters link) {
                SharedCurve curve = link.family().curve();
                linkCells.computeIfAbsent(curve, first -> new ArrayList<>()).add(i);
                gammas[i] = link.gamma();
                scales[i] = road.speedScale() * link.maxSpeed();
                if (road.hasSpeedLimit()) {
                    tops.put(i, road.speedLimit());
                }
            } else if (source instanceof Polyline lines && lines.isTriangular()) {
                triangleCells.add(i);
                scales[i] = -road.speedScale() * lines.waveSpeed(lines.maxDensity());
                tops.put(i, closure.speed(0));
            } else {
                StandingJam.require(closure, "the closure of cell " + cell);
                otherCells.add(new Other(i, closure));
                continue;
            }
            criticalDensities[i] = closure.criticalDensity();
            capacities[i] = closure.capacity();
            double[] turns = UsersClosure.shaped(closure).turns();
            for (int peak = 0; peak < turns.length; peak += 2) {
                if (turns[peak] != criticalDensities[i]) {
                    lowerHumps.add(new Hump(i, turns[peak], closure.flux(turns[peak])));
                }
            }
        }
        curves = linkCells.keySet().toArray(SharedCurve[]::new);
        cellsOnCurves = linkCells.values().stream().map(CellBlock::asChars).toArray(char[][]::new);
        triangles = asChars(triangleCells);
        capped = asChars(List.copyOf(tops.keySet()));
        topSpeeds = tops.values().stream().mapToDouble(Double::doubleValue).toArray();
        humps = lowerHumps.toArray(Hump[]::new);
        others = otherCells.toArray(Other[]::new);
    }

    /** A char is half the size of an int, and a large network is limited by the memory that it reads. */
    private static char[] asChars(List<Integer> cells) {
        char[] chars = new char[cells.size()];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = (char) cells.get(i).intValue();
        }
        return chars;
    }

    /** Reads and writes this block's part of the network's arrays. */
    public void demandsAndSupplies(
            double[] allDensities, double[] allDemands, double[] allSupplies, double[][] scratch) {
        int count = maxDensities.length;
        double[] densities = scratch[0];
        System.arraycopy(allDensities, start, densities, 0, count);
        double[] rooms = scratch[1];
        if (!findRooms(densities, rooms, scratch[2], scratch[3])) {
            bringIntoRange(densities, rooms, scratch[2]);
        }
        double[] speeds = scratch[2];
        for (int curve = 0; curve < curves.length; curve++) {
            findSpeeds(curves[curve], cellsOnCurves[curve], rooms, speeds);
        }
        // From here on, an array whose quantity is used up is taken again.
        double[] fluxes = scratch[1];
        findFluxes(densities, speeds, fluxes);
        double[] demands = scratch[2];
        double[] supplies = scratch[3];
        findOffers(densities, criticalDensities, fluxes, demands);
        findOffers(criticalDensities, densities, fluxes, supplies);
        for (Hump hump : humps) {
            double[] raised = densities[hump.cell] > hump.density ? demands : supplies;
            raised[hump.cell] = Math.max(raised[hump.cell], hump.flux);
        }
        for (Other other : others) {
            try {
                demands[other.cell] = UsersClosure.demand(other.closure, densities[other.cell]);
                supplies[other.cell] = UsersClosure.supply(other.closure, densities[other.cell]);
            } catch (IllegalArgumentException refusal) {
                throw inCell(other.cell, refusal);
            }
        }
        System.arraycopy(demands, 0, allDemands, start, count);
        System.arraycopy(supplies, 0, allSupplies, start, count);
    }

    /** Computes γ·ln(ρmax/ρ), and returns whether every density was in range. */
    private boolean findRooms(double[] densities, double[] rooms, double[] fractions, double[] spare) {
        double[] full = maxDensities;
        for (int i = 0; i < full.length; i++) {
            fractions[i] = densities[i] / full[i];
        }
        return TabledLog.rooms(fractions, gammas, rooms, spare, full.length);
    }

    /** Clamps or refuses each density that is out of range, and works out its room again. */
    private void bringIntoRange(double[] densities, double[] rooms, double[] fractions) {
        int count = maxDensities.length;
        int i = TabledLog.nextOutside(fractions, 0, count);
        while (i < count) {
            densities[i] = checked(i, densities[i]);
            rooms[i] = gammas[i] * TabledLog.negated(densities[i] / maxDensities[i]);
            i = TabledLog.nextOutside(fractions, i + 1, count);
        }
    }

    private double checked(int cell, double density) {
        try {
            return Checks.closureDensity(density, maxDensities[cell], clamping.get(cell));
        } catch (IllegalArgumentException refusal) {
            throw inCell(cell, refusal);
        }
    }

    private IllegalArgumentException inCell(int cell, IllegalArgumentException refusal) {
        return new IllegalArgumentException("in cell " + (start + cell) + ", " + refusal.getMessage(), refusal);
    }

    /** Looks W up for the cells on one curve. */
    private static void findSpeeds(SharedCurve curve, char[] cells, double[] rooms, double[] speeds) {
        for (char i : cells) {
            speeds[i] = curve.speed(rooms[i]);
        }
    }

    /** Applies the links' formula to every cell, since that vectorises, and then corrects the few that differ. */
    private void findFluxes(double[] densities, double[] speeds, double[] fluxes) {
        for (int i = 0; i < scales.length; i++) {
            fluxes[i] = speeds[i] * (scales[i] * densities[i]);
        }
        for (char i : triangles) {
            fluxes[i] = scales[i] * (maxDensities[i] - densities[i]);
        }
        for (int k = 0; k < capped.length; k++) {
            fluxes[capped[k]] = Math.min(fluxes[capped[k]], topSpeeds[k] * densities[capped[k]]);
        }
    }

    /** Stores the capacity where the first density is above the second, and else the flux up to the capacity. */
    private void findOffers(double[] first, double[] second, double[] fluxes, double[] offers) {
        for (int i = 0; i < capacities.length; i++) {
            offers[i] = Math.min(capacities[i], Shape.unlessPast(fluxes[i], first[i] - second[i]));
        }
    }
}
