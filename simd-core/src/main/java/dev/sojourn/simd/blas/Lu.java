package dev.sojourn.simd.blas;

/**
 * LU factorisation with row pivoting, for determinants and linear systems.
 *
 * <p>The determinant is (re + i·im)·2<sup>exponent</sup>, which neither overflows nor underflows. An instance is a
 * reusable workspace for one thread.
 */
public final class Lu {
    private final Matrix pivots = Matrix.real(1, 1);
    private Matrix factors = Matrix.real(0, 0);
    private int order;
    private boolean singular;
    private double re = 1;
    private double im;
    private int exponent;

    /** Creates a workspace. */
    public Lu() {}

    /** Overwrites a square matrix with its factors, and finds its determinant. */
    public void factor(Matrix a) {
        a.requireShape("The matrix to factor", a.rows(), a.rows());
        order = a.rows();
        factors = a;
        pivots.resize(order / 2 + 1, 1);
        Arguments call = Arguments.begin();
        long n = call.integer(order);
        if (a.isComplex()) {
            Fortran.zgetrf_(n, n, call.data(a), call.stride(a), call.data(pivots), call.info());
        } else {
            Fortran.dgetrf_(n, n, call.data(a), call.stride(a), call.data(pivots), call.info());
        }
        singular = call.end("getrf") > 0;
        multiplyDiagonal();
    }

    /**
     * Overwrites B with A⁻¹B, for the matrix A last factored, whose factors must not have been changed.
     *
     * @throws ArithmeticException if A is singular
     */
    public void solve(Matrix b) {
        factors.requireShape("The factored matrix", order, order);
        b.requireSameKind(factors);
        b.requireShape("The right-hand side", order, b.columns());
        if (b.overlaps(factors)) {
            throw new IllegalArgumentException("The right-hand side cannot share elements with the factors");
        }
        if (singular) {
            throw new ArithmeticException("The matrix is singular");
        }
        Arguments call = Arguments.begin();
        long plain = call.letter('N');
        long n = call.integer(order);
        long count = call.integer(b.columns());
        long a = call.data(factors);
        long lda = call.stride(factors);
        if (b.isComplex()) {
            Fortran.zgetrs_(plain, n, count, a, lda, call.data(pivots), call.data(b), call.stride(b), call.info(), 1);
        } else {
            Fortran.dgetrs_(plain, n, count, a, lda, call.data(pivots), call.data(b), call.stride(b), call.info(), 1);
        }
        call.end("getrs");
    }

    /** Returns the real part of the determinant, divided by 2 to the {@link #determinantExponent}. */
    public double determinantRe() {
        return re;
    }

    /** Returns the imaginary part of the determinant, divided by 2 to the {@link #determinantExponent}. */
    public double determinantIm() {
        return im;
    }

    /** Returns the power of two that was taken out of the determinant. */
    public int determinantExponent() {
        return exponent;
    }

    private void multiplyDiagonal() {
        re = 1;
        im = 0;
        exponent = 0;
        for (int i = 0; i < order; i++) {
            double sign = pivots.integer(i) == i + 1 ? 1 : -1;
            double x = factors.re(i, i);
            double y = factors.im(i, i);
            int power = Math.getExponent(Math.max(Math.abs(x), Math.abs(y)));
            x = Math.scalb(sign * x, -power);
            y = Math.scalb(sign * y, -power);
            double nextRe = re * x - im * y;
            double nextIm = re * y + im * x;
            int growth = Math.getExponent(Math.max(Math.abs(nextRe), Math.abs(nextIm)));
            re = Math.scalb(nextRe, -growth);
            im = Math.scalb(nextIm, -growth);
            exponent += power + growth;
        }
        if (singular) {
            exponent = 0;
        }
    }
}
