package dev.sojourn.hopping;

import static dev.sojourn.montecarlo.Agreement.assertAgrees;
import static dev.sojourn.montecarlo.Agreement.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.Modes;
import dev.sojourn.continuous.Model;
import dev.sojourn.continuous.Observable;
import dev.sojourn.continuous.Problem;
import dev.sojourn.continuous.Start;
import dev.sojourn.exact.Exact;
import dev.sojourn.hopping.HkHopping.Norms;
import dev.sojourn.montecarlo.SampledContract;
import dev.sojourn.montecarlo.Sampling;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.formula.Formula;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HkHoppingTest {
    private static final double[] GAMMA = {1};
    private static final Model CROSSING = Model.of(
            List.of("x"),
            new double[] {2000},
            new Model.Diabatic(
                    Formula.parse("0.01*tanh(1.6*x)", "x"),
                    Formula.parse("0.005*exp(-x^2)", "x"),
                    Formula.parse("-0.01*tanh(1.6*x)", "x")));

    @Test
    @Tag("slow")
    void aPacketFromTheUpperSurfaceSplitsAsTheExactOneDoes() {
        Problem problem = problem(CROSSING, 2, new TimeGrid(4, 150, 150));
        Result exact = Exact.of(problem, new int[] {1024}, new double[] {-10}, new double[] {14})
                .run();
        for (Norms norms : List.of(Norms.GRID, Norms.PAIRS)) {
            // An odd interval puts the decisions in the middle of a step.
            Result result = new HkHopping(problem, GAMMA, 3, true, norms, new Sampling(200_000, 1)).run();
            assertAgrees(result, exact, 0.005, 0.012);
            assertThat(result.diagnostics().get("grid_points") > 0).isEqualTo(norms == Norms.GRID);
            assertThat(result.warnings()).isEmpty();
        }
    }

    @Test
    void nothingHopsWhereTheCouplingIsExactlyZero() {
        Model parallel = Model.of(
                List.of("x"),
                new double[] {2000},
                new Model.Diabatic(
                        Formula.parse("0.001*x^2", "x"), Formula.constant(0), Formula.parse("0.001*x^2 + 0.01", "x")));
        Result result = new HkHopping(
                        problem(parallel, 1, new TimeGrid(20, 20, 20)),
                        GAMMA,
                        1,
                        true,
                        Norms.AUTO,
                        new Sampling(20_000, 1))
                .run();
        assertThat(result.column("pop_2").values()).containsOnly(0);
        assertThat(result.column("pop_1").get(1)).isBetween(0.93, 1.07);
        assertThat(result.diagnostics()).containsEntry("hops", 0.0);
    }

    @Test
    void isReproducibleOnEitherBackend() {
        Problem problem = problem(CROSSING, 1, new TimeGrid(10, 40, 20));
        Execution scalar = Execution.defaults().withBackend(Backend.SCALAR);
        for (Norms norms : List.of(Norms.GRID, Norms.PAIRS)) {
            HkHopping hopping = new HkHopping(problem, GAMMA, 2, false, norms, new Sampling(600, 1));
            SampledContract.assertReproducible(hopping, scalar);
            Result best = hopping.run(scalar.withBackend(Backend.best()));
            assertThat(best.backend()).isEqualTo(Backend.best());
            assertThat(distance(best, hopping.run(scalar))).isLessThan(1e-10);
        }
    }

    @Test
    void aWarmBathNeedsPairs() {
        Model model = CROSSING.withBath("x", Bath.of(Modes.of(new double[] {0.01}, new double[] {1e-5}), 100));
        Problem problem = problem(model, 1, new TimeGrid(10, 2, 2));
        Sampling sampling = new Sampling(20_000, 1);
        assertThatThrownBy(() -> new HkHopping(problem, GAMMA, 2, true, Norms.AUTO, new Sampling(127, 1)).run())
                .hasMessageContaining("sampling.samples");
        assertThatThrownBy(() -> new HkHopping(problem, GAMMA, 2, true, Norms.GRID, sampling))
                .hasMessageContaining("method.norms");
        Result result = new HkHopping(problem, GAMMA, 2, true, Norms.AUTO, sampling).run();
        assertThat(result.column("pop_1").get(1)).isBetween(0.85, 1.15);
    }

    private static Problem problem(Model model, int surface, TimeGrid time) {
        Start start = Start.gaussian(new double[] {-4}, new double[] {30}, new double[] {0.5})
                .onSurface(surface);
        return new Problem(model, start, new Observable.Population(), time);
    }
}
