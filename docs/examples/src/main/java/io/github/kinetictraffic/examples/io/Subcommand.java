package io.github.kinetictraffic.examples.io;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share: their two streams, and the printing of tables. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class Subcommand implements Runnable {

    @Spec
    @Nullable
    CommandSpec spec;

    public final PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    public final boolean isGiven(String option) {
        return Objects.requireNonNull(spec).commandLine().getParseResult().hasMatchedOption(option);
    }

    /** Refuses those of some options that the user gave, since another takes their place. */
    public final void refuseBeside(String option, String... replaced) {
        for (String other : replaced) {
            require(!isGiven(other), "give " + option + " or " + other + ", not both");
        }
    }

    /** Reads an option's value as a list of numbers between commas. */
    public static double[] numbers(String option, String value, String form, int least, int most) {
        try {
            double[] numbers = Arrays.stream(value.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (numbers.length >= least
                    && numbers.length <= most
                    && Arrays.stream(numbers).allMatch(Double::isFinite)) {
                return numbers;
            }
        } catch (NumberFormatException e) {
            // The message below says it all.
        }
        throw new IllegalArgumentException(option + " is '" + value + "' but must be " + form);
    }

    public final void note(String message) {
        PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
        err.println(Messages.printable(message));
        err.flush();
    }

    /** Prints columns of equal length as CSV, with every digit. */
    public final void printTable(String header, double[]... columns) {
        printTable(out(), header, columns);
    }

    public static void printTable(PrintWriter out, String header, double[]... columns) {
        out.print(header + "\n");
        for (int row = 0; row < columns[0].length; row++) {
            for (int column = 0; column < columns.length; column++) {
                out.print(columns[column][row]);
                out.print(column + 1 < columns.length ? ',' : '\n');
            }
        }
    }

    public static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    public static void requireCount(String option, int value, int least, int most) {
        require(
                value >= least && value <= most,
                option + " is " + value + " but must be from " + least + " to " + most);
    }

    public static void requireTime(double until) {
        require(until >= 0 && Double.isFinite(until), "--until is " + until + " but must be finite and not negative");
    }
}
