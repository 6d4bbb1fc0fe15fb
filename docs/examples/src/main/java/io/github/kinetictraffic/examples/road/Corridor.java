package io.github.kinetictraffic.examples.road;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Godunov's scheme on sections in a row, with on-ramps and a free exit. It starts empty, and vehicles that cannot enter
 * wait. It uses nothing but {@link ClosureLaw}, and is meant to be copied.
 */
public final class Corridor {
    /** A stretch with one closure, cut into equal cells. */
    public record Section(ClosureLaw closure, double length, int cells) {}

    /** A steady flow that joins a cell of a section; one to a cell. Its queue enters at its capacity at most. */
    public record Ramp(int section, int cell, double flow, double capacity) {}

    private final List<Section> sections;
    private final double inflow;
    private final List<Ramp> ramps;
    private final double[][] density;

    /** For each section, the flux into each cell along the road, and last the flux out of the section. */
    private final double[][] flux;

    private final double[][] innerFlux;
    private final double[] merging;
    private final double[] rampQueues;
    private double entryQueue;
    private double exited;

    public Corridor(List<Section> sections, double inflow, List<Ramp> ramps) {
        for (Section section : sections) {
            LwrSolver.require("the length of a section", section.length, section.length > 0, "positive");
            LwrSolver.require("the number of its cells", section.cells, section.cells > 0, "at least 1");
            // This refuses a closure that has no time step.
            section.closure.stableTimeStep(section.length / section.cells);
            if (section.closure.supply(section.closure.maxDensity()) > 0) {
                throw new IllegalArgumentException(
                        "the closure lets vehicles into a full cell; its flux must be 0 at the jam density");
            }
        }
        LwrSolver.require("the inflow", inflow, inflow >= 0, "0 or more");
        Set<List<Integer>> joined = new HashSet<>();
        for (Ramp ramp : ramps) {
            LwrSolver.require("the flow of a ramp", ramp.flow, ramp.flow >= 0, "0 or more");
            if (!(ramp.capacity >= 0) || !joined.add(List.of(ramp.section, ramp.cell))) {
                throw new IllegalArgumentException(
                        ramp + " must have a capacity of 0 or more, and be the only ramp of its cell");
            }
        }
        this.sections = List.copyOf(sections);
        this.inflow = inflow;
        this.ramps = List.copyOf(ramps);
        density = sections.stream().map(section -> new double[section.cells]).toArray(double[][]::new);
        flux = sections.stream().map(section -> new double[section.cells + 1]).toArray(double[][]::new);
        innerFlux =
                sections.stream().map(section -> new double[section.cells - 1]).toArray(double[][]::new);
        merging = new double[ramps.size()];
        rampQueues = new double[ramps.size()];
    }

    /** Returns the number of steps in which no wave crosses a whole cell at once. */
    public long steps(double duration) {
        return sections.stream()
                .mapToLong(section -> new LwrSolver(section.closure, section.length / section.cells).steps(duration))
                .max()
                .orElseThrow();
    }

    public void advance(double duration) {
        long steps = steps(duration);
        for (long step = 0; step < steps; step++) {
            step(duration / steps);
        }
    }

    private void step(double dt) {
        int last = sections.size() - 1;
        for (int s = 0; s <= last; s++) {
            closure(s).edgeFluxes(density[s], innerFlux[s]);
            System.arraycopy(innerFlux[s], 0, flux[s], 1, innerFlux[s].length);
            // Between two closures, the lesser of what one can send and the other receive goes through.
            flux[s][0] = Math.min(demandBefore(s, 0, dt), closure(s).supply(density[s][0]));
        }
        for (int r = 0; r < ramps.size(); r++) {
            merge(r, dt);
        }
        for (int s = 0; s <= last; s++) {
            int cells = density[s].length;
            flux[s][cells] = s < last ? flux[s + 1][0] : closure(s).demand(density[s][cells - 1]);
            double ratio = dt * cells / sections.get(s).length;
            for (int cell = 0; cell < cells; cell++) {
                density[s][cell] += ratio * (flux[s][cell] - flux[s][cell + 1]);
            }
        }
        for (int r = 0; r < ramps.size(); r++) {
            Ramp ramp = ramps.get(r);
            density[ramp.section][ramp.cell] +=
                    dt * merging[r] * density[ramp.section].length / sections.get(ramp.section).length;
            rampQueues[r] = Math.max(0, rampQueues[r] + dt * (ramp.flow - merging[r]));
        }
        entryQueue = Math.max(0, entryQueue + dt * (inflow - flux[0][0]));
        exited += dt * flux[last][density[last].length];
    }

    /** Returns the most that the road can send into a cell. */
    private double demandBefore(int s, int cell, double dt) {
        if (cell > 0) {
            return closure(s).demand(density[s][cell - 1]);
        }
        return s > 0
                ? demandBefore(s - 1, density[s - 1].length, dt)
                : Math.min(inflow + entryQueue / dt, closure(0).capacity());
    }

    /** If the cell cannot receive both, the road and the ramp share its supply in proportion to their demands. */
    private void merge(int r, double dt) {
        Ramp ramp = ramps.get(r);
        double supply = closure(ramp.section).supply(density[ramp.section][ramp.cell]);
        double road = demandBefore(ramp.section, ramp.cell, dt);
        double joining = Math.min(ramp.flow + rampQueues[r] / dt, ramp.capacity);
        double[] fluxes = flux[ramp.section];
        if (fluxes[ramp.cell] + joining > supply) {
            fluxes[ramp.cell] =
                    Math.min(fluxes[ramp.cell], Math.max(supply - joining, supply * road / (road + joining)));
        }
        merging[r] = Math.max(0, Math.min(joining, supply - fluxes[ramp.cell]));
    }

    private ClosureLaw closure(int s) {
        return sections.get(s).closure;
    }

    /** Returns a quantity in every cell from the start to the exit, given the cell's closure and density. */
    public double[] profile(ToDoubleBiFunction<ClosureLaw, Double> quantity) {
        return IntStream.range(0, sections.size())
                .boxed()
                .flatMapToDouble(s -> Arrays.stream(density[s]).map(rho -> quantity.applyAsDouble(closure(s), rho)))
                .toArray();
    }

    public double vehiclesOnRoad() {
        return IntStream.range(0, sections.size())
                .mapToDouble(s -> Arrays.stream(density[s]).average().orElseThrow() * sections.get(s).length)
                .sum();
    }

    public double vehiclesWaiting() {
        return entryQueue + Arrays.stream(rampQueues).sum();
    }

    public double vehiclesExited() {
        return exited;
    }
}
