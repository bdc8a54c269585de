package dev.sojourn.cli;

import dev.sojourn.internal.Text;
import dev.sojourn.jobs.JobFile;
import dev.sojourn.jobs.Plan;
import dev.sojourn.jobs.out.OutputFolder;
import dev.sojourn.jobs.out.ResultFiles;
import dev.sojourn.jobs.read.Methods;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run a job.")
final class RunCommand implements Runnable {
    @Parameters
    Path job;

    @Option(names = "--out")
    Path out = Path.of("results");

    @Option(names = "--set")
    List<String> set = new ArrayList<>();

    @Option(names = "--threads")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--force")
    boolean force;

    @Override
    public void run() {
        Plan plan = Methods.read(JobFile.load(job).with(set));
        try (OutputFolder folder = OutputFolder.open(out)) {
            if (!force) {
                folder.refuseToReplace(List.of(ResultFiles.RESULT));
            }
            Instant start = Instant.now();
            Result result = plan.run(Execution.defaults().withThreads(threads));
            ResultFiles.Timing timing = ResultFiles.Timing.since(start, threads);
            ResultFiles.write(folder, plan, result, timing);
            System.out.println(Text.number(timing.seconds()) + " s " + result.backend() + " " + result.diagnostics()
                    + " " + result.warnings());
        }
    }
}
