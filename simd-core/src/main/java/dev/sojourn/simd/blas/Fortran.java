package dev.sojourn.simd.blas;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;

/**
 * The routines, by JNA's direct mapping. Every argument is an address, but for the lengths of the character arguments,
 * which Fortran takes at the end. Only symbols that every BLAS and LAPACK has are used.
 */
@SuppressWarnings("TooManyParameters")
final class Fortran {
    private Fortran() {}

    static void bind(NativeLibrary library) {
        Native.register(Fortran.class, library);
    }

    static native void dgemm_(
            long transA,
            long transB,
            long m,
            long n,
            long k,
            long alpha,
            long a,
            long lda,
            long b,
            long ldb,
            long beta,
            long c,
            long ldc,
            long transALength,
            long transBLength);

    static native void zgemm_(
            long transA,
            long transB,
            long m,
            long n,
            long k,
            long alpha,
            long a,
            long lda,
            long b,
            long ldb,
            long beta,
            long c,
            long ldc,
            long transALength,
            long transBLength);

    static native void dgetrf_(long m, long n, long a, long lda, long pivots, long info);

    static native void zgetrf_(long m, long n, long a, long lda, long pivots, long info);

    static native void dgeqrf_(long m, long n, long a, long lda, long tau, long work, long lwork, long info);

    static native void zgeqrf_(long m, long n, long a, long lda, long tau, long work, long lwork, long info);

    static native void dorgqr_(long m, long n, long k, long a, long lda, long tau, long work, long lwork, long info);

    static native void zungqr_(long m, long n, long k, long a, long lda, long tau, long work, long lwork, long info);

    static native void dsyevd_(
            long job,
            long uplo,
            long n,
            long a,
            long lda,
            long w,
            long work,
            long lwork,
            long iwork,
            long liwork,
            long info,
            long jobLength,
            long uploLength);

    static native void zheevd_(
            long job,
            long uplo,
            long n,
            long a,
            long lda,
            long w,
            long work,
            long lwork,
            long rwork,
            long lrwork,
            long iwork,
            long liwork,
            long info,
            long jobLength,
            long uploLength);

    static native void dgesdd_(
            long job,
            long m,
            long n,
            long a,
            long lda,
            long s,
            long u,
            long ldu,
            long vt,
            long ldvt,
            long work,
            long lwork,
            long iwork,
            long info,
            long jobLength);

    static native void zgesdd_(
            long job,
            long m,
            long n,
            long a,
            long lda,
            long s,
            long u,
            long ldu,
            long vt,
            long ldvt,
            long work,
            long lwork,
            long rwork,
            long iwork,
            long info,
            long jobLength);

    static native void dgesvd_(
            long jobU,
            long jobV,
            long m,
            long n,
            long a,
            long lda,
            long s,
            long u,
            long ldu,
            long vt,
            long ldvt,
            long work,
            long lwork,
            long info,
            long jobULength,
            long jobVLength);

    static native void zgesvd_(
            long jobU,
            long jobV,
            long m,
            long n,
            long a,
            long lda,
            long s,
            long u,
            long ldu,
            long vt,
            long ldvt,
            long work,
            long lwork,
            long rwork,
            long info,
            long jobULength,
            long jobVLength);
}
