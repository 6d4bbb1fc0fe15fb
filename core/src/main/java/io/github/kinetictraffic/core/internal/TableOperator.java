package io.github.kinetictraffic.core.internal;

/** What the solvers can ask of the collision operator of a TensorModel, beyond its public methods. */
public interface TableOperator {

    /** Returns whether all pairs of cells meet at the same rate. */
    boolean hasOneRate();

    /** Stores the derivative of Q_j by f_k at index j·N + k, with the highest rate as the unit of η. */
    void jacobian(double[] cellDensities, double[] jacobian);
}
