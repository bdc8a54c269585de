package dev.sojourn.jobs.converge;

import dev.sojourn.jobs.Plan;
import dev.sojourn.jobs.out.ResultFiles;
import dev.sojourn.run.Column;
import dev.sojourn.run.Result;
import java.util.Arrays;
import java.util.List;

/** One finished run of a convergence study. */
record Trial(Plan plan, Result result, ResultFiles.Timing timing) {
    double largestStandardError() {
        return values().stream()
                .flatMapToDouble(column -> Arrays.stream(errors(column)))
                .max()
                .orElse(0);
    }

    /** Returns the largest change in any value, less {@code sigmas} standard errors of that change. */
    double distance(Trial other, double sigmas) {
        double largest = 0;
        for (Column column : values()) {
            Column twin = other.result.column(column.name());
            double[] errors = errors(column);
            double[] twinErrors = errors(twin);
            for (int row = 0; row < Math.min(column.size(), twin.size()); row++) {
                double noise = sigmas * Math.hypot(errors[row], twinErrors[row]);
                largest = Math.max(largest, Math.abs(column.get(row) - twin.get(row)) - noise);
            }
        }
        return largest;
    }

    private List<Column> values() {
        return result.table().columns().subList(1, result.table().columns().size());
    }

    private static double[] errors(Column column) {
        return column.errors().orElse(new double[column.size()]);
    }
}
