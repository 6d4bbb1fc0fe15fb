package io.github.kinetictraffic.core.time;

import static org.ejml.dense.row.CommonOps_DDRM.elementMaxAbs;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAdd;
import static org.ejml.dense.row.CommonOps_DDRM.scale;
import static org.ejml.dense.row.MatrixFeatures_DDRM.hasUncountable;
import static org.ejml.dense.row.NormOps_DDRM.inducedPInf;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Tests of whether small disturbances of a state die out. Squaring can prove that they do, and an eigenvalue can show
 * that one grows. Where neither decides, what is left is to disturb the state, and see.
 */
final class Stability {

    /** A disturbance that grows or decays more slowly than this, per interaction, counts as neutral. */
    static final double NEUTRAL = 1e-7;

    /** The time step of the matrix that is squared. No cell empties faster than once per interaction, so it is stable. */
    private static final double STEP = 0.5;

    /** The share of the vehicles that a disturbance moves to other speeds. */
    private static final double DISTURBANCE = 1e-6;

    private Stability() {}

    /**
     * Returns how far the shares have yet to go, or infinity if this does not prove them stable.
     *
     * <p>M = I + J/2 carries a disturbance over half an interaction, and each squaring of M doubles that time. Once its
     * norm is under ½, every disturbance dies out. Products keep the zeros of J, which eigenvalue routines lose. That
     * matters in free flow, where a disturbance of the slow cells can grow by 1e30 on its way up before it leaves.
     */
    static double distanceLeft(ShareEquation.Linear state) {
        DMatrixRMaj power = state.jacobian().copy();
        scale(STEP, power);
        for (int cell = 0; cell < power.numRows; cell++) {
            power.add(cell, cell, 1);
        }
        // What the shares move in the time that the power of M stands for.
        DMatrixRMaj move = state.velocity().copy();
        scale(STEP, move);
        // The powers of an unstable M overflow to NaN, which EJML's norms skip as if it were 0.
        for (double time = STEP; time * NEUTRAL < 1 && !hasUncountable(power) && !hasUncountable(move); time *= 2) {
            double norm = inducedPInf(power);
            if (norm < 0.5) {
                // The later moves are a geometric series.
                return elementMaxAbs(move) / (1 - norm);
            }
            multAdd(power, move.copy(), move);
            power = mult(power, power, null);
        }
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Returns whether a disturbance may grow without bound. Rounding scatters the eigenvalues where one grows for a while
     * before it leaves, so they count only if squaring fails too.
     */
    static boolean grows(ShareEquation.Linear state) {
        return Double.isInfinite(distanceLeft(state)) && !noEigenvalueGrows(state.jacobian());
    }

    /** Returns whether the eigenvalues could be found, and each of them decays or is neutral. */
    static boolean noEigenvalueGrows(DMatrixRMaj jacobian) {
        int size = jacobian.numRows;
        var spectrum = DecompositionFactory_DDRM.eig(size, false, false);
        return spectrum.decompose(jacobian.copy())
                && IntStream.range(0, size).allMatch(i -> spectrum.getEigenvalue(i).real < NEUTRAL);
    }

    /** Returns shares with a few vehicles in each cell that had next to none. */
    static double[] withNoEmptyCell(double[] shares) {
        return Arrays.stream(shares).map(share -> Math.max(share, DISTURBANCE)).toArray();
    }

    /** Returns shares with a few vehicles added to every cell, in no pattern. */
    static double[] disturbed(double[] shares) {
        Random random = new Random(0);
        return Arrays.stream(shares)
                .map(share -> share + DISTURBANCE * random.nextDouble() / shares.length)
                .toArray();
    }
}
