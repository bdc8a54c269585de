package dev.sojourn.scivr;

import dev.sojourn.montecarlo.internal.Estimator;
import dev.sojourn.montecarlo.internal.Layout;
import dev.sojourn.scivr.internal.PhaseSpace;
import dev.sojourn.simd.Backend;

/** An estimator of each order of a series, from the kernels of its propagator. */
abstract class SeriesEstimator implements Estimator {
    final Series series;
    final Propagator propagator;
    final PhaseSpace space;

    SeriesEstimator(Series series, Propagator propagator) {
        this.series = series;
        this.propagator = propagator;
        space = series.space();
    }

    @Override
    public final Layout layout() {
        return series.layout();
    }

    @Override
    public final Backend backend() {
        return propagator.flow.backend();
    }
}
