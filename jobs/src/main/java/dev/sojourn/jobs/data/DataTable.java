package dev.sojourn.jobs.data;

import dev.sojourn.jobs.data.Numerals.Mark;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of a user's data file. Columns count from 0, and empty ones do not count. */
public final class DataTable {
    private static final Pattern UNIT =
            Pattern.compile("(?i)[(\\[]\\s*(cm\\W{0,3}[1¹]|1/cm|m?eV|[fpn]s|THz|k(cal|J)/mol)\\s*[)\\]]");

    private final String name;
    private final List<Row> rows;
    private final List<Row> headers;
    private final boolean lammps;
    private final int[] filled;
    private final Mark mark;

    DataTable(String name, List<Row> rows, List<Row> headers, boolean semicolons, boolean lammps) {
        this.name = name;
        this.rows = rows;
        this.headers = headers;
        this.lammps = lammps;
        this.filled = IntStream.range(
                        0, rows.stream().mapToInt(Row::width).max().orElse(0))
                .filter(column ->
                        rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .toArray();
        this.mark = decimalMark(semicolons);
    }

    /** Reads a table, or says where and why it is ambiguous. */
    public static DataTable parse(String name, byte[] bytes) {
        return TableParser.parse(name, TextFiles.decode(name, bytes));
    }

    public String name() {
        return name;
    }

    public int width() {
        return filled.length;
    }

    /** Tells whether this is a block of LAMMPS's {@code fix ave/correlate}: index, lag, samples, values. */
    public boolean isLammps() {
        return lammps;
    }

    /** Returns the line of the file that holds a row. */
    public int line(int row) {
        return rows.get(row).line();
    }

    /** Returns the columns' names, from the nearest header or comment that has one for each; empty if none has. */
    public List<String> header() {
        return headers.stream()
                .filter(names -> names.width() == filled[width() - 1] + 1)
                .max(Comparator.comparingInt(Row::line))
                .map(names -> IntStream.of(filled).mapToObj(names::cell).toList())
                .orElse(List.of());
    }

    /** Returns a unit that the headers or comments name in brackets. */
    public Optional<String> namedUnit() {
        return headers.stream()
                .map(row -> UNIT.matcher(String.join(" ", row.cells())))
                .filter(Matcher::find)
                .map(found -> found.group(1))
                .findFirst();
    }

    /** Returns the finite numbers of a column. */
    public double[] column(int column) {
        int place = filled[column];
        boolean marked = rows.stream().anyMatch(row -> Numerals.mark(row.cell(place)) == mark);
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            String cell = rows.get(i).cell(place);
            values[i] = Numerals.parse(cell, mark);
            boolean grouped = cell.indexOf(mark == Mark.COMMA ? '.' : ',') >= 0;
            if (!Double.isFinite(values[i]) || (grouped && !marked)) {
                throw new BadInputException(name, line(i), "column " + (column + 1) + " " + complaint(cell));
            }
        }
        return values;
    }

    private String complaint(String cell) {
        if (cell.isEmpty()) {
            return "is empty; fill it in, or start the line with # if it is not data";
        }
        if (Numerals.isNumeric(cell) && !Double.isInfinite(Numerals.parse(cell, mark))) {
            return "has " + BadInputException.quote(cell)
                    + ", whose decimal mark is in doubt; use one decimal mark throughout, and no thousands separators";
        }
        return "has " + BadInputException.quote(cell)
                + ", which is not a finite number; correct it, or start the line with # if it is not data";
    }

    private Mark decimalMark(boolean semicolons) {
        boolean anyComma = false;
        for (Row row : rows) {
            for (String cell : row.cells()) {
                Mark shown = Numerals.mark(cell);
                if (shown != Mark.UNKNOWN) {
                    return shown;
                }
                anyComma |= cell.indexOf(',') >= 0;
            }
        }
        return semicolons && anyComma ? Mark.COMMA : Mark.POINT;
    }
}
