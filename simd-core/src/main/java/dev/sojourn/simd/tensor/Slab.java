package dev.sojourn.simd.tensor;

import dev.sojourn.simd.internal.Aligned;
import java.util.Arrays;

/** Rows of complex numbers, one for each of some pair states, with one column for each configuration of blips. */
final class Slab {
    final int rows;
    final int size;

    /** From a row's real parts to its imaginary parts. */
    final int stride;

    final double[] data;

    Slab(int rows, int size) {
        this.rows = rows;
        this.size = size;
        this.stride = size < Aligned.LINE ? size : Aligned.roundUp(size);
        this.data = Aligned.doubles(Math.multiplyExact(2 * rows, stride));
    }

    /** Returns the place of a row's first real part. */
    int row(int row) {
        return Aligned.OFFSET + 2 * row * stride;
    }

    void fill(int row, double re, double im) {
        Arrays.fill(data, row(row), row(row) + size, re);
        Arrays.fill(data, row(row) + stride, row(row) + stride + size, im);
    }
}
