package dev.sojourn.jobs.out;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import dev.sojourn.jobs.DisplayUnits;
import dev.sojourn.jobs.Plan;
import dev.sojourn.jobs.data.BadInputException;
import dev.sojourn.jobs.out.OutputFolder.Content;
import dev.sojourn.jobs.plot.TablePlot;
import dev.sojourn.run.Result;
import dev.sojourn.run.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files of a finished run: its tables, their plots, and the record {@code run.json}. */
public final class ResultFiles {
    public static final int FORMAT = 1;
    public static final String RESULT = "result.csv";
    public static final String RECORD = "run.json";

    private ResultFiles() {}

    /** When a run began, how long it took, and on how many threads. */
    public record Timing(Instant started, Duration elapsed, int threads) {
        public static Timing since(Instant started, int threads) {
            return new Timing(started, Duration.between(started, Instant.now()), threads);
        }

        public double seconds() {
            return (double) elapsed.toNanos() / 1e9;
        }
    }

    /** Writes a run's files, removes those of the run that it replaces, and returns their names. */
    public static List<String> write(OutputFolder folder, Plan plan, Result result, Timing timing) {
        Map<String, Content> files = new LinkedHashMap<>();
        DisplayUnits units = plan.job().units();
        result.extras().forEach((name, table) -> add(files, name + ".csv", name + ".svg", plan.title(), table, units));
        add(files, RESULT, "plot.svg", plan.title(), result.table(), units);
        List<String> names = List.copyOf(files.keySet());
        List<String> stale = filesOfEarlierRun(folder);
        files.put(RECORD, OutputFolder.text(Json.format(record(plan, result, timing, names))));
        folder.write(files);
        stale.stream().filter(name -> !names.contains(name)).forEach(folder::delete);
        return List.copyOf(files.keySet());
    }

    private static void add(
            Map<String, Content> files, String csv, String svg, String title, Table table, DisplayUnits units) {
        files.put(csv, OutputFolder.text(out -> Sheet.write(Sheet.of(table, units), out)));
        TablePlot.svg(title, table, units).ifPresent(plot -> files.put(svg, OutputFolder.text(plot)));
    }

    private static Map<String, Object> record(Plan plan, Result result, Timing timing, List<String> files) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put(Json.FORMAT, FORMAT);
        record.put("version", Machine.version());
        record.put("job", plan.job().resolved());
        record.put("fingerprint", Fingerprint.of(plan.job()));
        if (plan.job().resolved().get("sampling") instanceof Map<?, ?> sampling
                && sampling.get("seed") instanceof Long seed) {
            record.put("seed", seed);
        }
        record.put("simd", Machine.simd(result.backend()));
        record.put("blas", Machine.blas());
        record.put("jvm", Machine.jvm());
        record.put("threads", timing.threads());
        record.put("started", timing.started().toString());
        record.put("seconds", timing.seconds());
        record.put("diagnostics", result.diagnostics());
        record.put("warnings", result.warnings());
        record.put("files", files);
        return record;
    }

    private static List<String> filesOfEarlierRun(OutputFolder folder) {
        try {
            return folder.has(RECORD)
                            && Json.read(folder.path().resolve(RECORD), FORMAT).get("files") instanceof JsonArray names
                    ? names.asList().stream()
                            .filter(JsonElement::isJsonPrimitive)
                            .map(JsonElement::getAsString)
                            .filter(name -> name.matches("[\\w-]+\\.(csv|svg)"))
                            .toList()
                    : List.of();
        } catch (BadInputException unreadable) {
            return List.of();
        }
    }
}
