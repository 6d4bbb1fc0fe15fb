package io.github.kinetictraffic.benchmarks.baseline;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** The empirical curve of Cheng, Liu, Lin and Zhou (2021): v = freeSpeed / (1 + (k/criticalDensity)^m)^(2/m). */
public record S3(double freeSpeed, double criticalDensity, double m) {

    public double speed(double density) {
        return freeSpeed / Math.pow(1 + Math.pow(density / criticalDensity, m), 2 / m);
    }

    public void flux(double[] densities, double[] fluxes) {
        for (int i = 0; i < densities.length; i++) {
            fluxes[i] = densities[i] * speed(densities[i]);
        }
    }

    /** Fits speeds at positive densities, with an analytic Jacobian and a start read off the data. */
    public static S3 fit(double[] densities, double[] speeds) {
        int busiest = 0;
        double fastest = 0;
        for (int i = 0; i < speeds.length; i++) {
            busiest = densities[i] * speeds[i] > densities[busiest] * speeds[busiest] ? i : busiest;
            fastest = Math.max(fastest, speeds[i]);
        }
        RealVector best = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(new double[] {fastest, densities[busiest], 3})
                        .model(point -> of(point).speedsAndJacobian(densities))
                        .target(speeds)
                        .maxIterations(200)
                        .maxEvaluations(1000)
                        .build())
                .getPoint();
        return of(best);
    }

    private static S3 of(RealVector point) {
        return new S3(point.getEntry(0), point.getEntry(1), point.getEntry(2));
    }

    private Pair<RealVector, RealMatrix> speedsAndJacobian(double[] densities) {
        double[] speeds = new double[densities.length];
        double[][] jacobian = new double[densities.length][];
        for (int i = 0; i < densities.length; i++) {
            double logRatio = Math.log(densities[i] / criticalDensity);
            double power = Math.exp(m * logRatio);
            double logBase = Math.log(1 + power);
            double speed = freeSpeed * Math.exp(-2 / m * logBase);
            double share = power / (1 + power);
            speeds[i] = speed;
            jacobian[i] = new double[] {
                speed / freeSpeed, 2 * speed * share / criticalDensity, 2 * speed / m * (logBase / m - share * logRatio)
            };
        }
        return new Pair<>(new ArrayRealVector(speeds, false), new Array2DRowRealMatrix(jacobian, false));
    }
}
