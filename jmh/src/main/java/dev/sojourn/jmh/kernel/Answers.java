package dev.sojourn.jmh.kernel;

import dev.sojourn.simd.Backend;
/** How the benchmarks of the trajectory kernels check their answers. */
final class Answers {
    private Answers() {}

    /** Requires every element within a tolerance, relative where the expected value is above 1. */
    static void requireClose(double[] found, double[] expected, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            if (!(Math.abs(found[i] - expected[i]) <= tolerance * Math.max(1, Math.abs(expected[i])))) {
                throw new IllegalStateException("Element " + i + " is " + found[i] + ", not " + expected[i]);
            }
        }
    }

    static Backend backend(String impl) {
        return impl.equals("vector") ? Backend.VECTOR : Backend.SCALAR;
    }
}
