package io.github.kinetictraffic.benchmarks;

import io.github.kinetictraffic.analytic.closure.ClosureLaws;
import io.github.kinetictraffic.analytic.closure.NetworkClosure;
import io.github.kinetictraffic.core.ClosureLaw;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** What a network's closures retain, from the heap in use with and without 100,000 of them. JMH can only count what is allocated. */
final class Footprint {
    private Footprint() {}

    /** Returns the bytes of each kind of closure, by the name of its row. */
    static Map<String, Double> measure() {
        NetworkBenchmark network = new NetworkBenchmark();
        ClosureLaw table = NetworkBenchmark.ready(Workloads.table(0.37, 0.21));
        CityBenchmark city = new CityBenchmark();
        city.build();
        List<ClosureLaw> cells = city.byCell(city.links);
        return Map.of(
                "bytes_per_cell_of_a_network", bytesOf(() -> NetworkClosure.of(cells)) / cells.size(),
                "bytes_per_city_link_of_the_largest_kind",
                        Arrays.stream(CityBenchmark.KINDS)
                                .mapToDouble(kind -> bytesOfEach(new CityBenchmark(kind)::link))
                                .max()
                                .orElseThrow(),
                "bytes_per_link", bytesOfEach(network::link),
                "bytes_per_link_limited",
                        bytesOfEach(
                                i -> ClosureLaws.withFlowLimit(ClosureLaws.withSpeedLimit(network.link(i), 25), 500)),
                "bytes_per_link_of_a_table", bytesOfEach(i -> ClosureLaws.withLanes(table, 2 + i % 4)));
    }

    private static double bytesOfEach(IntFunction<ClosureLaw> closure) {
        ClosureLaw[] kept = new ClosureLaw[NetworkBenchmark.LINKS];
        return bytesOf(() -> {
                    Arrays.setAll(kept, i -> NetworkBenchmark.ready(closure.apply(i)));
                    return kept;
                })
                / kept.length;
    }

    private static double bytesOf(Supplier<Object> maker) {
        long before = heapInUse();
        Object made = maker.get();
        try {
            return (double) (heapInUse() - before);
        } finally {
            Reference.reachabilityFence(made);
            Reference.reachabilityFence(maker);
        }
    }

    /** One collection can leave garbage in regions that it finds dense enough. */
    private static long heapInUse() {
        for (int round = 0; round < 4; round++) {
            System.gc();
        }
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
