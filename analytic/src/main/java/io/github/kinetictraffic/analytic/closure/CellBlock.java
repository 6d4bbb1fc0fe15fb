package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.Scratch;
import io.github.kinetictraffic.analytic.internal.shape.Shape;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.analytic.internal.spread.SharedCurve;
import io.github.kinetictraffic.analytic.internal.spread.TabledLog;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Some consecutive cells of a {@link NetworkClosure}, with their numbers in flat arrays.
 *
 * <p>A link's flux is scale·ρ·W(γ·ln(ρmax/ρ)), and a triangle's scale·(ρmax − ρ). Either is cut by a top speed, and by the
 * capacity, which is all that shows of a flow limit. Each step is a short loop of its own: those with one index for all their
 * arrays vectorise, and the others keep many cells in flight.
 */
final class CellBlock {
    static final int SIZE = 1024;

    /** The cells on one curve. */
    private static final class Links {
        final SharedCurve curve;
        final char[] cells;

        Links(SharedCurve curve, List<Integer> cells) {
            this.curve = curve;
            this.cells = packed(cells);
        }

        void speeds(double[] rooms) {
            SharedCurve shared = curve;
            for (char i : cells) {
                rooms[i] = shared.speed(rooms[i]);
            }
        }
    }

    /** A peak of a cell's flux that is not its highest. */
    private record Hump(int cell, double density, double flux) {}

    /** A cell that has no place in the arrays. */
    private record Other(int cell, ClosureLaw closure) {}

    private final int start;
    private final double[] maxDensities;
    private final double[] gammas;
    private final double[] scales;
    private final double[] criticalDensities;
    private final double[] capacities;

    private final Links[] links;
    private final char[] triangles;

    /** The triangles, and the links with a speed limit. The others do without, since a city is bound by memory. */
    private final char[] capped;

    private final double[] topSpeeds;
    private final Hump[] humps;
    private final Other[] others;

    CellBlock(ClosureLaw[] closures, int start) {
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
            ClosureLaw closure = closures[start + i];
            if (closure == null) {
                throw new NullPointerException("the closure of cell " + (start + i) + " is null");
            }
            Road road = Road.of(closure);
            maxDensities[i] = road.maxDensity();
            if (road.source() instanceof Link link) {
                linkCells
                        .computeIfAbsent(link.curve, curve -> new ArrayList<>())
                        .add(i);
                gammas[i] = link.gamma;
                scales[i] = road.speeds() * link.maxSpeed;
                if (road.speedLimit() < Road.NO_LIMIT) {
                    tops.put(i, road.speedLimit());
                }
            } else if (road.source() instanceof Polyline lines && lines.isTriangular()) {
                triangleCells.add(i);
                scales[i] = -road.speeds() * lines.waveSpeed(lines.maxDensity());
                tops.put(i, closure.speed(0));
            } else {
                otherCells.add(new Other(i, closure));
                continue;
            }
            criticalDensities[i] = closure.criticalDensity();
            capacities[i] = closure.capacity();
            double[] turns = Shape.of(closure).turningPoints();
            for (int peak = 0; peak < turns.length; peak += 2) {
                if (turns[peak] != criticalDensities[i]) {
                    lowerHumps.add(new Hump(i, turns[peak], closure.flux(turns[peak])));
                }
            }
        }
        links = linkCells.entrySet().stream()
                .map(group -> new Links(group.getKey(), group.getValue()))
                .toArray(Links[]::new);
        triangles = packed(triangleCells);
        capped = packed(List.copyOf(tops.keySet()));
        topSpeeds = tops.values().stream().mapToDouble(Double::doubleValue).toArray();
        humps = lowerHumps.toArray(Hump[]::new);
        others = otherCells.toArray(Other[]::new);
    }

    private static char[] packed(List<Integer> cells) {
        char[] packed = new char[cells.size()];
        for (int i = 0; i < packed.length; i++) {
            packed[i] = (char) cells.get(i).intValue();
        }
        return packed;
    }

    /** Reads and writes this block's part of the network's arrays. */
    void demandsAndSupplies(double[] allDensities, double[] allDemands, double[] allSupplies, Scratch scratch) {
        int count = maxDensities.length;
        double[] densities = scratch.array(0);
        double[] demands = scratch.array(1);
        double[] supplies = scratch.array(2);
        System.arraycopy(allDensities, start, densities, 0, count);
        if (!rooms(densities, demands, supplies, scratch.array(3))) {
            clamp(densities);
            rooms(densities, demands, supplies, scratch.array(3));
        }
        fluxes(densities, demands);
        offers(criticalDensities, densities, demands, capacities, supplies);
        offers(densities, criticalDensities, demands, capacities, demands);
        for (Hump hump : humps) {
            double[] raised = densities[hump.cell] > hump.density ? demands : supplies;
            raised[hump.cell] = Math.max(raised[hump.cell], hump.flux);
        }
        for (Other other : others) {
            double density = densities[other.cell];
            try {
                demands[other.cell] = UsersClosure.demand(other.closure, density);
                supplies[other.cell] = UsersClosure.supply(other.closure, density);
            } catch (IllegalArgumentException refusal) {
                throw inCell(other.cell, refusal);
            }
        }
        System.arraycopy(demands, 0, allDemands, start, count);
        System.arraycopy(supplies, 0, allSupplies, start, count);
    }

    /** Computes γ·ln(ρmax/ρ), and returns whether every density was in range. */
    private boolean rooms(double[] densities, double[] rooms, double[] fractions, double[] spare) {
        double[] full = maxDensities;
        for (int i = 0; i < full.length; i++) {
            fractions[i] = densities[i] / full[i];
        }
        return TabledLog.rooms(fractions, gammas, rooms, spare, full.length);
    }

    private void clamp(double[] densities) {
        for (int i = 0; i < maxDensities.length; i++) {
            try {
                densities[i] = Checks.density(densities[i], maxDensities[i]);
            } catch (IllegalArgumentException refusal) {
                throw inCell(i, refusal);
            }
        }
    }

    private IllegalArgumentException inCell(int cell, IllegalArgumentException refusal) {
        return new IllegalArgumentException("in cell " + (start + cell) + ", " + refusal.getMessage(), refusal);
    }

    /** Turns rooms into fluxes. */
    private void fluxes(double[] densities, double[] values) {
        for (Links group : links) {
            group.speeds(values);
        }
        multiply(values, scales, densities);
        for (char i : triangles) {
            values[i] = scales[i] * (maxDensities[i] - densities[i]);
        }
        for (int k = 0; k < capped.length; k++) {
            values[capped[k]] = Math.min(values[capped[k]], topSpeeds[k] * densities[capped[k]]);
        }
    }

    private static void multiply(double[] values, double[] factors, double[] others) {
        for (int i = 0; i < factors.length; i++) {
            values[i] *= factors[i] * others[i];
        }
    }

    /** Stores the capacity where the first density is past the second, and else the flux up to the capacity. */
    private static void offers(double[] first, double[] second, double[] fluxes, double[] capacities, double[] offers) {
        for (int i = 0; i < capacities.length; i++) {
            offers[i] = Math.min(capacities[i], Shape.unlessPast(fluxes[i], first[i] - second[i]));
        }
    }
}
