package io.github.kinetictraffic.benchmarks.baseline;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** The collision operator as the paper writes it: one dense quadratic form per cell, built in advance. */
public final class QuadraticForms implements OrdinaryDifferentialEquation {

    private final List<DMatrixRMaj> slices;
    private final DMatrixRMaj state;
    private final DMatrixRMaj product;

    public QuadraticForms(List<DMatrixRMaj> slices) {
        this.slices = slices;
        state = new DMatrixRMaj(slices.size(), 1);
        product = new DMatrixRMaj(slices.size(), 1);
    }

    /** Computes Q, without allocating. */
    public void apply(double[] f, double[] changes) {
        System.arraycopy(f, 0, state.data, 0, f.length);
        double density = 0;
        for (double value : f) {
            density += value;
        }
        for (int cell = 0; cell < f.length; cell++) {
            MatrixVectorMult_DDRM.mult(slices.get(cell), state, product);
            changes[cell] = VectorVectorMult_DDRM.innerProd(state, product) - density * f[cell];
        }
    }

    @Override
    public int getDimension() {
        return slices.size();
    }

    @Override
    public double[] computeDerivatives(double time, double[] f) {
        double[] changes = new double[f.length];
        apply(f, changes);
        return changes;
    }
}
