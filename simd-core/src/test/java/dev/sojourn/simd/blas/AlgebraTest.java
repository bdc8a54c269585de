package dev.sojourn.simd.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.simd.blas.Blas.Op;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.junit.jupiter.api.Test;

/** The workspaces are shared by all tries, so that each is reused at changing sizes and kinds. */
class AlgebraTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final Lu lu = new Lu();
    private final Qr qr = new Qr();
    private final Svd svd = new Svd();
    private final HermitianEigen eigen = new HermitianEigen();

    @Property(seed = "1", tries = 250, edgeCases = EdgeCasesMode.NONE)
    void productsMatchTheDefinition(
            @ForAll boolean complex,
            @ForAll Op opA,
            @ForAll Op opB,
            @ForAll @IntRange(max = 20) int m,
            @ForAll @IntRange(max = 20) int n,
            @ForAll @IntRange(max = 20) int k) {
        Matrix a = opA == Op.NONE ? block(complex, m, k) : block(complex, k, m);
        Matrix b = opB == Op.NONE ? block(complex, k, n) : block(complex, n, k);
        Matrix c = block(complex, m, n);
        Matrix before = copy(c);
        Blas.gemm(2, a, opA, b, opB, -3, c);
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                Complex sum = at(before, Op.NONE, i, j).multiply(-3);
                for (int l = 0; l < k; l++) {
                    sum = sum.add(at(a, opA, i, l).multiply(at(b, opB, l, j)).multiply(2));
                }
                assertThat(sum.subtract(at(c, Op.NONE, i, j)).abs()).isLessThan(1e-12);
            }
        }
    }

    @Property(seed = "2")
    void eigenvectorsOfAGramMatrixDiagonaliseIt(@ForAll boolean complex, @ForAll @IntRange(max = 70) int n) {
        Matrix a = block(complex, n + 2, n);
        Matrix vectors = block(complex, n, n);
        Blas.gemm(a, Op.ADJOINT, a, Op.NONE, vectors);
        eigen.decompose(vectors);
        Matrix rotated = product(a, Op.NONE, vectors);
        Matrix diagonal = empty(complex).resize(n, n).clear();
        for (int i = 0; i < n; i++) {
            diagonal.set(i, i, eigen.value(i));
            assertThat(eigen.value(i)).isGreaterThanOrEqualTo(eigen.value(Math.max(0, i - 1)));
        }
        assertClose(product(rotated, Op.ADJOINT, rotated), diagonal);
        assertOrthonormal(vectors);
    }

    @Property(seed = "3", tries = 250)
    void bothSvdAlgorithmsRebuildTheMatrix(
            @ForAll boolean complex,
            @ForAll boolean divide,
            @ForAll @IntRange(max = 70) int m,
            @ForAll @IntRange(max = 70) int n) {
        Matrix a = block(complex, m, n);
        Matrix u = empty(complex);
        Matrix v = empty(complex);
        assertThat(svd.attempt(a, u, v, divide)).isTrue();
        assertOrthonormal(u);
        Matrix sigma = empty(complex).resize(u.columns(), u.columns()).clear();
        for (int i = 0; i < u.columns(); i++) {
            sigma.set(i, i, svd.value(i));
            assertThat(svd.value(i)).isBetween(0.0, svd.value(Math.max(0, i - 1)));
        }
        assertClose(product(u, Op.NONE, product(sigma, Op.NONE, v)), a);
    }

    @Property(seed = "4", tries = 250)
    void qrRebuildsTheMatrix(
            @ForAll boolean complex, @ForAll @IntRange(max = 50) int m, @ForAll @IntRange(max = 50) int n) {
        Matrix a = block(complex, m, n);
        Matrix original = copy(a);
        qr.factor(a);
        Matrix q = empty(complex);
        qr.formQ(Math.min(m, n), q);
        Matrix r = empty(complex).resize(q.columns(), n).clear();
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < Math.min(r.rows(), j + 1); i++) {
                r.set(i, j, a.re(i, j), a.im(i, j));
            }
        }
        assertOrthonormal(q);
        assertClose(product(q, Op.NONE, r), original);
    }

    @Property(seed = "5")
    void luFindsDeterminants(@ForAll boolean complex, @ForAll @IntRange(min = 1, max = 9) int n) {
        Matrix a = block(complex, n, n);
        Complex[][] elements = new Complex[n][n];
        for (int i = 0; i < n * n; i++) {
            elements[i / n][i % n] = at(a, Op.NONE, i / n, i % n);
        }
        Complex expected = new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(elements)).getDeterminant();
        lu.factor(a);
        Complex found =
                new Complex(lu.determinantRe(), lu.determinantIm()).multiply(Math.scalb(1.0, lu.determinantExponent()));
        assertThat(found.divide(expected).subtract(1).abs()).isLessThan(1e-8);
    }

    @Test
    void determinantsSurviveOverflowAndUnderflow() {
        for (int power : new int[] {900, -900}) {
            Matrix a = Matrix.complex(600, 600);
            for (int i = 0; i < 600; i++) {
                a.set(i, i, 0, Math.scalb(1.0, power));
            }
            lu.factor(a);
            assertThat(lu.determinantExponent()).isEqualTo(600 * power);
            assertThat(lu.determinantRe()).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void aSingularMatrixHasDeterminantZero() {
        lu.factor(Matrix.real(2, 2).copyFrom(new double[] {1, 2, 2, 4}, 0));
        assertThat(Math.abs(lu.determinantRe())).isZero();
    }

    @Test
    void badArgumentsNeverReachNativeCode() {
        Matrix a = Matrix.real(2, 3);
        Matrix square = Matrix.real(2, 2);
        assertThatThrownBy(() -> Blas.gemm(a, Op.NONE, a, Op.NONE, square)).hasMessageContaining("inner sizes");
        assertThatThrownBy(() -> Blas.gemm(a, Op.TRANSPOSE, a, Op.NONE, square)).hasMessageContaining("3 x 3");
        assertThatThrownBy(() -> Blas.gemm(a, Op.NONE, a, Op.TRANSPOSE, Matrix.complex(2, 2)))
                .hasMessageContaining("Cannot combine");
        assertThatThrownBy(() -> Blas.gemm(square, Op.NONE, square, Op.NONE, square))
                .hasMessageContaining("share");
        assertThatThrownBy(() -> lu.factor(a)).hasMessageContaining("must be 2 x 2");
        assertThatThrownBy(() -> svd.decompose(a, a, square)).hasMessageContaining("different");
        assertThatThrownBy(() -> Matrix.complex(20_000, 20_000)).hasMessageContaining("2 GiB");
        assertThatThrownBy(() -> empty(false).view(a, 1, 0, 2, 1)).isInstanceOf(IndexOutOfBoundsException.class);
        square.set(1, 0, Double.NaN);
        assertThatThrownBy(() -> eigen.decompose(square)).hasMessageContaining("not finite");
        assertThatThrownBy(() -> svd.decompose(square, a, empty(false))).hasMessageContaining("not finite");
    }

    @Test
    void viewsShareElementsAndKnowWhenTheyOverlap() {
        Matrix parent = Matrix.real(3, 2).copyFrom(new double[] {0, 1, 2, 3, 4, 5, 6}, 1);
        Matrix top = empty(false).view(parent, 0, 0, 1, 2);
        Matrix bottom = empty(false).view(parent, 1, 0, 2, 2);
        Matrix reshaped = empty(false).reshapedView(parent, 2, 2, 2);
        top.clear();
        double[] values = new double[4];
        reshaped.copyTo(values, 0);
        assertThat(values).containsExactly(3, 0, 5, 6);
        bottom.copyTo(values, 0);
        assertThat(values).containsExactly(2, 3, 5, 6);
        assertThat(top.overlaps(bottom)).isFalse();
        assertThat(bottom.overlaps(parent)).isTrue();
        assertThat(reshaped.overlaps(top)).isTrue();
        assertThat(parent.resize(2, 3).re(0, 1)).isEqualTo(3);
    }

    /** A random matrix with gaps between its columns. */
    private Matrix block(boolean complex, int rows, int columns) {
        Matrix parent = empty(complex).resize(rows + 3, columns + 1);
        parent.copyFrom(random.doubles(2L * (rows + 3) * (columns + 1), -1, 1).toArray(), 0);
        return empty(complex).view(parent, 2, 1, rows, columns);
    }

    private static Matrix empty(boolean complex) {
        return complex ? Matrix.complex(0, 0) : Matrix.real(0, 0);
    }

    private static Matrix copy(Matrix a) {
        return empty(a.isComplex()).resize(a.rows(), a.columns()).copyFrom(a);
    }

    private static Matrix product(Matrix a, Op op, Matrix b) {
        Matrix c = empty(a.isComplex()).resize(op == Op.NONE ? a.rows() : a.columns(), b.columns());
        Blas.gemm(a, op, b, Op.NONE, c);
        return c;
    }

    private static Complex at(Matrix a, Op op, int i, int j) {
        return op == Op.NONE
                ? new Complex(a.re(i, j), a.im(i, j))
                : new Complex(a.re(j, i), op == Op.ADJOINT ? -a.im(j, i) : a.im(j, i));
    }

    private static void assertOrthonormal(Matrix q) {
        Matrix identity = empty(q.isComplex()).resize(q.columns(), q.columns()).clear();
        for (int i = 0; i < q.columns(); i++) {
            identity.set(i, i, 1);
        }
        assertClose(product(q, Op.ADJOINT, q), identity);
    }

    private static void assertClose(Matrix found, Matrix expected) {
        assertThat(found).hasToString(expected.toString());
        double worst = 0;
        for (int i = 0; i < found.rows(); i++) {
            for (int j = 0; j < found.columns(); j++) {
                worst = Math.max(
                        worst,
                        at(found, Op.NONE, i, j)
                                .subtract(at(expected, Op.NONE, i, j))
                                .abs());
            }
        }
        assertThat(worst).isLessThan(1e-10);
    }
}
