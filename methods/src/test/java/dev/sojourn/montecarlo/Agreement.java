package dev.sojourn.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.run.Column;
import dev.sojourn.run.Result;
import java.util.Arrays;

/** Comparisons of sampled results. */
public final class Agreement {
    private Agreement() {}

    /**
     * Asserts that the reference's columns agree within a tolerance plus four standard errors, and that the errors are small
     * enough for this to mean something.
     */
    public static void assertAgrees(Result found, Result reference, double tolerance, double largestError) {
        for (Column column : reference.table().columns()) {
            assertAgrees(found.column(column.name()), column, tolerance, largestError);
        }
    }

    public static void assertAgrees(Column found, Column reference, double tolerance, double largestError) {
        for (int row = 0; row < reference.size(); row++) {
            double error = Math.hypot(error(found, row), error(reference, row));
            assertThat(error).as("the error of %s in row %d", found.name(), row).isLessThanOrEqualTo(largestError);
            assertThat(found.get(row))
                    .as("%s in row %d", found.name(), row)
                    .isCloseTo(reference.get(row), within(tolerance + 4 * error));
        }
    }

    /** Returns the largest difference between two results, whatever their errors. */
    public static double distance(Result found, Result reference) {
        double largest = 0;
        for (Column column : reference.table().columns()) {
            for (int row = 0; row < column.size(); row++) {
                largest = Math.max(largest, Math.abs(found.column(column.name()).get(row) - column.get(row)));
            }
        }
        return largest;
    }

    public static double largestError(Column column) {
        return Arrays.stream(column.errors().orElseThrow()).max().orElseThrow();
    }

    private static double error(Column column, int row) {
        return column.errors().map(errors -> errors[row]).orElse(0.0);
    }
}
