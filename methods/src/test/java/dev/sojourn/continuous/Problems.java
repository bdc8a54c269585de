package dev.sojourn.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.exact.Exact;
import dev.sojourn.run.Column;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.Table;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Small problems, and comparisons of their results. */
public final class Problems {
    public static final String QUARTIC = "x^2 - 0.1*x^3 + 0.1*x^4";
    /** Small runs would otherwise stay on the scalar kernels. */
    public static final Execution BEST = Execution.defaults().withBackend(Backend.best());

    public static final Execution SCALAR = Execution.defaults().withBackend(Backend.SCALAR);

    private Problems() {}

    /** Names the coordinates x, y and z, as many as there are masses. */
    public static Model model(String potential, double... masses) {
        return Model.of(List.of("x", "y", "z").subList(0, masses.length), masses, formula(potential));
    }

    public static Formula formula(String text) {
        return Formula.parse(text, "x", "y", "z", "p_x", "p_y", "p_z");
    }

    public static Observable expectation(String b) {
        return new Observable.Expectation(formula(b));
    }

    public static Observable correlation(String a, String b) {
        return new Observable.Correlation(formula(a), formula(b));
    }

    public static double[] array(double... values) {
        return values;
    }

    /** Solves a problem on a grid from −half to half. */
    public static Result exactly(Problem problem, int points, double half) {
        int d = problem.model().dimension();
        return Exact.of(
                        problem,
                        IntStream.range(0, d).map(k -> points).toArray(),
                        IntStream.range(0, d).mapToDouble(k -> -half).toArray(),
                        IntStream.range(0, d).mapToDouble(k -> half).toArray())
                .run();
    }

    /** Asserts that every sampled column agrees within 4.5 joint standard errors, none of which exceeds a limit. */
    public static void assertAgree(Table found, Table expected, double largestError, double tolerance) {
        List<Column> sampled = found.columns().stream()
                .filter(column -> column.errors().isPresent())
                .toList();
        assertThat(sampled).isNotEmpty();
        for (Column column : sampled) {
            Column other = expected.column(column.name());
            double[] errors = column.errors().orElseThrow();
            double[] otherErrors = other.errors().orElse(new double[errors.length]);
            for (int row = 0; row < errors.length; row++) {
                double error = Math.hypot(errors[row], otherErrors[row]);
                assertThat(error)
                        .as("error of %s in row %d", column.name(), row)
                        .isLessThan(largestError);
                assertThat(column.get(row))
                        .as("%s in row %d", column.name(), row)
                        .isCloseTo(other.get(row), within(tolerance + 4.5 * error));
            }
        }
    }

    public static Table curve(TimeGrid time, String name, DoubleUnaryOperator f) {
        return new Table(
                Table.Layout.CURVES,
                name,
                List.of(Column.of(name, Arrays.stream(time.times()).map(f).toArray())));
    }
}
