package io.github.kinetictraffic.core.internal;

/** What the solvers can ask of the collision operator of a TensorModel, beyond its public methods. */
public interface TableOperator {

    /** Returns whether all pairs of cells meet at the same rate. */
    boolean hasOneRate();

    /** Returns the number of products in Q, which measures what an evaluation costs. */
    int terms();

    /** Stores the derivative of Q_j by f_k at index j·N + k, times a scale. */
    void jacobian(double[] cellDensities, double scale, double[] jacobian);
}
