package dev.sojourn.simd.tensor;

import static dev.sojourn.simd.internal.Aligned.LINE;

import dev.sojourn.simd.Backend;
import dev.sojourn.simd.internal.Aligned;

/**
 * One thread's arithmetic on D blocks that differ in the nearest digit. With x(d, s) their elements in a lane, it forms
 * u(d, s) = outer(s) inner(s, lane) x(d, s) and v(s′, s) = K(s′, s) u(Δ(s′), s), and sums over s.
 */
abstract class Mixer {
    /** The D blocks, which the caller sets. */
    final double[][] pages;

    final int[] offsets;

    /** The factor of the outer digits by pair, which the caller sets. */
    final double[] outer;

    final int base;
    final int pairs;

    /** The doubles in one line of lanes. */
    final int span;

    /** One line of u, by d, and then one of v for one s′. */
    final double[] scratch;

    /** For each s′, where its u lies in the scratch space. */
    final int[] source;

    /** Never read: it keeps the loads of {@link #fetch} alive. */
    long fetched;

    private final int lines;
    private final double[][] aimedPages;
    private final int[] aimedOffsets;

    Mixer(PairStates states, int lines) {
        this.lines = lines;
        base = states.differences();
        pairs = states.pairs();
        span = 2 * LINE * pairs;
        pages = new double[base][];
        offsets = new int[base];
        aimedPages = new double[base][];
        aimedOffsets = new int[base];
        outer = new double[2 * pairs];
        scratch = Aligned.doubles((base + 1) * span);
        source = new int[pairs];
        for (int pair = 0; pair < pairs; pair++) {
            source[pair] = Blocks.START + states.difference(pair) * span;
        }
    }

    static Mixer of(Backend backend, PairStates states, int lines) {
        return backend.require() == Backend.SCALAR ? new ScalarMixer(states, lines) : VectorMixer.of(states, lines);
    }

    void select(int d, Blocks blocks, int block) {
        pages[d] = blocks.page(block);
        offsets[d] = blocks.offset(block);
    }

    void aim(int e, Blocks blocks, int block) {
        aimedPages[e] = blocks.page(block);
        aimedOffsets[e] = blocks.offset(block);
    }

    /** Brings a block into the cache, if it may have left it. */
    void fetch(Blocks blocks, int block) {
        if (blocks.isLarge()) {
            fetched += blocks.fetch(block);
        }
    }

    /** Replaces x(e, s′) by Σ_s farthest(e, s) v(s′, s) for every e. */
    final void advance(double[] inner, double[] k, double[] farthest) {
        mix(inner, k, farthest, pages, offsets);
    }

    /** Writes the same to the blocks that have been given to {@link #aim}. */
    final void branch(double[] inner, double[] k, double[] farthest) {
        mix(inner, k, farthest, aimedPages, aimedOffsets);
    }

    private void mix(double[] inner, double[] k, double[] farthest, double[][] targets, int[] starts) {
        for (int line = 0; line < lines; line++) {
            weigh(inner, line * span);
            spread(k, farthest, targets, starts, line * span);
        }
    }

    /** Sets another block to Σ_s v(s′, s). */
    final void reduce(double[] inner, double[] k, double[] target, int offset) {
        for (int line = 0; line < lines; line++) {
            weigh(inner, line * span);
            collect(k, target, offset + line * span);
        }
    }

    /** Forms u for the line that starts {@code at} in each block. */
    abstract void weigh(double[] inner, int at);

    abstract void spread(double[] k, double[] farthest, double[][] targets, int[] starts, int at);

    abstract void collect(double[] k, double[] target, int at);
}
