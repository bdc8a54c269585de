package dev.sojourn.jmh.kernel;

import dev.sojourn.jmh.Answers;

/** Checks the answers of kernels that fill an array. */
final class Elements {
    private Elements() {}

    /** Requires every element within a tolerance, relative where the expected value is above 1. */
    static void check(double[] found, double[] expected, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            Answers.check("element " + i, found[i], expected[i], tolerance * Math.max(1, Math.abs(expected[i])));
        }
    }
}
