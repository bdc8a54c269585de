package dev.sojourn.cli;

import dev.sojourn.internal.Text;
import dev.sojourn.jobs.BaseCommand;
import dev.sojourn.jobs.Plan;
import dev.sojourn.jobs.Terminal;
import dev.sojourn.jobs.check.JobCheck;
import dev.sojourn.jobs.out.OutputFolder;
import dev.sojourn.run.Execution;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Show a job as it was understood, with its baths and the memory that it needs.")
final class CheckCommand extends BaseCommand {
    @Mixin
    JobOptions job;

    @Mixin
    OutputOptions output;

    @Mixin
    ThreadOptions threads;

    @Override
    public Integer call() {
        Plan plan = job.plan();
        Execution execution = threads.execution();
        JobCheck check = new JobCheck(plan);
        check.lines().forEach(line -> out().println(Terminal.plain(line)));
        double bytes = plan.job().root().build(() -> plan.calculation().memoryBytes(execution.threads()));
        out().println();
        out().println("The run needs up to " + Text.bytes(bytes) + " of memory, of "
                + Text.bytes(execution.memoryLimit()) + " available.");
        summary().warnings(plan.job().warnings());
        List<String> plots = List.copyOf(check.plots().keySet());
        if (!plots.isEmpty()) {
            try (OutputFolder folder = output.open(job.name() + "-check", plots)) {
                folder.write(check.plots());
                summary().files(folder, plots);
            }
        }
        if (bytes > execution.memoryLimit()) {
            err().println("error: the run may not fit in memory; run names the setting to change");
            return Terminal.FAILED;
        }
        return 0;
    }

    private Summary summary() {
        return new Summary(out(), err());
    }
}
