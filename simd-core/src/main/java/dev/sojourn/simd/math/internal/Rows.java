package dev.sojourn.simd.math.internal;

import dev.sojourn.simd.Backend;
import dev.sojourn.simd.internal.Aligned;
import java.util.Arrays;

/**
 * Arithmetic on rows: {@link Aligned} arrays, of which {@code count} lanes, a multiple of 8, are used. Results may
 * replace arguments. The twins agree bit for bit. One thread at a time may use an instance.
 */
public abstract sealed class Rows permits ScalarRows, VectorRows {
    static final int FIRST = Aligned.OFFSET;

    /** Sums are kept in eight interleaved parts at every vector width. */
    final double[] parts = new double[Aligned.LINE];

    public static Rows of(Backend backend) {
        return backend.require() == Backend.VECTOR ? new VectorRows() : new ScalarRows();
    }

    public static void fill(double[] row, double value, int count) {
        Arrays.fill(row, FIRST, FIRST + count, value);
    }

    public static void copy(double[] source, double[] target, int count) {
        System.arraycopy(source, FIRST, target, FIRST, count);
    }

    /** out = ax + by + cz. */
    public abstract void combine(
            double[] out, double a, double[] x, double b, double[] y, double c, double[] z, int count);

    /** out += ax. */
    public abstract void add(double[] out, double a, double[] x, int count);

    /** out += w(ax + by)². */
    public abstract void addSquare(double[] out, double w, double a, double[] x, double b, double[] y, int count);

    /** Copies the lanes in which {@code margin} is above 0, and so not NaN. */
    public abstract void copyWhere(double[] margin, double[] source, double[] target, int count);

    /** Does {@link #copyWhere} for the first {@code rows} pairs of rows. */
    public void copyAllWhere(double[] margin, double[][] sources, double[][] targets, int rows, int count) {
        for (int row = 0; row < rows; row++) {
            copyWhere(margin, sources[row], targets[row], count);
        }
    }

    /** out += w_r (x_r − y_r) for each of the first {@code rows} rows in turn. */
    public void addDifferences(double[] out, double[] w, double[][] x, double[][] y, int rows, int count) {
        for (int row = 0; row < rows; row++) {
            addDifference(out, w[row], x[row], y[row], count);
        }
    }

    abstract void addDifference(double[] out, double w, double[] x, double[] y, int count);

    /** Returns Σ xy. */
    public final double dot(double[] x, double[] y, int count) {
        partialDots(x, y, count);
        return ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
    }

    abstract void partialDots(double[] x, double[] y, int count);

    /** Advances eight xoshiro256+ generators, whose words are interleaved, to fill a row with draws from (0, 1). */
    abstract void uniforms(long[] state, double[] out, int count);
}
