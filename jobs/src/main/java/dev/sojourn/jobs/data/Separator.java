package dev.sojourn.jobs.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What stands between the cells of a table. */
enum Separator {
    SEMICOLON(';'),
    BAR('|'),
    TAB('\t'),
    COMMA(','),
    SPACE(' ');

    /** Fixed-width Fortran output leaves no space before a minus sign. */
    private static final Pattern RUN_TOGETHER = Pattern.compile("(?<=\\d[EeDd][+-]\\d\\d)(?=-\\d?\\.)");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** Finds the separator that splits most of these lines into the most numbers. Earlier ones win a tie. */
    static Separator of(List<String> lines) {
        Separator best = SPACE;
        long most = 0;
        for (Separator candidate : values()) {
            long score = lines.stream().mapToLong(candidate::score).sum();
            if (score > most) {
                best = candidate;
                most = score;
            }
        }
        // Programs mix tabs and spaces freely; only spreadsheets leave a cell empty.
        return best == TAB && lines.stream().allMatch(line -> TAB.score(line) <= SPACE.score(line) && evenly(line))
                ? SPACE
                : best;
    }

    private static boolean evenly(String line) {
        return TAB.split(line).stream().filter(cell -> !cell.isEmpty()).count()
                == SPACE.split(line).size();
    }

    /** Scores 1 for a line with two or more numbers, and 2 if it has nothing else. */
    private int score(String line) {
        List<String> cells = split(line);
        long numbers = cells.stream().filter(Numerals::isNumeric).count();
        return numbers < 2
                ? 0
                : numbers < cells.stream().filter(cell -> !cell.isEmpty()).count() ? 1 : 2;
    }

    /** Splits a line outside double quotes, trims the cells, and drops empty ones at the end. */
    List<String> split(String line) {
        String text = this == SPACE && line.indexOf('-') >= 0
                ? RUN_TOGETHER.matcher(line).replaceAll(" ")
                : line;
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : mark;
            if (c == '"') {
                quoted = !quoted;
            } else if (i == text.length() || (!quoted && (c == mark || (this == SPACE && c == '\t')))) {
                if (this != SPACE || cell.length() > 0) {
                    cells.add(cell.toString().strip());
                }
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
