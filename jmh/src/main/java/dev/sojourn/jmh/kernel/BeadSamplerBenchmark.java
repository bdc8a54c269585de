package dev.sojourn.jmh.kernel;

import dev.sojourn.simd.Backend;
import dev.sojourn.beads.internal.BeadSampler;
import org.openjdk.jmh.annotations.Benchmark;
import dev.sojourn.beads.internal.Chains;
import dev.sojourn.run.Execution;
import dev.sojourn.simd.formula.Formula;
import java.util.List;
import dev.sojourn.continuous.internal.Mechanics;
import dev.sojourn.continuous.Model;
import org.openjdk.jmh.annotations.Param;
import dev.sojourn.montecarlo.internal.RandomStream;
import dev.sojourn.simd.math.internal.Rows;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import dev.sojourn.continuous.Start;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import dev.sojourn.beads.internal.Walkers;
import dev.sojourn.jmh.Workload;
/** The sampler's moves on the quartic oscillator, until a fixed number of beads has been offered a new place. */
@State(Scope.Thread)
public class BeadSamplerBenchmark implements Workload {
    private static final long MOVES = 1_000_000;
    private static final double BETA = 3;

    @Param({"6", "32"})
    public int beads;

    @Param({"vector", "scalar"})
    public String impl;

    private Walkers walkers;
    private long target;

    @Setup
    public void setUp() {
        Model model = Model.of(List.of("x"), new double[] {1}, Formula.parse(VerletBenchmark.QUARTIC, "x"));
        Chains rings = Chains.closed(new Mechanics(model), Start.thermal(BETA, new double[1]), new int[] {beads});
        walkers = BeadSampler.equilibrate(rings, 1, Answers.backend(impl), Execution.defaults()).newWalkers();
        walkers.start(RandomStream.of(1, 0), 1 << 14);
        target = walkers.beadMoves();
    }

    @Benchmark
    public void moves() {
        for (target += MOVES; walkers.beadMoves() < target; ) {
            walkers.next();
        }
    }

    /** ⟨x²⟩ is 0.334 for many beads, and 0.319 for six. */
    @TearDown
    public void samplesTheRightWidth() {
        double sum = 0;
        for (int draw = 0; draw < 200; draw++) {
            walkers.next();
            sum += Rows.of(Backend.SCALAR).dot(walkers.first(0), walkers.first(0), walkers.lanes());
        }
        Answers.requireClose(new double[] {sum / (200 * walkers.lanes())}, new double[] {0.325}, 0.025);
    }

    @Override
    public double flops() {
        return 0;
    }

    @Override
    public double bytes() {
        return 0;
    }

    @Override
    public double workingSet() {
        return 8.0 * Walkers.CAPACITY * (4 * beads + 8);
    }
}
