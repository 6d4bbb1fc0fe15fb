package io.github.kinetictraffic.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.kinetictraffic.core.time.NotConvergedException;
import io.github.kinetictraffic.examples.columns.Refusal;
import io.github.kinetictraffic.examples.commands.CorridorCommand;
import io.github.kinetictraffic.examples.commands.DiagramCommand;
import io.github.kinetictraffic.examples.commands.EquilibriumCommand;
import io.github.kinetictraffic.examples.commands.FiguresCommand;
import io.github.kinetictraffic.examples.commands.FitCommand;
import io.github.kinetictraffic.examples.commands.RelaxCommand;
import io.github.kinetictraffic.examples.commands.RoadCommand;
import io.github.kinetictraffic.examples.commands.TableCommand;
import io.github.kinetictraffic.examples.io.Messages;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line. Results go to standard output; bad input gives its cause on standard error and status 2. */
@Command(
        name = "run",
        description = "Worked examples of the kinetic-traffic library.",
        versionProvider = Main.Version.class,
        subcommands = {
            DiagramCommand.class,
            EquilibriumCommand.class,
            RelaxCommand.class,
            FitCommand.class,
            RoadCommand.class,
            CorridorCommand.class,
            TableCommand.class,
            FiguresCommand.class
        })
public final class Main {

    private static final int BAD_INPUT = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the library's version.")
    boolean version;

    private Main() {}

    /** Reads the version that the build wrote beside this class. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream in = Objects.requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
                return new String[] {new String(in.readAllBytes(), UTF_8).strip()};
            }
        }
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), false, UTF_8);
    }

    /** Runs one command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler((problem, arguments) -> refuse(
                        err,
                        (args.length == 0
                                        ? "name a command: "
                                                + String.join(
                                                        ", ",
                                                        problem.getCommandLine()
                                                                .getSubcommands()
                                                                .keySet())
                                        : problem.getMessage())
                                + " (try --help)"))
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    if (problem instanceof Refusal) {
                        err.println("error: " + problem.getMessage());
                        return BAD_INPUT;
                    }
                    if (problem instanceof IllegalArgumentException || problem instanceof NotConvergedException) {
                        return refuse(err, String.valueOf(problem.getMessage()));
                    }
                    throw problem;
                });
        int status;
        try {
            status = line.execute(args);
        } catch (OutOfMemoryError e) {
            status = refuse(err, "out of memory; ask for less, or give Java more, as in JDK_JAVA_OPTIONS=-Xmx4g");
        }
        err.flush();
        return out.checkError() ? 1 : status;
    }

    private static int refuse(PrintWriter err, String message) {
        err.println("error: " + Messages.printable(message));
        return BAD_INPUT;
    }
}
