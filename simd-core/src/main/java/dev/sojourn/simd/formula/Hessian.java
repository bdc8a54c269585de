package dev.sojourn.simd.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * The second derivatives of a formula that do not vanish identically. Immutable.
 *
 * @param entries the lower triangle (column ≤ row), row by row
 */
public record Hessian(List<Entry> entries) {
    /**
     * One second derivative.
     *
     * @param row the index of one variable
     * @param column the index of the other, at most {@code row}
     * @param formula the derivative
     */
    public record Entry(int row, int column, Formula formula) {}

    /** Copies the entries. */
    public Hessian {
        entries = List.copyOf(entries);
    }

    /** Differentiates a formula twice. */
    public static Hessian of(Formula formula, List<String> variables) {
        List<Formula> gradient = formula.gradient(variables);
        List<Entry> entries = new ArrayList<>();
        for (int row = 0; row < variables.size(); row++) {
            List<Formula> second = gradient.get(row).gradient(variables.subList(0, row + 1));
            for (int column = 0; column <= row; column++) {
                if (!second.get(column).isZero()) {
                    entries.add(new Entry(row, column, second.get(column)));
                }
            }
        }
        return new Hessian(entries);
    }

    /** Returns the formulas of the entries, in their order, as outputs for a {@link FormulaKernel}. */
    public List<Formula> formulas() {
        return entries.stream().map(Entry::formula).toList();
    }
}
