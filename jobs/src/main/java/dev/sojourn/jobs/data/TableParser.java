package dev.sojourn.jobs.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the rows of numbers in a file, among its comments, titles and headers. */
final class TableParser {
    static final int MAX_ROWS = 5_000_000;
    static final int MAX_LINE = 100_000;

    /** Enough lines to tell the separator by. */
    private static final int SAMPLE = 200;

    /** A spreadsheet's #N/A or #DIV/0! is a bad cell, and no comment. */
    private static final Pattern COMMENT = Pattern.compile("\\s*(?!\"?#(N/A|NV|[A-Z/0]{3,8}[!?]))(\"?[#!%@]|//)");

    private static final Pattern TRAILING_COMMENT = Pattern.compile("[\\s,;](#|!(?!\\S*\")|//)");

    /** What LAMMPS writes above each block of {@code fix ave/correlate/long}. */
    private static final Pattern NEW_BLOCK = Pattern.compile("# Timestep: \\d+\\s*");

    private record Line(int number, String text) {}

    private final String name;
    private final List<Line> lines = new ArrayList<>();
    private final List<Line> notes = new ArrayList<>();

    private TableParser(String name) {
        this.name = name;
    }

    static DataTable parse(String name, String text) {
        TableParser parser = new TableParser(name);
        parser.collect(text.replace('−', '-').replace('\u00A0', ' ').replace('\u202F', ' '));
        return parser.table();
    }

    private void collect(String text) {
        int number = 0;
        int endOfSet = 0;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            number++;
            if (line.length() > MAX_LINE || lines.size() > MAX_ROWS) {
                throw new BadInputException(
                        name,
                        number,
                        "a table may have " + MAX_ROWS + " rows of " + MAX_LINE + " characters; thin or split it");
            }
            if (NEW_BLOCK.matcher(line).matches()) {
                lines.clear();
            } else if (COMMENT.matcher(line).lookingAt()) {
                notes.add(new Line(number, line.replaceFirst("^\\s*[#!%@/]+", "")));
            } else if (line.strip().equals("&")) {
                endOfSet = number;
            } else if (!line.chars().allMatch(c -> c <= ' ' || ",;|\"".indexOf(c) >= 0)) {
                if (endOfSet > 0) {
                    throw new BadInputException(
                            name, endOfSet, "a second data set follows this &; keep only the one that you want");
                }
                lines.add(new Line(number, withoutComment(line)));
            }
        }
    }

    private static String withoutComment(String line) {
        boolean possible = line.indexOf('#') >= 0 || line.indexOf('!') >= 0 || line.indexOf('/') >= 0;
        return possible ? TRAILING_COMMENT.split(line, 2)[0] : line;
    }

    private DataTable table() {
        Separator separator = Separator.of(lines.subList(Math.max(0, lines.size() - SAMPLE), lines.size()).stream()
                .map(Line::text)
                .toList());
        List<Row> all = lines.stream()
                .map(line -> new Row(line.number, separator.split(line.text)))
                .toList();
        int first = firstDataRow(all);
        List<Row> rows = all.subList(first, all.size());
        notes.addAll(lines.subList(0, first));
        boolean lammps = startsBlock(rows, 0);
        if (lammps) {
            rows = lastBlock(rows);
        } else if (rows.size() > 1 && rows.get(0).width() == 1 && rows.get(1).width() > 1) {
            rows = withoutCount(rows);
        }
        int top = rows.get(0).line();
        List<Line> above = notes.stream().filter(note -> note.number < top).toList();
        List<Row> headers = above.stream()
                .map(note -> new Row(note.number, separator.split(note.text)))
                .toList();
        checkWidths(rows, separator, first > 0 ? all.get(first - 1).width() : 0);
        return new DataTable(name, rows, headers, separator == Separator.SEMICOLON, lammps);
    }

    /** Skips titles and headers, but not a first row of data that has a slip in it. */
    private int firstDataRow(List<Row> all) {
        int first = 0;
        while (first < all.size() && !isData(all.get(first))) {
            first++;
        }
        if (first == all.size()) {
            throw new BadInputException(name + ": has no rows of numbers; give one row a line, with the columns"
                    + " separated by spaces, tabs, commas or semicolons");
        }
        for (Row row : all.subList(0, first)) {
            boolean startsLikeData = row.cells().stream().anyMatch(Numerals::isNumeric)
                    || row.cells().stream().allMatch(cell -> cell.matches("[+-]?\\.?\\d.*"));
            if (startsLikeData && row.width() == all.get(first).width()) {
                throw new BadInputException(
                        name, row.line(), "mixes numbers and text; correct it, or start it with # if it is a title");
            }
        }
        return first;
    }

    private static boolean isData(Row row) {
        long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
        long numeric = row.cells().stream().filter(Numerals::isNumeric).count();
        return numeric > 0 && (numeric == filled || (numeric >= 2 && 2 * numeric > filled));
    }

    /** Recognises {@code fix ave/correlate}: a line "timestep count", then rows "index lag samples values". */
    private static boolean startsBlock(List<Row> rows, int at) {
        Row head = rows.get(at);
        return head.width() == 2
                && head.cell(0).matches("\\d+")
                && head.cell(1).matches("\\d{1,8}")
                && at + 1 < rows.size()
                && rows.get(at + 1).width() >= 4
                && rows.get(at + 1).cells().subList(0, 2).equals(List.of("1", "0"));
    }

    private List<Row> lastBlock(List<Row> rows) {
        int head = rows.size() - 1;
        while (rows.get(head).width() != 2) {
            head--;
        }
        List<Row> block = rows.subList(head + 1, rows.size());
        if (!startsBlock(rows, head) || Integer.parseInt(rows.get(head).cell(1)) != block.size()) {
            throw new BadInputException(
                    name,
                    rows.get(head).line(),
                    "the last LAMMPS block is incomplete; delete it to use the one before");
        }
        List<Row> sampled =
                block.stream().filter(row -> !row.cell(2).equals("0")).toList();
        if (sampled.isEmpty()) {
            throw new BadInputException(name, rows.get(head).line(), "the last LAMMPS block has no samples; delete it");
        }
        return sampled;
    }

    private List<Row> withoutCount(List<Row> rows) {
        if (!rows.get(0).cell(0).equals(Integer.toString(rows.size() - 1))) {
            throw new BadInputException(
                    name,
                    rows.get(0).line(),
                    "has one number, which is not the count of the " + (rows.size() - 1)
                            + " rows below; complete it, or start it with #");
        }
        return rows.subList(1, rows.size());
    }

    /** Between spaces or commas, a missing or extra cell would shift the columns unseen. */
    private void checkWidths(List<Row> rows, Separator separator, int headerWidth) {
        if (separator != Separator.SPACE && separator != Separator.COMMA) {
            return;
        }
        Row top = rows.get(0);
        boolean wholeNumbers =
                rows.stream().allMatch(row -> row.cells().stream().noneMatch(cell -> cell.contains(".")));
        if (separator == Separator.COMMA && wholeNumbers && top.width() > 2 && top.width() != headerWidth) {
            throw new BadInputException(
                    name,
                    top.line(),
                    "the commas could be separators or decimal commas; separate the columns by semicolons, or add a"
                            + " header");
        }
        for (Row row : rows) {
            boolean named = separator == Separator.COMMA && row.width() <= headerWidth;
            if (row.width() != top.width() && !named) {
                throw new BadInputException(
                        name,
                        row.line(),
                        "has " + row.width() + " columns where line " + top.line() + " has " + top.width()
                                + "; correct it, or start it with # if it is not data");
            }
        }
    }
}
