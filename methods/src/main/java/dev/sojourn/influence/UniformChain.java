package dev.sojourn.influence;

import dev.sojourn.internal.Runs;
import dev.sojourn.run.Checkpoints;
import dev.sojourn.run.Complex;
import dev.sojourn.simd.blas.Blas;
import dev.sojourn.simd.blas.Blas.Op;
import dev.sojourn.simd.blas.Matrix;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * An infinite matrix-product state whose sites alternate between the differences Δ and the pair states s.
 *
 * <p>Both tensors are real (see {@link Site}) and right-canonical, which needs no division by small singular values
 * (Hastings, J. Math. Phys. 50, 095207 (2009)). The bond to the left of a Δ site is the outer one, and that between it
 * and the next s site the inner one.
 */
final class UniformChain implements Checkpoints.State {
    /** A factor for each Δ and s. */
    interface Gate {
        Complex at(int difference, int pair);
    }

    private final Site differences;
    private final Site pairs;
    private final Truncation truncation;
    private final Matrix first = Matrix.real(0, 0);
    private final Matrix second = Matrix.real(0, 0);
    private final Matrix product = Matrix.real(0, 0);
    private final Matrix vectors = Matrix.real(0, 0);

    /** By outer bond, Δ and inner bond, the first index fastest. */
    private double[] differenceTensor;

    /** By inner bond, outer bond and s. */
    private double[] pairTensor;

    private double[] outerValues = {1};
    private double[] innerValues = {1};

    UniformChain(Site differences, Site pairs, double tolerance) {
        this.differences = differences;
        this.pairs = pairs;
        truncation = new Truncation(tolerance);
        differenceTensor = differences.uniform();
        pairTensor = pairs.uniform();
    }

    /** Returns the dimension of the outer bond, which the last gate made. */
    int bond() {
        return outerValues.length;
    }

    /** Returns the elements of the matrix that the next gate acts on. */
    double gateElements() {
        return (double) bond() * bond() * differences.size() * pairs.size();
    }

    /** Multiplies each Δ and the s to its right by a gate, swaps them, and truncates the bond between them. */
    void apply(Gate gate) {
        int outer = bond();
        int rows = outer * pairs.size();
        int columns = outer * differences.size();
        first.resize(columns, innerValues.length).copyFrom(differenceTensor, 0);
        second.resize(innerValues.length, rows).copyFrom(pairTensor, 0);
        Blas.gemm(first, Op.NONE, second, Op.NONE, product.resize(columns, rows));
        double[] joined = contents(product);
        double[] swapped = swap(joined, gate);
        for (int i = 0; i < swapped.length; i += outer) {
            for (int a = 0; a < outer; a++) {
                joined[i + a] = outerValues[a] * swapped[i + a];
            }
        }
        int guess = Math.max(outer, innerValues.length);
        double[] values = truncation.truncate(product.resize(rows, columns).copyFrom(joined, 0), guess, vectors);
        double norm =
                Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
        product.resize(rows, columns).copyFrom(swapped, 0);
        Blas.gemm(1 / norm, product, Op.NONE, vectors, Op.TRANSPOSE, 0, first.resize(rows, values.length));
        differenceTensor = exchange(contents(vectors), values.length, outer, differences.size());
        pairTensor = exchange(contents(first), outer, pairs.size(), values.length);
        innerValues = outerValues;
        outerValues = Arrays.stream(values).map(value -> value / norm).toArray();
    }

    /** Returns the complex matrix, between outer bonds, of one Δ followed by one s, times a factor. */
    Matrix transfer(int difference, int pair, Complex factor) {
        int outer = bond();
        int inner = innerValues.length;
        double[] left = new double[2 * outer * inner];
        double[] right = new double[2 * outer * inner];
        for (int place : differences.orbit(difference)) {
            Complex weight = differences.weight(difference, place).times(factor);
            for (int b = 0; b < inner; b++) {
                add(weight, differenceTensor, (b * differences.size() + place) * outer, left, b * outer, outer);
            }
        }
        for (int place : pairs.orbit(pair)) {
            add(pairs.weight(pair, place), pairTensor, place * inner * outer, right, 0, inner * outer);
        }
        Matrix transfer = Matrix.complex(outer, outer);
        Blas.gemm(
                Matrix.complex(outer, inner).copyFrom(left, 0),
                Op.NONE,
                Matrix.complex(inner, outer).copyFrom(right, 0),
                Op.NONE,
                transfer);
        return transfer;
    }

    /** From rows (a, Δ) and columns (c, s) to rows (a, s) and columns (c, Δ). In the real basis a gate mixes each orbit. */
    private double[] swap(double[] joined, Gate gate) {
        int outer = bond();
        double[] swapped = new double[joined.length];
        for (int d = 0; d < differences.size(); d++) {
            for (int s = 0; s < pairs.size(); s++) {
                for (int fromD : differences.orbit(d)) {
                    for (int fromS : pairs.orbit(s)) {
                        double element = element(gate, d, s, fromD, fromS);
                        for (int c = 0; c < outer; c++) {
                            int in = ((fromS * outer + c) * differences.size() + fromD) * outer;
                            int out = ((d * outer + c) * pairs.size() + s) * outer;
                            for (int a = 0; a < outer; a++) {
                                swapped[out + a] += element * joined[in + a];
                            }
                        }
                    }
                }
            }
        }
        return swapped;
    }

    private double element(Gate gate, int toD, int toS, int fromD, int fromS) {
        double sum = 0;
        for (int d : differences.orbit(toD)) {
            for (int s : pairs.orbit(toS)) {
                Complex from = differences.weight(d, fromD).times(pairs.weight(s, fromS));
                Complex to = differences.weight(d, toD).times(pairs.weight(s, toS));
                sum += to.conjugate().times(gate.at(d, s)).times(from).re();
            }
        }
        return sum;
    }

    /** Exchanges the two slower indices of a tensor with the given extents, fastest first. */
    private static double[] exchange(double[] tensor, int fast, int middle, int slow) {
        double[] exchanged = new double[tensor.length];
        for (int k = 0; k < slow; k++) {
            for (int j = 0; j < middle; j++) {
                System.arraycopy(tensor, (k * middle + j) * fast, exchanged, (j * slow + k) * fast, fast);
            }
        }
        return exchanged;
    }

    private static void add(Complex weight, double[] real, int from, double[] complex, int to, int count) {
        for (int i = 0; i < count; i++) {
            complex[2 * (to + i)] += weight.re() * real[from + i];
            complex[2 * (to + i) + 1] += weight.im() * real[from + i];
        }
    }

    private static double[] contents(Matrix matrix) {
        double[] values = new double[matrix.rows() * matrix.columns()];
        matrix.copyTo(values, 0);
        return values;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (double[] values : new double[][] {differenceTensor, pairTensor, outerValues, innerValues}) {
            Runs.writeSized(out, values);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        differenceTensor = Runs.readSized(in);
        pairTensor = Runs.readSized(in);
        outerValues = Runs.readSized(in);
        innerValues = Runs.readSized(in);
    }
}
