package dev.sojourn.jmh.method;

import dev.sojourn.simd.Backend;
import org.openjdk.jmh.annotations.Benchmark;
import dev.sojourn.run.Calculation;
import dev.sojourn.classical.Classical;
import dev.sojourn.exact.Exact;
import dev.sojourn.run.Execution;
import dev.sojourn.fbsd.Fbsd;
import dev.sojourn.simd.formula.Formula;
import java.util.List;
import java.util.Locale;
import dev.sojourn.classical.Lsc;
import dev.sojourn.continuous.Model;
import dev.sojourn.continuous.Observable;
import org.openjdk.jmh.annotations.Param;
import dev.sojourn.continuous.Problem;
import dev.sojourn.montecarlo.Sampling;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import dev.sojourn.continuous.Start;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.jmh.Workload;
/** Whole runs, on one thread, of ⟨x x(t)⟩ of the quartic oscillator to t = 20. Each thermal run equilibrates its own walkers. */
@State(Scope.Thread)
public class TrajectoryMethodsBenchmark implements Workload {
    private static final Sampling SAMPLING = new Sampling(100_000, 1);
    private static final double[] GAMMA = {Math.sqrt(0.5)};

    @Param({"fbsd", "lsc", "classical", "thermal-fbsd", "cspiw", "lga", "adiabatic", "exact"})
    public String method;

    @Param({"vector", "scalar"})
    public String impl;

    private Calculation calculation;
    private Execution execution;
    private double last;

    @Setup
    public void setUp() {
        Formula x = Formula.variable("x");
        Start start = isGaussian()
                ? Start.gaussian(new double[] {1}, new double[1], new double[] {0.6})
                : Start.thermal(3, new double[1]);
        Problem problem = new Problem(
                Model.of(List.of("x"), new double[] {1}, Formula.parse("x^2 - 0.1*x^3 + 0.1*x^4", "x")),
                start,
                new Observable.Correlation(x, x),
                new TimeGrid(0.02, 1000, 25));
        calculation = switch (method) {
            case "fbsd" -> Fbsd.fromGaussian(problem, GAMMA, SAMPLING);
            case "lsc" -> Lsc.fromGaussian(problem, SAMPLING);
            case "classical" -> Classical.of(problem, SAMPLING);
            case "thermal-fbsd" -> Fbsd.thermal(problem, GAMMA, new int[] {6}, false, SAMPLING);
            case "cspiw" -> Lsc.cspiw(problem, GAMMA, new int[] {14}, new Lsc.Truncation(3, 4), false, SAMPLING);
            case "lga" -> Lsc.localGaussian(problem, new int[] {14}, SAMPLING);
            case "adiabatic" -> Lsc.adiabatic(problem, 40, SAMPLING);
            default -> Exact.of(problem, new int[] {96}, new double[] {-7}, new double[] {7});
        };
        execution = Execution.defaults().withThreads(1).withBackend(Backend.valueOf(impl.toUpperCase(Locale.ROOT)));
    }

    @Benchmark
    public void run() {
        last = calculation.run(execution).column("re").get(0);
    }

    /** C(0) is ⟨x²⟩: 1 + σ² of the packet; 0.334 at β = 3, or 0.360 with six beads; and 0.157 classically. */
    @TearDown
    public void startsAtTheRightWidth() {
        double expected = isGaussian() ? 1.36 : method.equals("classical") ? 0.157 : method.equals("thermal-fbsd") ? 0.36 : 0.334;
        if (!(Math.abs(last - expected) < 0.06 * expected)) {
            throw new IllegalStateException("C(0) is " + last + ", not about " + expected);
        }
    }

    @Override
    public double flops() {
        return isGaussian() ? 7.0 * 1000 * SAMPLING.samples() : 0;
    }

    @Override
    public double bytes() {
        return 0;
    }

    @Override
    public double workingSet() {
        return 32 << 10;
    }

    private boolean isGaussian() {
        return method.equals("fbsd") || method.equals("lsc");
    }
}
