package dev.sojourn.run;

/**
 * A problem together with a method and its settings, validated when it is constructed.
 *
 * <p>Calculations are immutable and cheap to construct: one may be run many times, and by several threads at once.
 */
public interface Calculation {
    /** Estimates the peak memory of a run on {@code threads} threads, in bytes, without allocating it. */
    double memoryBytes(int threads);

    /**
     * Runs the calculation.
     *
     * @throws InvalidInputException at once, if it needs more than the execution's memory limit
     * @throws RunFailedException if it cannot produce a result that can be trusted
     * @throws java.util.concurrent.CancellationException if it is cancelled
     */
    Result run(Execution execution);

    /** Runs the calculation on all cores. */
    default Result run() {
        return run(Execution.defaults());
    }
}
