package dev.sojourn.simd.math.internal;

import dev.sojourn.simd.Backend;
import dev.sojourn.simd.formula.Formula;
import dev.sojourn.simd.formula.FormulaKernel;
import java.util.List;

/**
 * Normal random numbers made a vector at a time, by the Box-Muller transform of xoshiro256+. The sequence depends on
 * the seed alone, not on the backend or on how it is asked for. One thread at a time may use an instance.
 */
public final class LaneRandom {
    static final long ONE_BITS = 0x3ff0000000000000L;
    /** Taking this from a number in [1, 2) leaves one in (0, 1). */
    static final double BELOW_ONE = 1 - 0x1p-53;

    private static final int BLOCK = 256;

    private final Rows rows;
    private final FormulaKernel boxMuller;
    private final long[] state = new long[32];
    private final double[][] pool = Rows.allocate(2, BLOCK);
    private int used;
    private long counter;

    public LaneRandom(Backend backend, long seed) {
        rows = Rows.of(backend);
        Formula radius = Formula.variable("u").log().times(-2).sqrt();
        Formula angle = Formula.variable("v").times(2 * Math.PI);
        boxMuller = FormulaKernel.compile(
                List.of("u", "v"), List.of(radius.times(angle.cos()), radius.times(angle.sin())), backend);
        restart(seed);
    }

    public void restart(long seed) {
        counter = seed;
        counter = splitMix();
        for (int i = 0; i < state.length; i++) {
            state[i] = splitMix();
        }
        used = 2 * BLOCK;
    }

    /** Fills {@code count} lanes of a row with standard normal draws. */
    public void normals(double[] row, int count) {
        for (int done = 0; done < count; ) {
            if (used == 2 * BLOCK) {
                rows.uniforms(state, pool[0], BLOCK);
                rows.uniforms(state, pool[1], BLOCK);
                boxMuller.evaluate(pool, pool, Rows.FIRST, Rows.FIRST + BLOCK);
                used = 0;
            }
            int length = Math.min(count - done, BLOCK - used % BLOCK);
            System.arraycopy(pool[used / BLOCK], Rows.FIRST + used % BLOCK, row, Rows.FIRST + done, length);
            used += length;
            done += length;
        }
    }

    /** Draws one whole number from 0 to {@code bound - 1}. */
    public int below(int bound) {
        return (int) (((splitMix() >>> 32) * bound) >>> 32);
    }

    private long splitMix() {
        counter += 0x9e3779b97f4a7c15L;
        long z = (counter ^ (counter >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
