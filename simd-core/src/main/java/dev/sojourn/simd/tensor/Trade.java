package dev.sojourn.simd.tensor;

import static dev.sojourn.simd.internal.Aligned.LINE;

import dev.sojourn.simd.Workers;

/**
 * Exchanges the inner digits of a tensor with its farthest outer ones, in place.
 *
 * <p>With both groups counted from their middle value, and the other digits r fixed, this transposes a matrix of blocks
 * β and lanes λ. Only λ ≥ 0 is stored, so (r, −β, λ) trades with the conjugate of (−r, −λ, β) for the swapped pair.
 */
final class Trade implements Workers.Task {
    private final Layout layout;
    private final Blocks blocks;
    private final int[] swapped;

    /** For each β ≥ 0, its distance in blocks from the middle. */
    private final int[] shift;

    Trade(PairStates states, Layout layout, Blocks blocks) {
        this.layout = layout;
        this.blocks = blocks;
        swapped = new int[states.pairs()];
        for (int pair = 0; pair < swapped.length; pair++) {
            swapped[pair] = 2 * LINE * states.swapped(pair);
        }
        shift = new int[layout.lanes];
    }

    void apply(Workers workers) {
        for (int beta = 0; beta < shift.length; beta++) {
            shift[beta] = 0;
            for (int i = 0, rest = layout.lanes - 1 + beta; i < layout.inner; i++, rest /= layout.base) {
                shift[beta] += (rest % layout.base - layout.base / 2) * layout.stride(layout.digits - layout.inner + i);
            }
        }
        workers.forEach((layout.power(layout.digits - 2 * layout.inner) + 1) / 2, this);
        layout.trade();
    }

    /** Does one r and its opposite. */
    @Override
    public void run(int item, int worker) {
        int middle = 0;
        for (int digit = 0, rest = item; digit < layout.digits; digit++) {
            if (digit >= layout.digits - layout.inner) {
                middle += layout.base / 2 * layout.stride(digit);
            } else if (!layout.isInner(digit)) {
                middle += rest % layout.base * layout.stride(digit);
                rest /= layout.base;
            }
        }
        int opposite = layout.blocks() - 1 - middle;
        transpose(middle, opposite);
        if (opposite != middle) {
            transpose(opposite, middle);
        }
        for (int beta = 1; beta < shift.length; beta++) {
            mirrorDiagonal(middle - shift[beta], opposite - shift[beta], layout.place(beta, 0));
            mirrorFirstLane(opposite + shift[beta], middle - shift[beta]);
            mirrorFirstLane(middle + shift[beta], opposite - shift[beta]);
        }
    }

    /** Goes tile by tile, so that every cache line is fetched once. */
    private void transpose(int middle, int opposite) {
        for (int row = 0; row < shift.length; row += LINE) {
            for (int column = row; column < shift.length; column += LINE) {
                for (int beta = row; beta < Math.min(row + LINE, shift.length); beta++) {
                    for (int lane = Math.max(column, beta + 1); lane < Math.min(column + LINE, shift.length); lane++) {
                        swap(middle + shift[beta], lane, middle + shift[lane], beta);
                        if (beta > 0) {
                            swapConjugates(middle - shift[beta], lane, opposite - shift[lane], beta);
                        }
                    }
                }
            }
        }
    }

    private void swap(int first, int firstLane, int second, int secondLane) {
        double[] a = blocks.page(first);
        double[] b = blocks.page(second);
        int i = blocks.offset(first) + layout.place(firstLane, 0);
        int j = blocks.offset(second) + layout.place(secondLane, 0);
        for (int part = 0; part < 2 * LINE * swapped.length; part += LINE) {
            double kept = a[i + part];
            a[i + part] = b[j + part];
            b[j + part] = kept;
        }
    }

    private void swapConjugates(int first, int firstLane, int second, int secondLane) {
        double[] a = blocks.page(first);
        double[] b = blocks.page(second);
        int i = blocks.offset(first) + layout.place(firstLane, 0);
        int j = blocks.offset(second) + layout.place(secondLane, 0);
        for (int pair = 0; pair < swapped.length; pair++) {
            swapConjugates(a, i + 2 * LINE * pair, b, j + swapped[pair]);
        }
    }

    private void mirrorDiagonal(int first, int second, int place) {
        for (int pair = 0; pair < swapped.length; pair++) {
            if (first != second || 2 * LINE * pair <= swapped[pair]) {
                swapConjugates(
                        blocks.page(first),
                        blocks.offset(first) + place + 2 * LINE * pair,
                        blocks.page(second),
                        blocks.offset(second) + place + swapped[pair]);
            }
        }
    }

    /** Lane 0 is its own opposite, so it is stored for both signs of the outer digits. */
    private void mirrorFirstLane(int from, int to) {
        for (int pair = 0; pair < swapped.length; pair++) {
            int i = blocks.offset(from) + 2 * LINE * pair;
            int j = blocks.offset(to) + swapped[pair];
            blocks.page(to)[j] = blocks.page(from)[i];
            blocks.page(to)[j + LINE] = -blocks.page(from)[i + LINE];
        }
    }

    private static void swapConjugates(double[] a, int i, double[] b, int j) {
        double re = a[i];
        double im = a[i + LINE];
        a[i] = b[j];
        a[i + LINE] = -b[j + LINE];
        b[j] = re;
        b[j + LINE] = -im;
    }
}
