package dev.sojourn.qcpi;

/**
 * The back-reaction: exp(i Δσ·D_k) for each history and pair, where D_k = ∫ (f − f_ref) dt over the interval around time
 * point k. The calls for one group of samples come in the order of time.
 */
interface Phases {
    /** Tells whether the phases are the same for all samples. */
    boolean shared();

    /** Starts a group of samples, whose initial conditions are at {@code lane} and after. */
    void start(double[][] initial, int lane);

    /** Begins the interval around time point k. */
    void enter(int k);

    /** Moves on to the time point itself, where a result ends. It may be skipped. */
    void reachMiddle();

    /** Moves on to the end of the interval. */
    void complete();

    /** Returns the cosines and sines for the present time, by history. They are valid until the next call. */
    double[][] of(int pair);
}
