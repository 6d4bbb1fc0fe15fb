package io.github.kinetictraffic.examples.road;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.kinetictraffic.analytic.closure.ClosureFamily;
import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.SecondOrderClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.Snippets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Puts a user's numbers into the solvers that the manual offers to copy. */
class SamplesTest {
    private static final String INCIDENT =
            "analytic/src/main/java/io/github/kinetictraffic/analytic/closure/package-info.java";

    @TempDir
    Path folder;

    /**
     * Runs the example that holds a marker, with edits of the form "old > new & old > new", and returns what it prints.
     */
    private List<String> run(String document, String marker, String edits) throws Exception {
        String code = Snippets.in(Snippets.ROOT.resolve(document)).stream()
                .filter(example -> example.contains(marker))
                .findFirst()
                .orElseThrow();
        for (String edit : edits.split(" & ", -1)) {
            String[] parts = edit.split(" > ", -1);
            assertThat(code).contains(parts[0]);
            code = code.replace(parts[0], parts[1]);
        }
        return Snippets.run(code, folder).lines().toList();
    }

    /** In the end the road passes its narrowest capacity while a queue is left, and else what arrives. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {0.5, 1, 60, 1900} > {0.08, 1, 60, 500}                                  | 500
            {0.5, 1, 60, 1900} > {1e-6, 1, 60, 500}                                  | 500
            {{3, 2, 110, 2100}, {0.5, 1, 60, 1900}, {1, 1, 30, 1600}} > {{0.01, 1, 50, 900}} | 900
            {3, 2, 110, 2100} > {3000, 2, 110, 2100}                                 | 0
            1300 * dt > 0 * dt                                                       | 0
            1300 * dt > 90000 * dt & flowLimit = 600 > flowLimit = 0                 | 1600
            dt = 5 / > dt = 0.7 / & flowLimit = 600 > flowLimit = 5000               | 1300
            """)
    void aNetwork(String edits, String lastFlow) throws Exception {
        assertThat(run("docs/solvers.md", "demandsAndSupplies", edits))
                .hasSize(4)
                .endsWith(lastFlow);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cells = 100 > cells = 1                                  | 280
            cells = 100 > cells = 7                                  | 280
            jam = 1 > jam = 10                                       | 2800
            jam = 1 > jam = 0                                        | 0
            length = 10 > length = 1e6                               | 280
            length = 10 > length = 0.05 & cells = 100 > cells = 3    | 14
            withMaxDensity(280) > withMaxDensity(250)                | 250
            """)
    void aRingKeepsItsVehicles(String edits, String vehicles) throws Exception {
        assertThat(run("docs/solvers.md", "A ring road", edits)).containsExactly(vehicles);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cells = 40 > cells = 1                                   | 29
            length = 2 > length = 0.01 & cells = 40 > cells = 2      | 29
            length = 2 > length = 1e5                                | 29
            queued = 50 > queued = 0                                 | 110
            queued = 50 > queued = 140                               | 0
            """)
    void secondOrderTakesTheSpeedOfTheTrafficAhead(String edits, String speed) throws Exception {
        assertThat(run("docs/second-order.md", "edgeFluxes", edits)).startsWith(speed);
    }

    /** The delay is ½D²(q − C)(c − C)/(c − q), however long the road is. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            length = 20 > length = 0.1                               | 292.8
            length = 20 > length = 5000                              | 292.8
            duration = 0.25 > duration = 2 & limit = 2100 > limit = 0 | 48461.5
            arriving = 5000 > arriving = 0                           | 0
            """)
    void anIncidentCostsWhatTheFormulaSays(String edits, double delay) throws Exception {
        assertThat(Double.parseDouble(run(INCIDENT, "backlog", edits).get(0))).isCloseTo(delay, within(0.005 * delay));
    }

    private static final ClosureLaw LANE =
            ClosureFamily.forNetworks().withMaxSpeed(110).withMaxDensity(140).withCapacity(2100);

    @Test
    void allWhoArriveAtAClosedCorridorWait() {
        Corridor corridor = new Corridor(
                List.of(new Corridor.Section(ClosureLaws.withFlowLimit(LANE, 0), 1, 1)),
                1000,
                List.of(new Corridor.Ramp(0, 0, 200, 1500)));
        corridor.advance(0.5);
        assertThat(corridor.vehiclesWaiting()).isCloseTo(600, within(1e-10));
    }

    @Test
    void theSolversRefuseWhatWouldHangOrMakeVehicles() {
        List<Corridor.Section> road = List.of(new Corridor.Section(LANE, 1, 5));
        Corridor.Ramp ramp = new Corridor.Ramp(0, 2, 500, 1500);
        Map<String, Runnable> calls = Map.of(
                "length of a cell is 0", () -> new LwrSolver(LANE, 0),
                "duration is -1", () -> new LwrSolver(LANE, 1).advance(new double[1], -1),
                "length of a section is 0", () -> new Corridor(List.of(new Corridor.Section(LANE, 0, 1)), 0, List.of()),
                "cells is 0", () -> new Corridor(List.of(new Corridor.Section(LANE, 1, 0)), 0, List.of()),
                "inflow is -1", () -> new Corridor(road, -1, List.of()),
                "the only ramp", () -> new Corridor(road, 0, List.of(ramp, ramp)),
                "at least 3", () -> new SecondOrderSolver(SecondOrderClosure.of(LANE), 1, 1),
                "dt is 1",
                        () -> new SecondOrderSolver(SecondOrderClosure.of(LANE), 0.1, 3)
                                .step(new double[3], new double[3], 1));
        calls.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));
    }
}
