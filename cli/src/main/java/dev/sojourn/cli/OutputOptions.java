package dev.sojourn.cli;

import dev.sojourn.jobs.out.OutputFolder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command writes. */
final class OutputOptions {
    static final Path DEFAULT_PARENT = Path.of("results");

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Replace what an earlier run wrote there.")
    boolean force;

    /** Opens {@code --out}, or a new folder {@code results/name}, and checks that none of these files would be lost. */
    OutputFolder open(String name, List<String> files) {
        OutputFolder folder = out == null ? OutputFolder.fresh(DEFAULT_PARENT, name) : OutputFolder.open(out);
        return folder.checked(() -> folder.refuseToReplace(force ? List.of() : files));
    }
}
