package dev.sojourn.influence;

import dev.sojourn.internal.Densities;
import dev.sojourn.internal.Text;
import dev.sojourn.run.Result;
import dev.sojourn.simd.Backend;

/** Turns a path integral's rows into a result that says how far they can be trusted. */
final class Verdict {
    /** A lost trace or an impossible population beyond this shows in a plot. */
    private static final double VISIBLE = 0.01;

    private static final String TOO_COARSE = "; the settings are too coarse, and the converge command finds finer ones";

    private Verdict() {}

    /** For a sum that conserves the trace, apart from rounding. */
    static Result of(Densities rows, Backend backend) {
        return of(rows, backend, "rounding has grown, so shorten time.step");
    }

    /** Reports the lost trace, and warns of that and of an impossible density; {@code cure} is for the trace. */
    static Result of(Densities rows, Backend backend, String cure) {
        return of(rows, backend, VISIBLE, cure);
    }

    static Result of(Densities rows, Backend backend, double doubtfulTrace, String cure) {
        Result result = Result.of(rows.table(), backend).withDiagnostic("lost_trace", rows.lostTrace());
        if (rows.lostTrace() > doubtfulTrace) {
            return result.withWarning("the trace is off by up to " + Text.number(rows.lostTrace(), 2) + "; " + cure);
        }
        if (rows.overshoot() > VISIBLE) {
            return result.withWarning("a population leaves [0, 1] by " + Text.number(rows.overshoot(), 2) + TOO_COARSE);
        }
        if (rows.excessCoherence() > VISIBLE) {
            return result.withWarning("a coherence is larger than its populations allow, by "
                    + Text.number(rows.excessCoherence(), 2) + TOO_COARSE);
        }
        return result;
    }
}
