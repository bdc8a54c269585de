package dev.sojourn.simd.determinant;

import dev.sojourn.simd.blas.Lu;
import dev.sojourn.simd.blas.Matrix;
import dev.sojourn.simd.internal.Aligned;

/** LAPACK on one matrix at a time. They are gathered a cache line of matrices at once, and read as their transposes. */
final class BlasLu implements Determinants.Kernel {
    /** Doubles of each matrix that are gathered before they are copied out, so that the buffer stays in the cache. */
    private static final int PIECE = 256;

    private final int n;
    private final Lu lu = new Lu();
    private final Matrix[] copies = new Matrix[Aligned.LINE];
    private final Matrix piece = Matrix.complex(0, 0);
    private final double[] buffer = new double[Aligned.LINE * (PIECE + Aligned.LINE)];

    BlasLu(int n) {
        this.n = n;
        for (int i = 0; i < copies.length; i++) {
            copies[i] = Matrix.complex(n, n);
        }
    }

    @Override
    public void compute(double[][] matrices, int from, int to, double[] re, double[] im, double[] exponent) {
        for (int first = from; first < to; first += copies.length) {
            int count = Math.min(copies.length, to - first);
            for (int row = 0; row < 2 * n * n; row += PIECE) {
                gather(matrices, row, Math.min(PIECE, 2 * n * n - row), first, count);
            }
            for (int i = 0; i < count; i++) {
                lu.factor(copies[i]);
                re[first + i] = lu.determinantRe();
                im[first + i] = lu.determinantIm();
                exponent[first + i] = lu.determinantExponent();
            }
        }
    }

    private void gather(double[][] matrices, int firstRow, int rows, int first, int count) {
        int stride = PIECE + Aligned.LINE;
        for (int row = 0; row < rows; row++) {
            double[] values = matrices[firstRow + row];
            for (int i = 0; i < count; i++) {
                buffer[i * stride + row] = values[first + i];
            }
        }
        for (int i = 0; i < count; i++) {
            piece.reshapedView(copies[i], firstRow / 2, rows / 2, 1).copyFrom(buffer, i * stride);
        }
    }
}
