package io.github.kinetictraffic.analytic.internal.road;

import io.github.kinetictraffic.analytic.internal.shape.FormulaClosure;
import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Checks;
import io.github.kinetictraffic.core.internal.RootFinder;

/**
 * A {@link Road} over a user's own closure, whose demand, supply and Godunov flux need not be those of its flux. Lanes,
 * units and a flow limit carry them over exactly. A speed limit can only lower them, so there the lesser counts.
 */
public final class UsersRoadClosure extends FormulaClosure {
    /** A demand and a supply are compared with the flux over this fraction of the densities, at an empty and a full road. */
    private static final double NEAR_END = 1e-3;

    /** They are steeper if by more than this factor, which allows for a wave speed that is a finite difference. */
    private static final double STEEPER = 1.001;

    private final Road road;
    private final ClosureLaw own;

    public UsersRoadClosure(Road road, ClosureLaw own) {
        super(road);
        this.road = road;
        this.own = own;
    }

    private double ownDensity(double density) {
        return Math.min(road.sourceDensity(density), own.maxDensity());
    }

    private double roadFlux(double flux) {
        return Math.min(road.densityScale() * road.speedScale() * flux, road.flowLimit());
    }

    @Override
    public double maxWaveSpeed() {
        if (road.flowLimit() == 0) {
            return new UsersRoadClosure(road.opened(), own).maxWaveSpeed();
        }
        double ownBound = road.speedScale() * own.maxWaveSpeed();
        if (!road.isLimited()) {
            return ownBound;
        }
        // A limit may cut off the fastest waves. But the flux's bound does not cover a steeper demand or supply.
        double ofFlux = super.maxWaveSpeed();
        double step = NEAR_END * maxDensity();
        double atEnds = Math.max(demand(step), supply(maxDensity() - step) - supply(maxDensity())) / step;
        return atEnds > STEEPER * ofFlux ? Math.max(ofFlux, ownBound) : ofFlux;
    }

    /**
     * Returns the user's own bound, since only that is sure to cover the user's own supply. In two cases the bound of
     * the limited flux is used instead: under a speed limit, which caps the supply at that of the flux; and where the user's bound is infinite because of a cliff that a limit may cut off.
     */
    @Override
    public double maxBackwardWaveSpeed() {
        if (road.flowLimit() == 0) {
            return new UsersRoadClosure(road.opened(), own).maxBackwardWaveSpeed();
        }
        double ownBound = road.speedScale() * own.maxBackwardWaveSpeed();
        boolean ofFlux = road.hasSpeedLimit() || (road.isLimited() && Double.isInfinite(ownBound));
        return ofFlux ? super.maxBackwardWaveSpeed() : ownBound;
    }

    @Override
    public double criticalDensity() {
        return road.isLimited() ? super.criticalDensity() : road.lastDensityAt(own.criticalDensity());
    }

    @Override
    public double capacity() {
        double capacity = roadFlux(UsersClosure.finite("capacity", own.criticalDensity(), own.capacity()));
        return road.hasSpeedLimit() ? Math.min(capacity, super.capacity()) : capacity;
    }

    @Override
    public double demand(double density) {
        double demand = roadFlux(UsersClosure.demand(own, ownDensity(density)));
        return road.hasSpeedLimit() ? Math.min(demand, super.demand(density)) : demand;
    }

    @Override
    public double supply(double density) {
        double supply = roadFlux(UsersClosure.supply(own, ownDensity(density)));
        return road.hasSpeedLimit() ? Math.min(supply, super.supply(density)) : supply;
    }

    @Override
    public double godunovFlux(double upstream, double downstream) {
        double flux = roadFlux(UsersClosure.godunovFlux(own, ownDensity(upstream), ownDensity(downstream)));
        return road.hasSpeedLimit() ? Math.min(flux, super.godunovFlux(upstream, downstream)) : flux;
    }

    /** A limit moves the peak, and a user's own demand need not rise all the way to the new one. The flux's does. */
    @Override
    public double freeDensity(double flow) {
        double wanted = Checks.nearlyWithin("flow", flow, 0, capacity());
        return road.isLimited()
                ? RootFinder.lastAtLeast(super::demand, wanted, criticalDensity(), 0)
                : super.freeDensity(flow);
    }

    @Override
    public double congestedDensity(double flow) {
        double wanted = Checks.nearlyWithin("flow", flow, flux(maxDensity()), capacity());
        return road.isLimited()
                ? RootFinder.lastAtLeast(super::supply, wanted, criticalDensity(), maxDensity())
                : super.congestedDensity(flow);
    }
}
