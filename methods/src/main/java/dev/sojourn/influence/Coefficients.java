package dev.sojourn.influence;

import dev.sojourn.bath.Bath;
import dev.sojourn.run.Complex;
import dev.sojourn.run.TimeGrid;

/**
 * The influence coefficients of one bath on a path whose point k holds from (k − ½)Δt to (k + ½)Δt, cut off at the two
 * ends. Each is a second difference of g(t), which is sampled once at the half steps.
 */
final class Coefficients {
    private final Complex[] g;

    Coefficients(Bath bath, TimeGrid time, int memory) {
        int needed = 2 * Math.min(memory + 1, time.steps());
        bath.requireHorizon(needed * time.step() / 2);
        g = new Complex[2 * memory + 3];
        for (int half = 0; half < g.length; half++) {
            // Samples beyond the run only pad the tables.
            g[half] = half <= needed ? bath.g(half * time.step() / 2) : g[needed];
        }
    }

    /**
     * Returns η between two points.
     *
     * @param first whether the earlier point starts the path
     * @param last whether the later point ends it
     */
    Complex eta(int lag, boolean first, boolean last) {
        int c = first ? 0 : -1;
        int b = last ? 2 * lag : 2 * lag + 1;
        if (lag == 0) {
            return g[b - c];
        }
        int a = 2 * lag - 1;
        return g[b - c].minus(g[a - c]).minus(g[b - 1].minus(g[a - 1]));
    }
}
