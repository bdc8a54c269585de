package dev.sojourn.run;

/** A run that could not produce a result that can be trusted. The message names the cure. */
public final class RunFailedException extends RuntimeException {
    /** Describes a failure. */
    public RunFailedException(String message) {
        super(message);
    }
}
