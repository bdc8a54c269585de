package dev.sojourn.influence;

import dev.sojourn.simd.tensor.PairStates;

/**
 * Finds, in lexical order, the segments of L pair states whose own weight |Π K × influence| reaches a threshold. Weights
 * fall as a segment grows, so a depth-first search drops a branch as soon as it is too light.
 */
final class SegmentSearch {
    /** Sees every prefix that is kept, parents first. */
    interface Visitor {
        /** Returns whether to go on with the search. */
        boolean visit(int[] path, int length);
    }

    private final PairStates pairs;
    private final int memory;
    private final double threshold;

    /** |K(s′, s)| with the influence of s′ on itself and of s on it; the last row is for the first point. */
    private final double[][] step;

    /** The modulus of the influence, by lag and then by difference and pair. Only blips have one. */
    private final double[][] damping;

    SegmentSearch(PathFactors factors, int memory, double threshold) {
        this.pairs = factors.pairs();
        this.memory = memory;
        this.threshold = threshold;
        int count = pairs.pairs();
        step = new double[count + 1][count];
        for (int from = 0; from <= count; from++) {
            for (int to = 0; to < count; to++) {
                double[] factor = {1, 0};
                factors.extend(new int[] {from}, from < count ? 1 : 0, false, to, false, factor, 0);
                step[from][to] = Math.hypot(factor[0], factor[1]);
            }
        }
        damping = new double[memory][pairs.differences() * count];
        for (int lag = 2; lag < memory; lag++) {
            double[] table = factors.factors(lag, false, false);
            for (int i = 0; i < damping[lag].length; i++) {
                damping[lag][i] = Math.hypot(table[2 * i], table[2 * i + 1]);
            }
        }
    }

    void run(Visitor visitor) {
        int count = pairs.pairs();
        int[] path = new int[memory];
        double[] weight = new double[memory + 1];
        int[] blips = new int[memory];
        int[] blipsBefore = new int[memory + 1];
        weight[0] = 1;
        path[0] = -1;
        for (int depth = 0; depth >= 0; ) {
            int next = ++path[depth];
            if (next == count) {
                depth--;
                continue;
            }
            double grown = weight[depth] * step[depth == 0 ? count : path[depth - 1]][next];
            int difference = pairs.difference(next);
            boolean blip = difference != pairs.zero();
            for (int i = 0; blip && i < blipsBefore[depth] && blips[i] < depth - 1; i++) {
                grown *= damping[depth - blips[i]][difference * count + path[blips[i]]];
            }
            if (grown < threshold) {
                continue;
            }
            if (!visitor.visit(path, depth + 1)) {
                return;
            }
            if (depth + 1 < memory) {
                blips[blipsBefore[depth]] = depth;
                blipsBefore[depth + 1] = blipsBefore[depth] + (blip ? 1 : 0);
                weight[++depth] = grown;
                path[depth] = -1;
            }
        }
    }
}
