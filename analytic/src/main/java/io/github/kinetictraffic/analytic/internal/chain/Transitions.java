package io.github.kinetictraffic.analytic.internal.chain;

import io.github.kinetictraffic.analytic.internal.shape.Outline;
import io.github.kinetictraffic.core.AccelerationKernel;
import io.github.kinetictraffic.core.KernelModel;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.Rounding;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Finds the densities at which the slowest occupied cell changes. Each is the last double before the change. */
public final class Transitions {

    /** A law need not be monotone, so it is probed at so many even densities, as the Javadoc of the solver states. */
    private static final int PROBES = 1024;

    /** A change within this fraction of ρmax from the empty road, as for P(0) = ½, has no free phase before it. */
    private static final double NEARLY_EMPTY = 1e-12;

    /** Diagonal entries closer than this differ by rounding only. */
    private static final double DISTINCT = 1e-14;

    private Transitions() {}

    /** Returns a model's transitions, in ascending order. */
    public static double[] of(KernelModel model) {
        AccelerationKernel kernel = model.kernel();
        DoubleStream.Builder densities = DoubleStream.builder();
        // A cell can be the slowest occupied one only if it holds on to its vehicles better than every cell below.
        double best = -1;
        for (int cell = 0; cell < model.grid().cells() - 1; cell++) {
            double staying = kernel.probability(cell, cell);
            if (staying > best + DISTINCT) {
                best = staying;
                Arrays.stream(ofCell(model.law(), model.overtakingLaw(), staying))
                        .forEach(densities);
            }
        }
        return densities.build().sorted().distinct().toArray();
    }

    /**
     * Returns P2. A power law rounds to 1 on a road that is not empty, and where P1 = 0 that rounding would decide
     * between everyone standing and everyone at full speed.
     */
    static double overtaking(ProbabilityLaw law, ProbabilityLaw overtakingLaw, double density, double p1) {
        @SuppressWarnings("ReferenceEquality") // Equal laws that are two objects merely cost a second evaluation.
        double p2 = overtakingLaw == law ? p1 : overtakingLaw.probability(density);
        return p1 == 0 && p2 == 1 && overtakingLaw.gamma().isPresent() ? Math.nextDown(p2) : p2;
    }

    /** Returns the densities at which a lone vehicle in a cell with this B[j][j] starts or stops gathering others. */
    public static double[] ofCell(ProbabilityLaw law, ProbabilityLaw overtakingLaw, double staying) {
        DoubleUnaryOperator gathering = density -> {
            double p1 = law.probability(density);
            return Rounding.congestion(p1, overtaking(law, overtakingLaw, density, p1)) + staying * p1;
        };
        double[] probes = new double[PROBES + 1];
        Arrays.setAll(probes, i -> law.maxDensity() * i / PROBES);
        probes[0] = law.gamma().isPresent() ? 0 : NEARLY_EMPTY * law.maxDensity();
        return Outline.crossings(probes, gathering, 0);
    }

    /** Returns ρ·dP/dρ, which vanishes on an empty road even where dP/dρ is infinite. */
    public static double logSlope(ProbabilityLaw law, double density) {
        double checked = Checks.density(density, law.maxDensity());
        if (law.gamma().isPresent()) {
            double gamma = law.gamma().getAsDouble();
            return -gamma * (1 - law.probability(checked));
        }
        return checked * law.derivative(checked);
    }
}
