package dev.sojourn.cli;

import dev.sojourn.jobs.Terminal;
import dev.sojourn.jobs.out.Machine;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code sojourn} command. */
@Command(
        name = "sojourn",
        description = "Quantum dynamics of molecules in an environment.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExit status: 0 done, 1 a check or the run failed, 2 bad input.",
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            ConvergeCommand.class,
            MergeCommand.class,
            ValidateCommand.class,
            SuiteCommands.Bench.class,
            SuiteCommands.Tune.class,
            InfoCommand.class,
            CompletionCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(Terminal.out(), Terminal.err(), args));
    }

    /** Runs a command line, and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        return Terminal.execute(new Main(), out, err, args);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"sojourn " + Machine.version()};
        }
    }
}
