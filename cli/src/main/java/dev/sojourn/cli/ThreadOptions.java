package dev.sojourn.cli;

import dev.sojourn.jobs.data.BadInputException;
import dev.sojourn.run.Execution;
import picocli.CommandLine.Option;

/** How many cores a command uses. */
final class ThreadOptions {
    private static final int MAX_THREADS = 4096;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    int threads = Runtime.getRuntime().availableProcessors();

    Execution execution() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads " + threads + ": give a number from 1 to " + MAX_THREADS);
        }
        return Execution.defaults().withThreads(threads);
    }
}
