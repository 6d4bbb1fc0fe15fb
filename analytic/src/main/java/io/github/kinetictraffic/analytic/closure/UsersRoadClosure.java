package io.github.kinetictraffic.analytic.closure;

import io.github.kinetictraffic.analytic.internal.shape.UsersClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.core.internal.Bisection;
import io.github.kinetictraffic.core.internal.Checks;

/**
 * A {@link Road} over a user's own closure, whose demand, supply and Godunov flux need not be those of its flux. Lanes,
 * units and a flow limit carry them over exactly. A speed limit can only lower them, so there the lesser counts.
 */
final class UsersRoadClosure extends RoadClosure {
    private final ClosureLaw own;

    UsersRoadClosure(Road road, ClosureLaw own) {
        super(road);
        this.own = own;
    }

    private double inner(double density) {
        return Math.min(road.inner(density), own.maxDensity());
    }

    private double outer(double flux) {
        return Math.min(road.densities() * road.speeds() * flux, road.flowLimit());
    }

    private boolean hasSpeedLimit() {
        return road.speedLimit() < Road.NO_LIMIT;
    }

    @Override
    public double maxWaveSpeed() {
        return road.isLimited() ? super.maxWaveSpeed() : road.speeds() * own.maxWaveSpeed();
    }

    @Override
    public double criticalDensity() {
        return road.isLimited() ? super.criticalDensity() : road.outer(own.criticalDensity());
    }

    @Override
    public double capacity() {
        double capacity = outer(UsersClosure.finite("capacity", own.criticalDensity(), own.capacity()));
        return hasSpeedLimit() ? Math.min(capacity, super.capacity()) : capacity;
    }

    @Override
    public double demand(double density) {
        double demand = outer(UsersClosure.demand(own, inner(density)));
        return hasSpeedLimit() ? Math.min(demand, super.demand(density)) : demand;
    }

    @Override
    public double supply(double density) {
        double supply = outer(UsersClosure.supply(own, inner(density)));
        return hasSpeedLimit() ? Math.min(supply, super.supply(density)) : supply;
    }

    @Override
    public double godunovFlux(double upstream, double downstream) {
        double flux = outer(UsersClosure.godunovFlux(own, inner(upstream), inner(downstream)));
        return hasSpeedLimit() ? Math.min(flux, super.godunovFlux(upstream, downstream)) : flux;
    }

    /** A limit moves the peak, and on the way to the new one a user's own demand and supply need not be monotone. */
    @Override
    public double freeDensity(double flow) {
        double wanted = Checks.nearlyWithin("flow", flow, 0, capacity());
        return road.isLimited()
                ? Bisection.lastWhere(density -> super.demand(density) >= wanted, criticalDensity(), 0)
                : super.freeDensity(flow);
    }

    @Override
    public double congestedDensity(double flow) {
        double wanted = Checks.nearlyWithin("flow", flow, flux(maxDensity()), capacity());
        return road.isLimited()
                ? Bisection.lastWhere(density -> super.supply(density) >= wanted, criticalDensity(), maxDensity())
                : super.congestedDensity(flow);
    }

    @Override
    public void demand(double[] densities, double[] demands) {
        Checks.length("demands", demands, densities.length);
        for (int i = 0; i < demands.length; i++) {
            demands[i] = demand(densities[i]);
        }
    }

    @Override
    public void supply(double[] densities, double[] supplies) {
        Checks.length("supplies", supplies, densities.length);
        for (int i = 0; i < supplies.length; i++) {
            supplies[i] = supply(densities[i]);
        }
    }

    @Override
    public void godunovFlux(double[] upstream, double[] downstream, double[] fluxes) {
        Checks.length("downstream", downstream, upstream.length);
        Checks.length("fluxes", fluxes, upstream.length);
        for (int i = 0; i < fluxes.length; i++) {
            fluxes[i] = godunovFlux(upstream[i], downstream[i]);
        }
    }

    @Override
    public void edgeFluxes(double[] densities, double[] fluxes) {
        Checks.edges(densities, fluxes);
        for (int i = 0; i < fluxes.length; i++) {
            fluxes[i] = godunovFlux(densities[i], densities[i + 1]);
        }
    }
}
