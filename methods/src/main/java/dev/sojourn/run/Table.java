package dev.sojourn.run;

import java.util.List;

/**
 * Columns of equal length.
 *
 * @param layout how the rows are arranged
 * @param quantity what the values are, as the label of a plot's axis
 * @param columns the columns, those that identify a row first
 */
public record Table(Layout layout, String quantity, List<Column> columns) {
    /** How the rows of a table are arranged. */
    public enum Layout {
        /** The first column is the abscissa of the others. */
        CURVES,
        /** The first two columns run over a rectangular grid, and the third is a height above it. */
        MAP,
        /** Rows that are not plotted. */
        LIST
    }

    /** Checks that the columns are equally long. */
    public Table {
        columns = List.copyOf(columns);
        if (columns.stream().mapToInt(Column::size).distinct().count() != 1) {
            throw new IllegalArgumentException("A table needs one or more columns of equal length");
        }
    }

    /** Returns the number of rows. */
    public int rows() {
        return columns.get(0).size();
    }

    /**
     * Returns the column with a name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Column column(String name) {
        for (Column column : columns) {
            if (column.name().equals(name)) {
                return column;
            }
        }
        throw new IllegalArgumentException("No column " + name + " among "
                + columns.stream().map(Column::name).toList());
    }
}
