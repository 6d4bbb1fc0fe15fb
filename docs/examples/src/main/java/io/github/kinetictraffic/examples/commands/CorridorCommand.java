package io.github.kinetictraffic.examples.commands;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.core.ClosureLaw;
import io.github.kinetictraffic.examples.io.Subcommand;
import io.github.kinetictraffic.examples.options.ClosureOptions;
import io.github.kinetictraffic.examples.options.PlotOption;
import io.github.kinetictraffic.examples.plot.Figure;
import io.github.kinetictraffic.examples.plot.Panel;
import io.github.kinetictraffic.examples.road.Corridor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "corridor",
        description = {
            "Fill an empty road that has lane drops, limits and on-ramps, and print it as CSV: x,density,flux,speed.",
            "The options give the closure of one lane; the output is over all lanes. Use consistent units, such as km and hours."
        })
public final class CorridorCommand extends Subcommand {
    @Option(
            names = "--section",
            required = true,
            paramLabel = "LENGTH,LANES[,LIMIT]",
            description = "The next stretch of road. Required; may be repeated.")
    List<String> sectionTexts = new ArrayList<>();

    @Option(names = "--ramp", paramLabel = "X,FLOW", description = "An on-ramp. May be repeated.")
    List<String> rampTexts = new ArrayList<>();

    @Option(
            names = "--inflow",
            required = true,
            paramLabel = "q",
            description = "The flow that arrives at x = 0. Required.")
    double inflow;

    @Option(names = "--until", required = true, paramLabel = "t", description = "The final time. Required.")
    double until;

    @Option(
            names = "--road-cells",
            paramLabel = "n",
            description = "Cells along the road, shared out among the sections. Default: 400.")
    int cells = 400;

    @Mixin
    final ClosureOptions source = new ClosureOptions();

    @Mixin
    final PlotOption plot = new PlotOption();

    @Override
    public void run() {
        plot.check(source.fitFile, null);
        requireTime(until);
        require(inflow >= 0 && inflow < 1e100, "--inflow is " + inflow + " but must be finite and not negative");
        requireCount("--road-cells", cells, sectionTexts.size(), 10_000_000);
        List<double[]> stretches =
                sectionTexts.stream().map(CorridorCommand::stretch).toList();
        double length = stretches.stream().mapToDouble(stretch -> stretch[0]).sum();
        boolean multiplied = stretches.stream().anyMatch(stretch -> stretch[1] > 1);
        ClosureLaw lane = Runs.tabulated(
                source.lane(this, ClosureOptions.Use.SOLVER, multiplied).closure());
        List<Corridor.Section> sections = sections(stretches, length, lane);
        List<Corridor.Ramp> ramps = ramps(sections, length, lane.capacity());

        Corridor corridor = new Corridor(sections, inflow, ramps);
        Runs.requireAffordable(lane.maxWaveSpeed(), corridor.steps(until), cells);
        corridor.advance(until);

        double[] places = places(sections);
        double[] densities = corridor.profile((closure, density) -> Math.max(0, density));
        plot.save(() -> Figure.inRows(
                2,
                Runs.spaceTime("speed", 0, length, until, places, speeds(new Corridor(sections, inflow, ramps))),
                new Panel("Density along the road", "x", "density")
                        .line("t = " + until, places, densities)
                        .dashed(
                                "critical",
                                places,
                                corridor.profile((closure, density) -> closure.criticalDensity()))));
        double arrived = until
                * (inflow + ramps.stream().mapToDouble(Corridor.Ramp::flow).sum());
        note("vehicles: " + arrived + " arrived = " + corridor.vehiclesExited() + " left + " + corridor.vehiclesOnRoad()
                + " on the road + " + corridor.vehiclesWaiting() + " waiting");
        printTable(
                "x,density,flux,speed",
                places,
                densities,
                corridor.profile(ClosureLaw::flux),
                corridor.profile(ClosureLaw::speed));
    }

    private static double[] stretch(String text) {
        String form = "LENGTH,LANES or LENGTH,LANES,LIMIT, all positive, with a whole number of lanes";
        double[] numbers = numbers("--section", text, form, 2, 3);
        require(
                Arrays.stream(numbers).allMatch(number -> number > 0) && numbers[1] == Math.rint(numbers[1]),
                "--section is '" + text + "' but must be " + form);
        return numbers;
    }

    /** Each section keeps its exact length, and gets its share of the cells, or at least one. */
    private List<Corridor.Section> sections(List<double[]> stretches, double length, ClosureLaw lane) {
        List<Corridor.Section> sections = new ArrayList<>();
        double end = 0;
        int used = 0;
        for (double[] stretch : stretches) {
            end += stretch[0];
            int after = stretches.size() - sections.size() - 1;
            int count = Math.max(1, Math.min((int) Math.round(cells * end / length), cells - after) - used);
            ClosureLaw closure = ClosureLaws.withLanes(lane, (int) stretch[1]);
            sections.add(new Corridor.Section(
                    stretch.length > 2 ? ClosureLaws.withSpeedLimit(closure, stretch[2]) : closure, stretch[0], count));
            used += count;
        }
        return sections;
    }

    /** A ramp is one lane wide, or as wide as its flow needs. Ramps into one cell become one. */
    private List<Corridor.Ramp> ramps(List<Corridor.Section> sections, double length, double laneCapacity) {
        Map<List<Integer>, Corridor.Ramp> ramps = new LinkedHashMap<>();
        for (String text : rampTexts) {
            String form =
                    "X,FLOW, with X at least 0 and under the length " + length + ", and a FLOW that is not negative";
            double[] ramp = numbers("--ramp", text, form, 2, 2);
            require(ramp[0] >= 0 && ramp[0] < length && ramp[1] >= 0, "--ramp is '" + text + "' but must be " + form);
            // A ramp on the edge of a cell joins the cell after it, whichever way the lengths round.
            double x = ramp[0] + 1e-12 * length;
            int section = 0;
            while (section + 1 < sections.size() && x >= sections.get(section).length()) {
                x -= sections.get(section++).length();
            }
            int count = sections.get(section).cells();
            int cell = Math.min(count - 1, (int) (x / sections.get(section).length() * count));
            ramps.merge(
                    List.of(section, cell),
                    new Corridor.Ramp(section, cell, ramp[1], Math.max(ramp[1], laneCapacity)),
                    (one, other) -> new Corridor.Ramp(
                            one.section(), cell, one.flow() + other.flow(), one.capacity() + other.capacity()));
        }
        return List.copyOf(ramps.values());
    }

    private static double[] places(List<Corridor.Section> sections) {
        DoubleStream.Builder places = DoubleStream.builder();
        double start = 0;
        for (Corridor.Section section : sections) {
            for (int cell = 0; cell < section.cells(); cell++) {
                places.add(start + (cell + 0.5) * section.length() / section.cells());
            }
            start += section.length();
        }
        return places.build().toArray();
    }

    /** The plot has a run of its own, so that its stops do not change the printed result. */
    private static DoubleFunction<double[]> speeds(Corridor corridor) {
        double[] now = {0};
        return time -> {
            corridor.advance(time - now[0]);
            now[0] = time;
            return corridor.profile(ClosureLaw::speed);
        };
    }
}
