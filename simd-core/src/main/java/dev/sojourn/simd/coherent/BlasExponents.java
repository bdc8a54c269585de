package dev.sojourn.simd.coherent;

import dev.sojourn.simd.blas.Blas;
import dev.sojourn.simd.blas.Matrix;
import java.util.Arrays;

/**
 * The exponents of all pairs as one real matrix product. A ket is a row of its positions, its momenta, the real and
 * imaginary terms that are its own, and 1; a bra is two columns of coefficients, for the real and the imaginary part.
 */
final class BlasExponents {
    private final Exponents e;
    private final int d;
    private final Matrix left = Matrix.real(0, 0);
    private final Matrix right = Matrix.real(0, 0);
    private final Matrix product = Matrix.real(0, 0);
    private final Matrix column = Matrix.real(0, 0);
    private final double[] origin;
    private double[] coefficients = {};
    private double[][] rows = new double[4][0];

    BlasExponents(Exponents exponents) {
        e = exponents;
        d = e.dimension;
        origin = new double[d];
    }

    /** Takes the kets of the products that follow. Positions count from the first of them, so that little cancels. */
    void setKets(double[][] kets, int from, int to) {
        for (int j = 0; j < d; j++) {
            origin[j] = kets[j][from];
        }
        packKets(kets, from, to - from);
    }

    /** Writes the exponents of some bras with all kets from index {@code at}, bra by bra. */
    void compute(double[][] bras, int braFrom, int braTo, double[] re, double[] im, int at) {
        int count = braTo - braFrom;
        int length = 2 * d + 3;
        if (coefficients.length < 2 * count * length) {
            coefficients = new double[2 * count * length];
        }
        for (int i = 0; i < count; i++) {
            packBra(bras, braFrom + i, i * length, (count + i) * length);
        }
        right.resize(length, 2 * count).copyFrom(coefficients, 0);
        Blas.gemm(left, Blas.Op.NONE, right, Blas.Op.NONE, product.resize(left.rows(), 2 * count));
        column.view(product, 0, 0, left.rows(), count).copyTo(re, at);
        column.view(product, 0, count, left.rows(), count).copyTo(im, at);
    }

    private void packKets(double[][] kets, int from, int count) {
        if (rows[0].length < count) {
            rows = new double[4][count];
        }
        double[] q = rows[0];
        double[] p = rows[1];
        double[] ownRe = rows[2];
        double[] ownIm = rows[3];
        Arrays.fill(ownRe, e.logNorm);
        Arrays.fill(ownIm, 0);
        left.resize(count, 2 * d + 3);
        for (int j = 0; j < d; j++) {
            System.arraycopy(kets[j], from, q, 0, count);
            System.arraycopy(kets[d + j], from, p, 0, count);
            double shift = origin[j];
            double a = e.position[j];
            double b = e.momentum[j];
            double c = e.ketPhase[j];
            for (int k = 0; k < count; k++) {
                q[k] -= shift;
                ownRe[k] += a * q[k] * q[k] + b * p[k] * p[k];
                ownIm[k] -= c * q[k] * p[k];
            }
            setColumn(j, q);
            setColumn(d + j, p);
        }
        setColumn(2 * d, ownRe);
        setColumn(2 * d + 1, ownIm);
        Arrays.fill(q, 1);
        setColumn(2 * d + 2, q);
    }

    private void setColumn(int index, double[] values) {
        column.view(left, 0, index, left.rows(), 1).copyFrom(values, 0);
    }

    private void packBra(double[][] bras, int i, int real, int imaginary) {
        double ownRe = 0;
        double ownIm = 0;
        for (int j = 0; j < d; j++) {
            double q = bras[j][i] - origin[j];
            double p = bras[d + j][i];
            coefficients[real + j] = -2 * e.position[j] * q;
            coefficients[real + d + j] = -2 * e.momentum[j] * p;
            coefficients[imaginary + j] = -e.braPhase[j] * p;
            coefficients[imaginary + d + j] = e.ketPhase[j] * q;
            ownRe += e.position[j] * q * q + e.momentum[j] * p * p;
            ownIm += e.braPhase[j] * q * p;
        }
        coefficients[real + 2 * d] = 1;
        coefficients[real + 2 * d + 1] = 0;
        coefficients[real + 2 * d + 2] = ownRe;
        coefficients[imaginary + 2 * d] = 0;
        coefficients[imaginary + 2 * d + 1] = 1;
        coefficients[imaginary + 2 * d + 2] = ownIm;
    }
}
