package dev.sojourn.simd.formula;

/** One generated loop. */
interface Stage {
    /** The most lanes that one call of a stage with scratch slots may cover, and the length of a slot. */
    int CHUNK = 128;
    /** Where the slots begin: on a cache line, after room for the operands of a patch. */
    int FIRST_SLOT = 134;

    /**
     * Runs lanes {@code from} to {@code to - 1}, a whole number of the stage's blocks.
     *
     * @param steps how often a stage that keeps its state in registers repeats; others run once
     */
    void run(double[][] in, double[][] out, double[] scratch, int from, int to, int steps);
}
