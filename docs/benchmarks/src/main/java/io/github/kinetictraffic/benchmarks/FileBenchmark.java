package io.github.kinetictraffic.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The whole fit command, from the file to the printed result, in a 512 MB heap. */
@State(Scope.Thread)
@Fork(jvmArgsPrepend = "-Xmx512m")
public class FileBenchmark {

    @Param({"200000", "2000000"})
    int rows;

    private Path file = Path.of("");

    @Setup
    public void write() throws IOException {
        file = Files.createTempFile("detector", ".csv");
        double[] densities = Workloads.densities(rows, 1);
        double[] speeds = Workloads.speeds(densities);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("Flow,Speed,Density\n");
            for (int row = 0; row < rows; row++) {
                out.write((int) (densities[row] * speeds[row]) + "," + (float) speeds[row] + ","
                        + (float) densities[row] + "\n");
            }
        }
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public String fit() {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        if (io.github.kinetictraffic.examples.Main.run(out, out, "fit", file.toString()) != 0) {
            throw new IllegalStateException(text.toString());
        }
        return text.toString();
    }
}
