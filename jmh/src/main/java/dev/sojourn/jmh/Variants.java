package dev.sojourn.jmh;

/** A benchmark for which not every combination of its parameters makes sense, or can run on this machine. */
public interface Variants {
    /** Tells whether this instance's {@code @Param} values are a combination to run. */
    default boolean exists() {
        return true;
    }

    /** Says why this combination cannot run here, for a notice; empty if it can. */
    default String obstacle() {
        return "";
    }
}
