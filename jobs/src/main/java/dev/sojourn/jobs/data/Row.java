package dev.sojourn.jobs.data;

import java.util.List;

/** The cells of one line of a table, which counts from 1. */
record Row(int line, List<String> cells) {
    int width() {
        return cells.size();
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
