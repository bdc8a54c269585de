package dev.sojourn.influence;

import dev.sojourn.run.Complex;
import dev.sojourn.simd.blas.Blas;
import dev.sojourn.simd.blas.Blas.Op;
import dev.sojourn.simd.blas.Matrix;
import java.util.List;

/**
 * The influence functional of a path as l f(s₁) f(s₂) … f(s_N) r. The vectors l and r are the leading eigenvectors of
 * the matrix of the null state, which stands for the time before and after the path.
 *
 * <p>A state is a complex matrix with one row for each value of the bond and one column for each pair state.
 */
final class UniformFunctional {
    /** The null matrix forgets within the memory, so its 2²⁰-th power has rank one. */
    private static final int SQUARINGS = 20;

    private final List<Matrix> matrices;
    private final int bond;
    private final double[] left;
    private final double[] right;
    private final double eigenvalue;
    private final Matrix state;
    private final Matrix turned;
    private final Matrix in = Matrix.complex(0, 0);
    private final Matrix out = Matrix.complex(0, 0);

    /** Takes f for each pair state, and that of the null state, which is real. */
    UniformFunctional(List<Matrix> matrices, Matrix nothing) {
        this.matrices = matrices;
        bond = nothing.rows();
        left = new double[bond];
        right = new double[bond];
        findEigenvectors(nothing);
        double value = 0;
        for (int i = 0; i < bond; i++) {
            for (int j = 0; j < bond; j++) {
                value += left[i] * nothing.re(i, j) * right[j];
            }
        }
        eigenvalue = value;
        state = Matrix.complex(bond, matrices.size());
        turned = Matrix.complex(bond, matrices.size());
    }

    /** Returns the state at time zero. */
    double[] start(double[] density) {
        double[] start = new double[bond * density.length];
        for (int i = 0; i < start.length; i++) {
            start[i] = left[i / 2 % bond] * density[i / (2 * bond) * 2 + i % 2];
        }
        return start;
    }

    /** Takes half a system step, applies f, and takes the other half. {@code half} acts on the pair states. */
    void step(double[] values, Matrix half) {
        Blas.gemm(state.copyFrom(values, 0), Op.NONE, half, Op.TRANSPOSE, turned);
        for (int pair = 0; pair < matrices.size(); pair++) {
            in.view(turned, 0, pair, bond, 1);
            out.view(state, 0, pair, bond, 1);
            Blas.gemm(1 / eigenvalue, matrices.get(pair), Op.TRANSPOSE, in, Op.NONE, 0, out);
        }
        Blas.gemm(state, Op.NONE, half, Op.TRANSPOSE, turned);
        turned.copyTo(values, 0);
    }

    /** Returns the functional of the paths of 1 to {@code steps} steps that stay in one pair state. */
    Complex[] constantPath(int pair, int steps) {
        Complex[] amplitudes = new Complex[steps];
        in.view(turned, 0, 0, bond, 1);
        out.view(state, 0, 0, bond, 1);
        for (int i = 0; i < bond; i++) {
            out.set(i, 0, left[i], 0);
        }
        for (int n = 0; n < steps; n++) {
            Blas.gemm(1 / eigenvalue, matrices.get(pair), Op.TRANSPOSE, in.copyFrom(out), Op.NONE, 0, out);
            amplitudes[n] = Complex.ZERO;
            for (int i = 0; i < bond; i++) {
                amplitudes[n] = amplitudes[n].plus(new Complex(out.re(i, 0), out.im(i, 0)).times(right[i]));
            }
        }
        return amplitudes;
    }

    /** Closes a state to a density matrix. */
    double[] density(double[] values) {
        double[] density = new double[2 * matrices.size()];
        for (int i = 0; i < values.length; i++) {
            density[i / (2 * bond) * 2 + i % 2] += values[i] * right[i / 2 % bond];
        }
        return density;
    }

    private void findEigenvectors(Matrix nothing) {
        double[] power = new double[bond * bond];
        for (int i = 0; i < power.length; i++) {
            power[i] = nothing.re(i % bond, i / bond);
        }
        Matrix factor = Matrix.real(bond, bond);
        Matrix square = Matrix.real(bond, bond);
        for (int i = 0; i < SQUARINGS; i++) {
            double largest = power[largest(power)];
            Blas.gemm(1 / (largest * largest), factor.copyFrom(power, 0), Op.NONE, factor, Op.NONE, 0, square);
            square.copyTo(power, 0);
        }
        int pivot = largest(power);
        double overlap = 0;
        for (int i = 0; i < bond; i++) {
            left[i] = power[i * bond + pivot % bond];
            right[i] = power[pivot / bond * bond + i];
            overlap += left[i] * right[i];
        }
        for (int i = 0; i < bond; i++) {
            right[i] /= overlap;
        }
    }

    private static int largest(double[] values) {
        int largest = 0;
        for (int i = 1; i < values.length; i++) {
            largest = Math.abs(values[i]) > Math.abs(values[largest]) ? i : largest;
        }
        return largest;
    }
}
