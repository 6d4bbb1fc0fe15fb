package io.github.kinetictraffic.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one command printed, and its exit status. */
record Outcome(int status, String out, String err) {

    /** Runs a command given as words between spaces, followed by arguments that may hold spaces. */
    static Outcome of(String command, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(
                        Pattern.compile(" ").splitAsStream(command),
                        Stream.of(more).map(String::valueOf))
                .toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Outcome(status, out.toString(), err.toString());
    }

    double[][] table(String header) {
        assertThat(status).as(err).isZero();
        assertThat(out).startsWith(header + "\n");
        return out.lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    Map<String, String> fields() {
        assertThat(status).as(err).isZero();
        Map<String, String> fields = new LinkedHashMap<>();
        out.lines().map(line -> line.split(": ", 2)).forEach(parts -> fields.put(parts[0], parts[1]));
        return fields;
    }

    double number(String name) {
        return Double.parseDouble(fields().get(name));
    }
}
