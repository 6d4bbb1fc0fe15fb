package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.network.CellBlock;
import io.github.kinetictraffic.analytic.internal.shape.Scratch;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import java.util.Arrays;
import java.util.List;

/**
 * The closures of all the cells of a network, which give all demands and supplies in one call. This is the library's extension of the paper.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.analytic.closure.*;
 * import io.github.kinetictraffic.core.*;
 * import java.util.*;
 *
 * ClosureFamily family = ClosureFamily.forNetworks();
 * ClosureLaw lane = family.withMaxSpeed(110).withMaxDensity(140).withCapacity(2100);   // km/h, veh/km, veh/h
 * ClosureLaw motorway = ClosureLaws.withLanes(lane, 3);
 * ClosureLaw street = family.withMaxSpeed(50).withMaxDensity(133).withCapacity(1800);
 * NetworkClosure network = NetworkClosure.of(List.of(motorway, motorway, street));
 *
 * double[] demands = new double[3];
 * double[] supplies = new double[3];
 * network.demandsAndSupplies(new double[] {10, 200, 0}, demands, supplies);
 * // The flows from each cell into the next:
 * System.out.println(Math.round(Math.min(demands[0], supplies[1])));   // prints 1100
 * System.out.println(Math.round(Math.min(demands[1], supplies[2])));   // prints 1800
 * }</pre>
 *
 * <p>Any {@link ClosureLaw} works, and gives the results of its own {@code demand} and {@code supply} to
 * 10<sup>−8</sup> of its capacity. The links of any {@link ClosureFamily}, fits and other {@linkplain SpreadClosure closures with spread}, triangles and trapezoids are evaluated side
 * by side, with their lanes, units, limits and clamps, in whatever order they come. Every other closure is called cell by cell.
 *
 * <p>It is immutable, keeps at most 100 bytes per cell, and is safe to share between threads if the closures are. To
 * spread one network over several threads, give each its own {@code NetworkClosure} and arrays, for its part of the
 * cells. Which cell follows which is up to your code. The fluxes are not concave, so do use cells: a link-transmission
 * or Lax–Hopf method would solve for their concave hulls.
 *
 * <h2>Signals and speed limits that change</h2>
 *
 * <p>These need no new {@code NetworkClosure}. Lower a cell's demand D and its supply S in the two output arrays:
 *
 * <table class="striped">
 * <caption>A limit on one cell, at the density ρ</caption>
 * <tr><th>Limit<th>Demand<th>Supply
 * <tr><td>A flow C: an incident, or 0 for a red light<td>min(D, C)<td>min(S, C)
 * <tr><td>A speed v<td>min(D, v·ρ, C<sub>v</sub>)<td>min(S, C<sub>v</sub>)
 * </table>
 *
 * <p>C<sub>v</sub> is {@code ClosureLaws.withSpeedLimit(link, v).capacity()}; work it out once for each sign. Take v
 * as that closure's {@code speed(0)}, which is finite when the limit is lifted, and ρ within its range. The
 * results are those of the limited closures. For a speed limit that needs a flux with one hump, as every link of
 * {@link ClosureFamily#forNetworks()} has.
 */
public final class NetworkClosure {
    private final int cells;
    private final CellBlock[] blocks;

    private NetworkClosure(ClosureLaw[] closures) {
        cells = closures.length;
        blocks = new CellBlock[(cells + CellBlock.SIZE - 1) / CellBlock.SIZE];
        Arrays.setAll(blocks, block -> new CellBlock(closures, block * CellBlock.SIZE));
    }

    /**
     * {@return the closure of a network}
     *
     * @param closures one for each cell, in the order of your arrays; the cells of a link all take the same one
     * @throws IllegalArgumentException if the jam of one of them flows, as that of {@link GridClosure#of} does
     */
    public static NetworkClosure of(List<? extends ClosureLaw> closures) {
        return new NetworkClosure(closures.toArray(new ClosureLaw[0]));
    }

    /**
     * Computes the most that each cell can send, and the most that it can receive. After a thread's first call it
     * allocates nothing.
     *
     * @param densities one for each cell. One outside [0, ρ<sub>max</sub>] by at most 10<sup>−9</sup> ρ<sub>max</sub> is clamped,
     *     and so is any in a cell whose closure {@linkplain ClosureLaws#withClampedDensities clamps its densities}.
     * @param demands receives {@link ClosureLaw#demand(double)} of each cell
     * @param supplies receives {@link ClosureLaw#supply(double)} of each cell
     * @throws IllegalArgumentException for any other density, or NaN. The message names the cell, counted from 0. Part of the
     *     output may have been written by then.
     */
    public void demandsAndSupplies(double[] densities, double[] demands, double[] supplies) {
        Checks.length("densities", densities, cells);
        Checks.length("demands", demands, cells);
        Checks.length("supplies", supplies, cells);
        if (demands == supplies && cells > 0) {
            throw new IllegalArgumentException("demands and supplies are the same array, but must be two");
        }
        double[][] scratch = Scratch.take();
        try {
            for (CellBlock block : blocks) {
                block.demandsAndSupplies(densities, demands, supplies, scratch);
            }
        } finally {
            Scratch.giveBack(scratch);
        }
    }

    @Override
    public String toString() {
        return "closures of a network of " + cells + " cells";
    }
}
