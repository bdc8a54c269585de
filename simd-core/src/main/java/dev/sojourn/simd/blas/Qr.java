package dev.sojourn.simd.blas;

import java.util.Objects;

/** Householder QR factorisation, plain or with column pivoting. An instance is a reusable workspace for one thread. */
public final class Qr {
    private final Workspace space = new Workspace();
    private final Matrix tau = Matrix.complex(1, 1);
    private final Matrix realView = Matrix.real(0, 0);
    private final Matrix complexView = Matrix.complex(0, 0);
    private Matrix factors = Matrix.real(0, 0);
    private int rows;
    private int columns;
    private boolean pivoted;

    /** Creates a workspace. */
    public Qr() {}

    /** Factors A = QR, leaving R on and above the diagonal of A, and the reflectors that make Q below it. */
    public void factor(Matrix a) {
        decompose(a, false);
    }

    /** Factors AP = QR in the same way, with P chosen so that the diagonal of R falls in magnitude. */
    public void factorPivoted(Matrix a) {
        decompose(a, true);
    }

    /** Returns the column of A that was moved to a column of AP. */
    public int pivot(int column) {
        Objects.checkIndex(column, columns);
        return pivoted ? space.integers.integer(column) - 1 : column;
    }

    /** Resizes {@code r} and fills it with the first {@code rank} rows of RPᵀ, so that A ≈ Q·r with or without pivots. */
    public void formR(int rank, Matrix r) {
        requireResult(rank, r);
        r.resize(rank, columns).clear();
        for (int column = 0; column < columns; column++) {
            int target = pivot(column);
            for (int row = 0; row < Math.min(rank, column + 1); row++) {
                r.set(row, target, factors.re(row, column), factors.im(row, column));
            }
        }
    }

    /** Resizes {@code q} and fills it with the first {@code rank} columns of Q. */
    public void formQ(int rank, Matrix q) {
        requireResult(rank, q);
        Matrix reflectors = factors.isComplex() ? complexView : realView;
        q.resize(rows, rank).copyFrom(reflectors.view(factors, 0, 0, rows, rank));
        if (!q.isEmpty()) {
            orgqr(q, Workspace.QUERY);
            orgqr(q, space.grantQuery());
        }
    }

    private void requireResult(int rank, Matrix result) {
        factors.requireShape("The factored matrix", rows, columns);
        factors.requireSameKind(result);
        Objects.checkIndex(rank, Math.min(rows, columns) + 1);
        if (result.ownsMemoryOf(factors)) {
            throw new IllegalArgumentException("Q and R need matrices other than the factored one");
        }
    }

    private void decompose(Matrix a, boolean pivot) {
        factors = a;
        rows = a.rows();
        columns = a.columns();
        pivoted = pivot && !a.isEmpty();
        if (a.isEmpty()) {
            return;
        }
        tau.resize(Math.min(rows, columns), 1);
        if (pivoted) {
            space.reserve(2L * columns, columns);
            space.integers.clear();
        }
        geqrf(Workspace.QUERY);
        geqrf(space.grantQuery());
    }

    private void geqrf(int length) {
        Arguments call = Arguments.begin();
        long m = call.integer(rows);
        long n = call.integer(columns);
        long a = call.data(factors);
        long lda = call.stride(factors);
        long order = call.data(space.integers);
        long t = call.data(tau);
        long work = call.data(space.work);
        long lwork = call.integer(length);
        if (pivoted && factors.isComplex()) {
            Fortran.zgeqp3_(m, n, a, lda, order, t, work, lwork, call.data(space.reals), call.info());
        } else if (pivoted) {
            Fortran.dgeqp3_(m, n, a, lda, order, t, work, lwork, call.info());
        } else if (factors.isComplex()) {
            Fortran.zgeqrf_(m, n, a, lda, t, work, lwork, call.info());
        } else {
            Fortran.dgeqrf_(m, n, a, lda, t, work, lwork, call.info());
        }
        call.end(pivoted ? "geqp3" : "geqrf");
    }

    private void orgqr(Matrix q, int length) {
        Arguments call = Arguments.begin();
        long m = call.integer(rows);
        long n = call.integer(q.columns());
        long work = call.data(space.work);
        long lwork = call.integer(length);
        if (q.isComplex()) {
            Fortran.zungqr_(m, n, n, call.data(q), call.stride(q), call.data(tau), work, lwork, call.info());
        } else {
            Fortran.dorgqr_(m, n, n, call.data(q), call.stride(q), call.data(tau), work, lwork, call.info());
        }
        call.end("orgqr");
    }
}
