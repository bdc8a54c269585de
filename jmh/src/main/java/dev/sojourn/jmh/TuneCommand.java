package dev.sojourn.jmh;

import dev.sojourn.jmh.suite.Tuner;
import dev.sojourn.jobs.BaseCommand;
import dev.sojourn.jobs.out.OutputFolder;
import dev.sojourn.jobs.out.Profile;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = "Measure block sizes and crossovers, and save them for later runs.",
        mixinStandardHelpOptions = true)
final class TuneCommand extends BaseCommand {
    @Option(names = "--out", paramLabel = "FILE", description = "The profile (default: $SOJOURN_PROFILE, or your own).")
    Path file = Profile.path();

    @Override
    public Integer call() {
        Path target = file.toAbsolutePath();
        try (OutputFolder folder = OutputFolder.open(target.resolveSibling(""))) {
            String profile = Profile.format(new Tuner(out()).run());
            folder.write(Map.of(String.valueOf(target.getFileName()), OutputFolder.text(profile)));
        }
        out().println("Wrote " + file
                + (file.equals(Profile.path()) ? "" : "; to use it, set " + Profile.VARIABLE + " to it"));
        return 0;
    }
}
