package dev.sojourn.ensemble.internal;

import dev.sojourn.montecarlo.internal.Estimate;
import dev.sojourn.montecarlo.internal.Estimator;
import dev.sojourn.montecarlo.internal.Layout;
import dev.sojourn.montecarlo.internal.Tally;
import dev.sojourn.run.Result;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.internal.LaneRows;

/** Estimates ⟨FΛB(t)⟩/⟨norm⟩ at each output time. */
final class Curves implements Estimator {
    private static final int NORM = Trajectories.SUMS;
    private static final int QUIET_SIGN = NORM + 1;

    private final Ensemble ensemble;
    private final Source.Ready source;
    private final Backend backend;
    private final SignedSums signed;

    Curves(Ensemble ensemble, Source.Ready source, Backend backend) {
        this.ensemble = ensemble;
        this.source = source;
        this.backend = backend;
        signed = sums(ensemble);
    }

    static SignedSums sums(Ensemble ensemble) {
        return new SignedSums(
                QUIET_SIGN + 1,
                ensemble.problem.time().rows(),
                ensemble.source.weights().complex(),
                ensemble.ignor);
    }

    @Override
    public Layout layout() {
        return ensemble.layout();
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public Worker newWorker() {
        Points points = new Points(ensemble.mechanics.dimension(), ensemble.capacity);
        Source.Drawer drawer = source.newDrawer(points.capacity);
        Trajectories trajectories = new Trajectories(ensemble.problem, ensemble.mechanics, points.capacity, backend);
        double[][] weights = LaneRows.create(signed.channels(), points.capacity);
        double[] importance = points.ones();
        double[] channels = new double[signed.channels() + 1];
        Operator a = ensemble.classicalA == null
                ? null
                : new Operator(ensemble.problem.model(), ensemble.classicalA, Backend.SCALAR);
        return batch -> {
            drawer.start(batch.random(), batch.size());
            for (int left = batch.size(); left > 0; left -= points.count) {
                points.count = Math.min(left, points.capacity);
                drawer.draw(batch.random(), points);
                if (a != null) {
                    a.evaluate(points.q, points.p, points.factorRe, points.count);
                }
                weigh(points, weights, channels, batch.sums());
                trajectories.average(points, weights, importance, batch.sums(), signed.series(), batch);
            }
        };
    }

    @Override
    public Result result(Tally tally) {
        Source.Weights weights = ensemble.source.weights();
        Estimate curves = tally.means()
                .map(2 * ensemble.problem.time().rows(), (means, out) -> signed.estimate(means, means[NORM], out));
        Result result = Trajectories.report(
                Reports.curves(ensemble.problem, curves, weights.complex(), tally.backend()), tally);
        return source.report(
                weights.oscillate()
                        ? Reports.sign(result, tally, signed.sign(), QUIET_SIGN, Reports.cure(weights))
                        : result);
    }

    private void weigh(Points points, double[][] weights, double[] channels, double[] sums) {
        for (int i = Points.FIRST; i < points.end(); i++) {
            double re = points.signRe[i];
            double im = points.signIm[i];
            sums[NORM] += points.norm[i];
            sums[QUIET_SIGN] += points.signMean[i];
            signed.addSign(sums, re, im, points.signMean[i], 0);
            signed.split(re, im, points.weight(i), re * points.factorIm[i] + im * points.factorRe[i], channels);
            for (int c = 0; c < weights.length; c++) {
                weights[c][i] = channels[c];
            }
        }
    }
}
