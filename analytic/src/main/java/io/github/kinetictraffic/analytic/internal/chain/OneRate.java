package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.core.CollisionOperator;
import io.github.kinetictraffic.core.InteractionTensor;
import io.github.kinetictraffic.core.KineticModel;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.TableOperator;
import java.util.Arrays;
import java.util.Random;

/** Finds out whether all pairs of cells meet at the same rate, which a model of a user's own class does not say. */
public final class OneRate {

    /** The two sums agree to this fraction if they differ by rounding alone. Each has up to 406² terms. */
    private static final double ROUNDING = 1e-12;

    private OneRate() {}

    /** Refuses a model whose rate depends on the speeds at this density. */
    public static void check(KineticModel model, double density) {
        double occupied = Checks.notEmpty(density, model.maxDensity());
        CollisionOperator operator = model.collisionOperator(occupied);
        if (!(operator instanceof TableOperator table
                ? table.hasOneRate()
                : isQuadraticForms(operator, model.tensor(occupied), occupied))) {
            throw new IllegalArgumentException("the rate depends on the speeds at density " + density
                    + ", but a direct solution needs one rate for all pairs; use SteadyStateSolver");
        }
    }

    /** Compares the operator with the tensor's sums at one state that has no special structure. */
    private static boolean isQuadraticForms(CollisionOperator operator, InteractionTensor tensor, double density) {
        double[] weights = new Random(0).doubles(tensor.cells(), 1, 2).toArray();
        double total = Arrays.stream(weights).sum();
        double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        double[] changes = operator.computeDerivatives(
                0, Arrays.stream(shares).map(share -> share * density).toArray());
        for (int cell = 0; cell < shares.length; cell++) {
            double gain = 0;
            for (int candidate = 0; candidate < shares.length; candidate++) {
                for (int field = 0; field < shares.length; field++) {
                    gain += tensor.probability(candidate, field, cell) * shares[candidate] * shares[field];
                }
            }
            double difference = changes[cell] / density - operator.frequency() * (gain - shares[cell]);
            if (!(Math.abs(difference) <= ROUNDING * operator.frequency() * (gain + shares[cell]))) {
                return false;
            }
        }
        return true;
    }
}
