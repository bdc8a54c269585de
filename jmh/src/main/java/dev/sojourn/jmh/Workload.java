package dev.sojourn.jmh;

/**
 * What one invocation of a benchmark does, which places it on the roofline. The runner asks a fresh instance whose
 * {@code @Param} fields are set and whose {@code @Setup} has not run.
 */
public interface Workload {
    /** Returns the floating-point operations, with a fused multiply-add as two; 0 if they are not counted. */
    double flops();

    /** Returns the bytes that must be read and written at the level of memory that holds the working set. */
    double bytes();

    /** Returns the size of the data that the invocation cycles through, in bytes. */
    double workingSet();
}
