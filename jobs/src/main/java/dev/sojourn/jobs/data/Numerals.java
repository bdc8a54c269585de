package dev.sojourn.jobs.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as spreadsheets and Fortran programs write them, with a decimal point or a decimal comma. */
final class Numerals {
    /** What a numeral shows of its file's decimal mark. */
    enum Mark {
        POINT,
        COMMA,
        /** No mark, or one that could as well group thousands, as in 1,250. */
        UNKNOWN
    }

    /** Fortran drops the letter of a three-digit exponent. */
    private static final Pattern NUMERAL =
            Pattern.compile("([+-]?)([\\d.,]{1,400})(?:[EeDdQq]([+-]?\\d{1,4})|(?<=[.,]\\d{1,30})([+-]\\d{3}))?");

    private static final Pattern WITH_POINT = Pattern.compile("(\\d*|[1-9]\\d{0,2}(,\\d{3})+)(\\.\\d*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("(\\d*|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d+)?");

    private Numerals() {}

    static boolean isNumeric(String cell) {
        return !Double.isNaN(parse(cell, Mark.POINT)) || !Double.isNaN(parse(cell, Mark.COMMA));
    }

    static Mark mark(String cell) {
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
            return Mark.UNKNOWN;
        }
        boolean point = !Double.isNaN(parse(cell, Mark.POINT));
        return point == !Double.isNaN(parse(cell, Mark.COMMA)) ? Mark.UNKNOWN : point ? Mark.POINT : Mark.COMMA;
    }

    /** Returns the value under a decimal mark, or NaN if the cell is not a number under it. */
    static double parse(String cell, Mark mark) {
        if (mark == Mark.POINT && isPlain(cell)) {
            return Double.parseDouble(cell);
        }
        Matcher numeral = NUMERAL.matcher(cell);
        if (!numeral.matches()) {
            return Double.NaN;
        }
        String digits = numeral.group(2);
        String exponent = numeral.group(3) != null ? numeral.group(3) : numeral.group(4);
        String grouping = mark == Mark.COMMA ? "." : ",";
        if (!(mark == Mark.COMMA ? WITH_COMMA : WITH_POINT).matcher(digits).matches()
                || digits.equals(".")
                || (exponent != null && digits.contains(grouping))) {
            return Double.NaN;
        }
        String plain = digits.replace(grouping, "").replace(',', '.');
        return Double.parseDouble(numeral.group(1) + plain + (exponent == null ? "" : "e" + exponent));
    }

    /** Recognises the usual form, [sign]digits[.digits][e[sign]digits], several times faster than the patterns do. */
    private static boolean isPlain(String cell) {
        int end = afterInteger(cell, 0);
        if (end > 0 && cell.startsWith(".", end)) {
            end = afterDigits(cell, end + 1);
        }
        if (end > 0 && cell.regionMatches(true, end, "e", 0, 1)) {
            end = afterInteger(cell, end + 1);
        }
        return end > 0 && end == cell.length();
    }

    /** Returns the end of the signed whole number at a place, or −1 if there is none. */
    private static int afterInteger(String cell, int at) {
        int start = cell.startsWith("-", at) || cell.startsWith("+", at) ? at + 1 : at;
        int end = afterDigits(cell, start);
        return end > start ? end : -1;
    }

    private static int afterDigits(String cell, int start) {
        int end = start;
        while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
