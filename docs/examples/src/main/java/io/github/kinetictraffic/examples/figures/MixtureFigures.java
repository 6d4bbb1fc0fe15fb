package io.github.kinetictraffic.examples.figures;

import io.github.kinetictraffic.analytic.mixture.Mixture;
import io.github.kinetictraffic.analytic.mixture.VehicleClass;
import io.github.kinetictraffic.core.ProbabilityLaw;
import io.github.kinetictraffic.core.SpeedJump;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.plot.Samples;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The pictures of the Javadoc's lesson on cars and trucks. */
final class MixtureFigures {
    private static final VehicleClass CAR = VehicleClass.ofLength(0.007).withMaxSpeed(120, SpeedJump.ofSize(40));
    private static final VehicleClass TRUCK = VehicleClass.ofLength(0.018).withMaxSpeed(80, SpeedJump.ofSize(40));
    private static final VehicleClass FAST_TRUCK = VehicleClass.ofLength(0.018).withMaxSpeed(120, SpeedJump.ofSize(40));
    private static final ProbabilityLaw LAW = ProbabilityLaw.forMaxDensity(1).power(0.37);
    private static final Mixture ROAD = Mixture.of(List.of(CAR, TRUCK), LAW).withSpread(0.15);
    private static final String DENSITY = "density (veh/km)";

    private MixtureFigures() {}

    static Map<String, Panel> all() {
        return Map.of("capacity", capacity(), "speeds", speeds(), "scatter", scatter());
    }

    private static Panel capacity() {
        double[] shares = Samples.evenly(0, 0.5, 26);
        double[] percent = Samples.of(shares, share -> 100 * share);
        Mixture onlyLonger = Mixture.of(List.of(CAR, FAST_TRUCK), LAW).withSpread(0.15);
        return new Panel("Capacity", "share of trucks (%)", "capacity (veh/h)")
                .line(
                        "trucks",
                        percent,
                        Samples.of(
                                shares, share -> ROAD.closure(1 - share, share).capacity()))
                .dashed(
                        "trucks as fast as cars",
                        percent,
                        Samples.of(
                                shares,
                                share -> onlyLonger.closure(1 - share, share).capacity()));
    }

    private static Panel speeds() {
        double[] densities = Samples.evenly(0, 50, 201);
        double[][] speeds = new double[2][densities.length];
        for (int i = 0; i < densities.length; i++) {
            double[] values = {0.8 * densities[i], 0.2 * densities[i]};
            ROAD.speeds(values, values);
            speeds[0][i] = values[0];
            speeds[1][i] = values[1];
        }
        return new Panel("Speeds with 20% of trucks", DENSITY, "speed (km/h)")
                .line("cars", densities, speeds[0])
                .dashed("cars alone", densities, Samples.of(densities, ROAD.closure(1, 0)::speed))
                .line("trucks", densities, speeds[1]);
    }

    private static Panel scatter() {
        Random random = new Random(1);
        double[] densities = random.doubles(3000, 0, 90).toArray();
        double[] fluxes = Samples.of(densities, density -> {
            double trucks = 0.3 * random.nextDouble();
            double[] values = {(1 - trucks) * density, trucks * density};
            ROAD.fluxes(values, values);
            return values[0] + values[1];
        });
        double[] even = Samples.evenly(0, 90, 200);
        return new Panel("A varying mix", DENSITY, "flux (veh/h)")
                .cloud("0 to 30% of trucks", densities, fluxes)
                .line("15% of trucks", even, Samples.of(even, ROAD.closure(0.85, 0.15)));
    }
}
