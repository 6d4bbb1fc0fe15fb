package io.github.kinetictraffic.analytic.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.core.ClosureLaw;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's diagram whose formula cancels at tiny densities, where no search should look. */
class VanAerdeTest {
    private static final double FREE = 110;
    private static final double AT_CAPACITY = 85;
    private static final double CAPACITY = 2160;
    private static final double JAM = 140;

    private static final double SCALE = FREE / (JAM * AT_CAPACITY * AT_CAPACITY);
    private static final double C1 = SCALE * (2 * AT_CAPACITY - FREE);
    private static final double C2 = SCALE * (FREE - AT_CAPACITY) * (FREE - AT_CAPACITY);
    private static final double C3 = 1 / CAPACITY - SCALE;

    /** Van Aerde gives the density as a function of the speed. */
    private static double density(double speed) {
        return 1 / (C1 + C2 / (FREE - speed) + C3 * speed);
    }

    /** Solves that for the speed with the school formula. */
    private static final ClosureLaw ROAD = new UsersFlux(true, new UsersFlux.Part(0, 0, 0, 1)) {
        @Override
        public double maxDensity() {
            return JAM;
        }

        @Override
        public double criticalDensity() {
            return CAPACITY / AT_CAPACITY;
        }

        @Override
        public double flux(double density) {
            double gap = 1 / density - C1;
            double b = gap + C3 * FREE;
            return density == 0
                    ? 0
                    : density * Math.max(0, b - Math.sqrt(b * b - 4 * C3 * (gap * FREE - C2))) / (2 * C3);
        }

        @Override
        public double waveSpeed(double density) {
            double speed = density == 0 ? FREE : flux(density) / density;
            return density == 0 ? FREE : speed - 1 / (density * (C2 / Math.pow(FREE - speed, 2) + C3));
        }

        @Override
        public double godunovFlux(double upstream, double downstream) {
            return Math.min(flux(Math.min(upstream, criticalDensity())), flux(Math.max(downstream, criticalDensity())));
        }
    };

    @ParameterizedTest
    @ValueSource(doubles = {1, 30, 84, 88, 100, 109})
    void theSearchesFindTheDensityOfTheFormula(double speed) {
        double density = density(speed);
        assertThat(ROAD.densityAtSpeed(speed)).isCloseTo(density, within(1e-8));
        double flow = density * speed;
        assertThat(speed > AT_CAPACITY ? ROAD.freeDensity(flow) : ROAD.congestedDensity(flow))
                .isCloseTo(density, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 60, 80})
    void aSpeedLimitCutsTheCurveThere(double limit) {
        assertThat(ClosureLaws.withSpeedLimit(ROAD, limit).capacity()).isCloseTo(limit * density(limit), within(1e-6));
    }
}
