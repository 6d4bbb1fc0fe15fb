package io.github.kinetictraffic.analytic.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinetictraffic.core.ClosureLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of its tests at its threshold, with the true parameters standing in for the search. */
class PrecisionTest {
    private static final Point ROAD = new Point(100, 2, 150, 0.5, 0.2);

    /** Takes rows that lie above and below the curve in turn, and rivals of it with their excess cost in variances. */
    private static Set<Unknown> open(double from, double noise, Map<Unknown, Range> fixed, Candidate... rivals) {
        double[] densities = densities(from);
        double[] speeds = IntStream.range(0, densities.length)
                .mapToDouble(
                        row -> QuickCurvesTest.closure(ROAD).speed(densities[row]) + (row % 2 == 0 ? noise : -noise))
                .toArray();
        Rows rows = RowsTest.unweighted(densities, speeds);
        Search search = new Search(rows);
        Constraints constraints = new Constraints(new Request(fixed, false, false, null, true), rows, search.distinct);
        double variance =
                Math.pow(noise / rows.topSpeed, 2) * rows.size() / (rows.size() - constraints.box.freeCount());
        List<Candidate> ranking = new ArrayList<>(List.of(new Candidate(rows.inOwnUnits(ROAD), 0)));
        Stream.of(rivals)
                .forEach(rival -> ranking.add(new Candidate(rows.inOwnUnits(rival.point()), rival.cost() * variance)));
        return new Precision(new Estimate(rows, search, constraints, ranking, rows.inOwnUnits(ROAD))).open();
    }

    private static double[] densities(double from) {
        return IntStream.range(0, 50)
                .mapToDouble(row -> from + (80 - from) * row / 49)
                .toArray();
    }

    @Test
    void theFreeSpeedNeedsARowBelowHalfTheTransition() {
        // The transition is at 37.5.
        assertThat(open(18, 0, Map.of())).isEmpty();
        assertThat(open(19, 0, Map.of())).containsExactly(Unknown.MAX_SPEED);
    }

    @ParameterizedTest
    @CsvSource({
        "3.9, 0.2, 0.2, JUMPS",
        "3.9, 0.3, 0.2, JUMPS MAX_DENSITY",
        "3.9, 0.2, -0.3, JUMPS GAMMA",
        "4.1, 0.3, 0.3, ''"
    })
    void aRivalWithinFourVariancesOpensWhatItDisagreesOn(double variances, double jam, double gamma, String expected) {
        Candidate rival = new Candidate(new Point(100, 3, 150 * Math.exp(jam), 0.5 * Math.exp(gamma), 0.2), variances);
        assertThat(open(1, 0.1, Map.of(), rival).stream().map(Unknown::name).collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void aStandardErrorOverAQuarterOpensAParameter() {
        // With γ and σ free, the error of ln σ follows from a 2 by 2 matrix of finite differences.
        ClosureLaw road = QuickCurvesTest.closure(ROAD);
        ClosureLaw otherGamma = QuickCurvesTest.closure(ROAD.with(Unknown.GAMMA, 0.5 * Math.exp(1e-6)));
        ClosureLaw otherSpread = QuickCurvesTest.closure(ROAD.with(Unknown.SPREAD, 0.2 * Math.exp(1e-6)));
        double gammas = 0;
        double spreads = 0;
        double mixed = 0;
        for (double density : densities(1)) {
            double byGamma = 1e6 * (otherGamma.speed(density) - road.speed(density));
            double bySpread = 1e6 * (otherSpread.speed(density) - road.speed(density));
            gammas += byGamma * byGamma;
            spreads += bySpread * bySpread;
            mixed += byGamma * bySpread;
        }
        double threshold = 0.25 * Math.sqrt((spreads - mixed * mixed / gammas) * 48 / 50);
        Map<Unknown, Range> known =
                Map.of(Unknown.MAX_SPEED, new Range(100, 100), Unknown.MAX_DENSITY, new Range(150, 150));
        assertThat(open(1, 0.995 * threshold, known)).isEmpty();
        assertThat(open(1, 1.005 * threshold, known)).containsExactly(Unknown.SPREAD);
    }
}
