package dev.sojourn.hopping;

import dev.sojourn.continuous.Problem;
import dev.sojourn.continuous.Start;
import dev.sojourn.continuous.internal.Refusals;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Runs;
import dev.sojourn.montecarlo.Partial;
import dev.sojourn.montecarlo.SampledCalculation;
import dev.sojourn.montecarlo.Sampling;
import dev.sojourn.montecarlo.Shard;
import dev.sojourn.montecarlo.internal.Batch;
import dev.sojourn.montecarlo.internal.Estimate;
import dev.sojourn.montecarlo.internal.Estimator;
import dev.sojourn.montecarlo.internal.Layout;
import dev.sojourn.montecarlo.internal.MonteCarlo;
import dev.sojourn.montecarlo.internal.Tally;
import dev.sojourn.run.Column;
import dev.sojourn.run.Execution;
import dev.sojourn.run.InvalidInputException;
import dev.sojourn.run.Result;
import dev.sojourn.run.Table;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.scivr.internal.Flow;
import dev.sojourn.scivr.internal.Health;
import dev.sojourn.scivr.internal.PhaseSpace;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.coherent.internal.Grid;
import dev.sojourn.simd.internal.Aligned;
import dev.sojourn.simd.internal.LaneRows;
import java.util.List;
import java.util.stream.Stream;

/**
 * Adiabatic populations by the surface-hopping Herman-Kluk propagator of Yang and Herman, J. Phys. Chem. B 105, 6562
 * (2001).
 *
 * <p>Coherent states move on one surface at a time and carry R e^(iS). In the middle of each interval h a trajectory may
 * hop, with T = ±h (p·η)(a + b)/(2√(ab)), where a and b are its momenta along the coupling η before and after. A population
 * is the squared norm of the sum of the states on a surface. The populations are not renormalised, so their total shows the
 * method's error.
 *
 * <p>Immutable and thread-safe.
 */
public final class HkHopping implements SampledCalculation {
    /** The most doubles in all the grids of one block, if they are chosen automatically and if they are asked for. */
    private static final double USUAL_GRIDS = 1 << 21;

    private static final double LARGEST_GRIDS = 1 << 27;
    private static final int GRID_DIMENSIONS = 3;

    /** How the squared norms are found. */
    public enum Norms {
        /** On grids where they are possible and small, and otherwise from pairs. */
        AUTO,
        /** From the wave function on a grid, in up to three dimensions. This uses all pairs of trajectories. */
        GRID,
        /** From the overlaps within groups of 32 trajectories: noisier, but for any model. */
        PAIRS
    }

    private final Problem problem;
    private final TimeGrid time;
    private final PhaseSpace space;
    private final int hopEvery;
    private final boolean multiHop;
    private final Norms norms;
    private final Sampling sampling;

    /**
     * Describes a calculation.
     *
     * @param gamma the widths of the coherent states, ∝ exp(−γx²), one for each of the model's coordinates
     * @param hopEvery the number of steps in an interval h
     * @param multiHop whether the amplitudes to hop and to stay are sin T and cos T, which sum over any number of hops in an
     *     interval, or else T and 1
     */
    public HkHopping(Problem problem, double[] gamma, int hopEvery, boolean multiHop, Norms norms, Sampling sampling) {
        Refusals.requireObservable(problem, "hk-hopping", "population");
        Refusals.requireStart(problem, "hk-hopping", "gaussian");
        this.problem = problem;
        time = problem.time();
        space = new PhaseSpace(problem, gamma);
        this.hopEvery = Checks.within("method.hop_every", hopEvery, 1, time.steps());
        this.multiHop = multiHop;
        this.sampling = sampling;
        boolean gridPossible = space.dimension() <= GRID_DIMENSIONS && space.isPure();
        if (norms == Norms.GRID && !gridPossible) {
            throw new InvalidInputException(
                    "method.norms",
                    "a grid needs at most three coordinates and modes, and no warm bath; use \"pairs\"");
        }
        this.norms = gridPossible ? norms : Norms.PAIRS;
    }

    @Override
    public Sampling sampling() {
        return sampling;
    }

    /** Where grids may be used, this runs the thousand trajectories that size them. */
    @Override
    public double memoryBytes(int threads) {
        return bytes(populations(), threads);
    }

    @Override
    public Result run(Execution execution) {
        return MonteCarlo.run(estimator(execution), sampling, execution);
    }

    @Override
    public Partial sample(Shard shard, Execution execution) {
        return MonteCarlo.sample(estimator(execution), sampling, shard, execution);
    }

    @Override
    public Result merge(List<Partial> shards, Execution execution) {
        return MonteCarlo.merge(estimator(execution), sampling, shards);
    }

    private Estimator estimator(Execution execution) {
        Populations populations = populations();
        Runs.requireMemory(
                execution,
                bytes(populations, execution.threads()),
                "time.every",
                "write fewer rows, or set method.norms = \"pairs\"");
        return new Trajectories(
                surfaces(Runs.backend(execution, operations() * (double) sampling.samples())), populations);
    }

    private Surfaces surfaces(Backend backend) {
        return new Surfaces(
                problem.model().diabatic().orElseThrow(),
                space,
                time.step(),
                hopEvery * time.step(),
                multiHop,
                backend);
    }

    private Populations populations() {
        Populations pairs = new Populations.InPairs(Math.multiplyExact(2, time.rows()));
        if (norms == Norms.PAIRS) {
            return pairs;
        }
        // The pilot is too short to repay compiling the vector kernels.
        Surfaces surfaces = surfaces(Backend.SCALAR);
        List<Hoppers> pilots = Stream.generate(() -> new Hoppers(surfaces, time, hopEvery))
                .limit(Grids.pilots(surfaces.flow.lanes()))
                .toList();
        List<Grid> grids = Grids.survey(
                pilots, surface(), time.rows(), space.gamma, norms == Norms.GRID ? LARGEST_GRIDS : USUAL_GRIDS);
        if (grids.isEmpty() && norms == Norms.GRID) {
            throw new InvalidInputException(
                    "method.norms", "the grids would need over 32 GB; write fewer rows (time.every), or use \"pairs\"");
        }
        return grids.isEmpty() ? pairs : new Populations.OnGrids(grids);
    }

    private int surface() {
        return ((Start.Gaussian) problem.start()).surface();
    }

    private double operations() {
        return 4 * Flow.operations(space.dimension(), space.dimension()) * time.steps() + 2000.0 * time.rows();
    }

    private Layout layout(Populations populations) {
        return Layout.of(Populations.FIRST + (double) populations.sums(), 0, 32, Flow.largestBatch(operations()));
    }

    private double bytes(Populations populations, int threads) {
        return layout(populations).memoryBytes()
                + 2.0 * threads * Flow.swarmBytes(space.dimension(), space.dimension());
    }

    private final class Trajectories implements Estimator {
        private final Surfaces surfaces;
        private final Populations populations;

        Trajectories(Surfaces surfaces, Populations populations) {
            this.surfaces = surfaces;
            this.populations = populations;
        }

        @Override
        public Layout layout() {
            return HkHopping.this.layout(populations);
        }

        @Override
        public Backend backend() {
            return surfaces.flow.backend();
        }

        @Override
        public Worker newWorker() {
            int capacity = surfaces.flow.lanes();
            Hoppers hoppers = new Hoppers(surfaces, time, hopEvery);
            Populations.Collector collector = populations.collector(space.gamma, capacity, backend());
            double[][] masked = LaneRows.create(2, capacity);
            return batch -> {
                for (int done = 0; done < batch.size(); done += capacity) {
                    follow(hoppers, Math.min(capacity, batch.size() - done), collector, masked, batch);
                }
            };
        }

        private void follow(
                Hoppers hoppers, int lanes, Populations.Collector collector, double[][] masked, Batch batch) {
            hoppers.start(batch.random(), lanes, surface());
            for (int row = 0; row < time.rows(); row++) {
                hoppers.advanceTo(row, batch.random());
                for (int upper = 0; upper < 2; upper++) {
                    for (int lane = Aligned.OFFSET; lane < Aligned.OFFSET + lanes; lane++) {
                        double here = (1 + (2 * upper - 1) * hoppers.sign[lane]) / 2;
                        masked[0][lane] = here * hoppers.packets.amplitude[0][lane];
                        masked[1][lane] = here * hoppers.packets.amplitude[1][lane];
                    }
                    collector.add(2 * row + upper, hoppers.packets, masked, lanes, batch);
                }
            }
            hoppers.swarm.report(batch);
            batch.add(Populations.HOPS, hoppers.hops());
        }

        @Override
        public Result result(Tally tally) {
            Health.requireFinite(tally);
            Estimate estimate = populations.estimate(tally);
            int rows = time.rows();
            List<Column> columns = List.of(
                    Column.time(time), estimate.column("pop_1", 0, rows, 2), estimate.column("pop_2", 1, rows, 2));
            double lost = 0;
            for (int row = 0; row < rows; row++) {
                lost = Math.max(lost, Math.abs(estimate.value(2 * row) + estimate.value(2 * row + 1) - 1));
            }
            Result result = Result.of(new Table(Table.Layout.CURVES, "adiabatic population", columns), tally.backend())
                    .withDiagnostic("hops", tally.mean(Populations.HOPS))
                    .withDiagnostic("lost_norm", lost)
                    .withDiagnostic(
                            "grid_points", populations instanceof Populations.OnGrids ? populations.sums() / 2.0 : 0);
            return Health.judge(result, tally, "shorten time.step", 1);
        }
    }
}
