package dev.sojourn.simd.formula;

/** Text that is not a formula. The message shows the place with a caret. */
public final class FormulaException extends IllegalArgumentException {
    /** Characters shown on each side of the caret. */
    private static final int CONTEXT = 40;

    private final int position;

    FormulaException(String problem, String text, int position) {
        super(problem + excerpt(text, position));
        this.position = position;
    }

    /** Returns the index in the text at which the fault was found. */
    public int position() {
        return position;
    }

    private static String excerpt(String text, int position) {
        int lineStart = text.lastIndexOf('\n', position - 1) + 1;
        int newline = text.indexOf('\n', position);
        int lineEnd = newline < 0 ? text.length() : newline;
        int start = Math.max(lineStart, position - CONTEXT);
        int end = Math.min(lineEnd, position + CONTEXT);
        String before = start > lineStart ? "..." : "";
        String shown = text.substring(start, end).replaceAll("\\p{Cc}", " ");
        return "\n    " + before + shown + (end < lineEnd ? "..." : "") + "\n    "
                + " ".repeat(before.length() + position - start) + "^";
    }
}
