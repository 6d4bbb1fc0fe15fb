package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.ScannedClosure;
import io.github.kinetictraffic.analytic.internal.shape.WaveScan;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A closure with its densities multiplied by a, and its speeds by b: a·b·q(ρ/a). */
final class ScaledClosure extends ScannedClosure {
    private final ClosureLaw source;
    private final double densities;
    private final double speeds;
    private final String change;

    ScaledClosure(ClosureLaw source, double densities, double speeds, String change) {
        super(densities * source.maxDensity());
        this.source = source;
        this.densities = densities;
        this.speeds = speeds;
        this.change = change;
    }

    private double inner(double density) {
        double checked = checked(density);
        return checked == maxDensity() ? source.maxDensity() : Math.min(checked / densities, source.maxDensity());
    }

    /** Returns the last density that the source sees as at most a given one. At a cliff the next would be far off. */
    private double outer(double density) {
        return Bisection.lastWhere(rho -> inner(rho) <= density, 0, maxDensity());
    }

    @Override
    public double flux(double density) {
        return densities * speeds * source.flux(inner(density));
    }

    @Override
    public double speed(double density) {
        return speeds * source.speed(inner(density));
    }

    @Override
    public double waveSpeed(double density) {
        return speeds * source.waveSpeed(inner(density));
    }

    @Override
    protected double[] kinks() {
        return Arrays.stream(WaveScan.of(source).kinks())
                .map(this::outer)
                .distinct()
                .toArray();
    }

    @Override
    protected double[] landmarks() {
        return Arrays.stream(WaveScan.of(source).mesh())
                .map(density -> densities * density)
                .toArray();
    }

    @Override
    protected double[] breaks() {
        return Arrays.stream(WaveScan.of(source).breaks())
                .map(this::outer)
                .flatMap(density -> DoubleStream.of(density, Math.min(Math.nextUp(density), maxDensity())))
                .toArray();
    }

    @Override
    protected double findMaxWaveSpeed() {
        return speeds * source.maxWaveSpeed();
    }

    @Override
    public String toString() {
        return source + change;
    }
}
