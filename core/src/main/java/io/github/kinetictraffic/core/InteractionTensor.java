package io.github.kinetictraffic.core;

import java.util.List;
import org.ejml.data.DMatrix;

/**
 * The outcomes of all interactions at one density: A<sup>j</sup>[h][k] is the probability that a <em>candidate</em>
 * vehicle in cell h, on meeting a <em>field</em> vehicle in cell k, ends up in cell j.
 *
 * <p>No entry is negative, and the sum over j is 1 for every h and k. A model's tensor computes its entries on demand,
 * so it costs no memory until you ask for a matrix.
 *
 * <pre>{@code
 * import io.github.kinetictraffic.core.*;
 * import io.github.kinetictraffic.delta.*;   // needs kinetic-traffic-delta
 *
 * ProbabilityLaw law = ProbabilityLaw.forMaxDensity(1).constant(0.25);
 * InteractionTensor tensor = DeltaModel.of(VelocityGrid.of(1, 4), SpeedJump.ofCount(3), law).tensor(0.5);
 * // A vehicle in cell 2 catches up with one in cell 0. It brakes, or it overtakes.
 * System.out.println(tensor.probability(2, 0, 0));   // prints 0.75
 * System.out.println(tensor.probability(2, 0, 3));   // prints 0.25
 * }</pre>
 *
 * <p>A request for more than 2<sup>26</sup> numbers (512 MiB) is refused before anything is allocated. That allows a
 * dense tensor 406 cells, and one dense slice 8,192.
 */
public interface InteractionTensor {

    /**
     * Creates a tensor of your own, to use in a {@link TensorModel}. The matrices are copied. Sums over the outcome
     * must be 1 within 10<sup>−12</sup>.
     *
     * @param slices A<sup>0</sup> to A<sup>N−1</sup>, each N by N, with the candidate's cell as the row
     * @return the tensor
     */
    static InteractionTensor of(List<? extends DMatrix> slices) {
        return ExplicitTensor.copyOf(slices);
    }

    /**
     * Creates a tensor from a <em>table of games</em>, as papers on a lattice of speeds call it. The numbers are
     * copied. Sums over the outcome must be 1 within 10<sup>−12</sup>, and an entry that is negative by no more than that
     * counts as 0.
     *
     * @param table A<sup>j</sup>[h][k] as {@code table[outcome][candidate][field]}, N by N by N
     * @return the tensor
     */
    static InteractionTensor of(double[][][] table) {
        return ExplicitTensor.copyOf(table);
    }

    /** {@return the number of cells, N} */
    int cells();

    /**
     * {@return A<sup>j</sup>[h][k]}
     *
     * @param candidate h, the cell of the vehicle that reacts
     * @param field k, the cell of the vehicle that it meets
     * @param outcome j, the candidate's cell afterwards
     */
    double probability(int candidate, int field, int outcome);

    /**
     * {@return A<sup>j</sup> as a new matrix, with the candidate's cell as the row} It is dense unless the model says
     * otherwise.
     *
     * @param outcome j
     */
    default DMatrix slice(int outcome) {
        return DenseSlices.one(this, outcome);
    }

    /** {@return every slice, in the order of the cells} */
    default List<? extends DMatrix> slices() {
        return DenseSlices.all(this);
    }
}
