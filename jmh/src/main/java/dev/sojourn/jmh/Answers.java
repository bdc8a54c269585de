package dev.sojourn.jmh;

import dev.sojourn.simd.Backend;

/** What benchmarks share: the meaning of their parameters, and the check of their answers. */
public final class Answers {
    private Answers() {}

    /** Reads an {@code impl} parameter. Anything but "scalar" needs the vector backend. */
    public static Backend backend(String impl) {
        return impl.equals("scalar") ? Backend.SCALAR : Backend.VECTOR.require();
    }

    /** Reads a {@code threads} parameter: a number, or "all". */
    public static int threads(String threads) {
        return threads.equals("all") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads);
    }

    /** Fails the benchmark unless an answer is right. */
    public static void check(String what, double actual, double expected, double tolerance) {
        if (!(Math.abs(actual - expected) <= tolerance)) {
            throw new IllegalStateException(what + " is " + actual + ", not " + expected + " ± " + tolerance);
        }
    }
}
