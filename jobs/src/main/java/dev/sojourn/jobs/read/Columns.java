package dev.sojourn.jobs.read;

import dev.sojourn.jobs.Job;
import dev.sojourn.jobs.Section;
import dev.sojourn.jobs.data.BadInputException;
import dev.sojourn.jobs.data.DataTable;
import dev.sojourn.units.Dimension;
import dev.sojourn.units.Unit;
import java.util.List;
import java.util.stream.IntStream;

/** Picks the abscissa and the values among the columns of a bath's data file. */
final class Columns {
    /** Times printed with few digits may be this uneven, relative to their spacing. */
    private static final double UNEVEN = 0.05;

    /** Values at even times, {@code interval} atomic units apart. */
    static final class Signal {
        private final double[] values;
        private final double interval;

        Signal(double[] values, double interval) {
            this.values = values;
            this.interval = interval;
        }

        double[] values() {
            return values;
        }

        double interval() {
            return interval;
        }
    }

    private final Job job;
    private final Section section;
    private final DataTable table;
    private final String abscissa;

    /** Reads {@code file}, whose abscissa is a "time" or a "frequency". */
    Columns(Job job, Section section, String abscissa) {
        this.job = job;
        this.section = section;
        this.table = job.table(section, "file");
        this.abscissa = abscissa;
    }

    Unit xUnit(Dimension dimension) {
        String key = abscissa + "_unit";
        if (!section.has(key)) {
            if (table.isLammps()) {
                throw section.error(key, "is missing; LAMMPS counts lags in steps, so give its step, such as \"2 fs\"");
            }
            table.namedUnit()
                    .ifPresent(unit -> job.warn(table.name() + " mentions the unit " + unit + ", but is read in atomic"
                            + " units; set bath." + key + " and bath.value_unit"));
        }
        return section.unit(key, dimension);
    }

    /** Returns the two columns in the order of the file. */
    double[][] pairs() {
        String xKey = abscissa + "_column";
        if (table.width() < 2) {
            throw error(0, "has one column; give two, the " + abscissa + " and the value");
        }
        int x = index(xKey, table.isLammps() ? 1 : 0);
        int y = index("column", table.isLammps() ? 3 : Math.min(x + 1, table.width() - 1));
        if (x == y) {
            throw section.error("column", "is also the column of the " + abscissa + "; give another");
        }
        double[] xs = table.column(x);
        if (table.width() > (table.isLammps() ? 4 : 2) && !section.has("column")) {
            if (!section.has(xKey) && countsRows(xs)) {
                throw error(
                        0,
                        "the first of " + table.width() + " columns could be a row number; set bath." + xKey
                                + " and bath.column");
            }
            job.warn(table.name() + " has " + table.width() + " columns, and the values are taken from column "
                    + (y + 1) + "; set bath.column to choose");
        }
        return new double[][] {xs, table.column(y)};
    }

    /** Returns the two columns with the abscissa rising. */
    double[][] curve() {
        double[][] pairs = pairs();
        double[] x = pairs[0];
        int n = x.length;
        double direction = x[n - 1] < x[0] ? -1 : 1;
        for (int i = 0; i < n; i++) {
            if (x[i] < 0) {
                throw error(i, "the " + abscissa + " is negative; remove the rows below 0");
            }
            if (i > 0 && (x[i] - x[i - 1]) * direction <= 0) {
                throw error(i, "the " + abscissa + " repeats or is out of order; sort the rows and remove repeats");
            }
        }
        return direction > 0 ? pairs : new double[][] {reversed(x), reversed(pairs[1])};
    }

    /** Returns a time series, spaced by {@code interval} or by the file's own column of times. */
    Signal signal() {
        boolean timed = table.width() > 1 && (section.has("time_column") || rises(table.column(0)));
        if (section.has("interval") || !timed) {
            double interval = section.quantity("interval", Dimension.TIME);
            if (interval <= 0) {
                throw section.error("interval", "must be above 0; give the time between two rows");
            }
            return new Signal(table.column(index("column", timed ? 1 : 0)), interval);
        }
        double[][] pairs = pairs();
        double[] t = pairs[0];
        double spacing = (t[t.length - 1] - t[0]) / (t.length - 1);
        for (int i = 1; i < t.length; i++) {
            if (!(Math.abs(t[i] - t[i - 1] - (t[1] - t[0])) < UNEVEN * spacing)) {
                throw error(i, "the times are not evenly spaced here; fill the gap, or keep one stretch");
            }
        }
        return new Signal(pairs[1], xUnit(Dimension.TIME).toAtomic(spacing));
    }

    BadInputException error(int row, String problem) {
        return new BadInputException(table.name(), table.line(row), problem);
    }

    private int index(String key, int fallback) {
        if (section.isText(key)) {
            String name = section.text(key);
            List<String> header = table.header();
            return IntStream.range(0, header.size())
                    .filter(column -> header.get(column).equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> section.error(key, "is in no header of " + table.name() + "; give its number"));
        }
        int number = section.has(key) ? section.integer(key) : fallback + 1;
        if (number < 1 || number > table.width()) {
            throw section.error(key, "is " + number + "; give a column of " + table.name() + ", 1 to " + table.width());
        }
        return number - 1;
    }

    private static boolean countsRows(double[] x) {
        return (x[0] == 0 || x[0] == 1) && IntStream.range(0, x.length).allMatch(i -> x[i] == x[0] + i);
    }

    private static boolean rises(double[] x) {
        return x.length > 1 && IntStream.range(1, x.length).allMatch(i -> x[i] > x[i - 1]);
    }

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[values.length - 1 - i])
                .toArray();
    }
}
