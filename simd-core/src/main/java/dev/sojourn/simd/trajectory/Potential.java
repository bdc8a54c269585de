package dev.sojourn.simd.trajectory;

/**
 * A potential energy surface written in Java. It is asked for many points at once, so that its loops can be vectorised.
 *
 * <p>Several threads call one instance at the same time, each with arrays of its own. For repeatable results, what it
 * returns for a point must depend on that point alone.
 */
@FunctionalInterface
public interface Potential {
    /**
     * Computes V and ∇V at the points {@code from} to {@code to - 1}.
     *
     * @param position {@code position[k][i]} is coordinate k of point i; not to be changed
     * @param energy receives V of point i at {@code energy[i]}
     * @param gradient receives ∂V/∂x_k at {@code gradient[k][i]}
     */
    void evaluate(double[][] position, double[] energy, double[][] gradient, int from, int to);
}
