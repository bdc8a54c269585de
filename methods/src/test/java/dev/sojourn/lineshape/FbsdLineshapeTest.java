package dev.sojourn.lineshape;

import static dev.sojourn.montecarlo.Agreement.assertAgrees;
import static dev.sojourn.montecarlo.Agreement.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.Modes;
import dev.sojourn.continuous.Axis;
import dev.sojourn.continuous.Model;
import dev.sojourn.continuous.Observable;
import dev.sojourn.continuous.Problem;
import dev.sojourn.continuous.Start;
import dev.sojourn.exact.Exact;
import dev.sojourn.montecarlo.SampledContract;
import dev.sojourn.montecarlo.Sampling;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.formula.Formula;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FbsdLineshapeTest {
    private static final int[] NO_BEADS = {};
    private static final TimeGrid TIME = new TimeGrid(0.05, 40, 10);
    private static final Model DISPLACED = model("1.44*x^2", "0.8*(x - 0.7)^2 + 3", new double[] {2}, "x");
    private static final Start PACKET = Start.gaussian(of(0.1), of(0.4), of(0.5));

    @Test
    void aDipoleThatDependsOnPositionIsExactOnQuadraticSurfaces() {
        Problem problem = new Problem(DISPLACED, PACKET, dipole("1 + 0.8*x - 0.3*x^2"), TIME);
        Result result = new FbsdLineshape(problem, of(0.9), NO_BEADS, new Sampling(30_000, 1)).run();
        Result exact = exact(problem);
        assertAgrees(result, exact, 1e-3, 0.01);
        assertAgrees(
                result.extras().get("spectrum").column("intensity"),
                exact.extras().get("spectrum").column("intensity"),
                1e-3,
                0.005);
        assertThat(distance(exact, exact(new Problem(DISPLACED, PACKET, dipole("1"), TIME))))
                .isGreaterThan(0.2);
    }

    @Test
    void soIsOneFromAThermalStartWithEnoughBeads() {
        Problem problem = new Problem(DISPLACED, Start.thermal(0.8, of(0)), dipole("1 + 0.8*x"), TIME);
        Result result = new FbsdLineshape(problem, of(1.2), new int[] {8}, new Sampling(80_000, 1)).run();
        assertAgrees(result, exact(problem), 0.004, 0.02);
        // (1 + μm⟨(x₁ − x_n)²⟩/τ)^(−½), with μ = 0.943 and a variance of about 0.23.
        assertThat(result.diagnostics().get("mean_sign")).isBetween(0.41, 0.45);
    }

    @Test
    void aColdBathModeIsOneMoreCoordinate() {
        Bath bath = Bath.of(Modes.of(of(1.5), of(1.2)), Double.POSITIVE_INFINITY);
        Problem withBath = new Problem(DISPLACED.withBath("x", bath), PACKET, dipole("1"), TIME);
        String mode = " + 1.125*(y - 1.2*x/2.25)^2";
        Problem written = new Problem(
                model("1.44*x^2" + mode, "0.8*(x - 0.7)^2 + 3" + mode, new double[] {2, 1}, "x", "y"),
                Start.gaussian(new double[] {0.1, 0}, new double[] {0.4, 0}, new double[] {0.5, Math.sqrt(1 / 3.0)}),
                dipole("1"),
                TIME);
        Sampling sampling = new Sampling(500, 1);
        assertThat(distance(
                        new FbsdLineshape(withBath, of(0.9), NO_BEADS, sampling).run(),
                        new FbsdLineshape(written, new double[] {0.9, 0.75}, NO_BEADS, sampling).run()))
                .isLessThan(1e-9);
    }

    @Test
    void blocksThatHoldAllTheCouplingGiveTheFullPrefactor() {
        Model model = model(
                "x^2/2 + y^2 + z^2 + 0.1*y^4",
                "0.4*(x - 0.5)^2 + 0.7*x*z + z^2 + 0.6*y^2 + 3",
                new double[] {1, 2, 3},
                "x",
                "y",
                "z");
        double[] gamma = {0.5, 1, 1.2};
        Start start = Start.gaussian(new double[3], new double[3], new double[] {0.7, 0.5, 0.45});
        Problem problem = new Problem(model, start, dipole("1"), TIME);
        Sampling sampling = new Sampling(300, 1);
        Result full = new FbsdLineshape(problem, gamma, NO_BEADS, sampling).run();
        for (List<String> block : List.of(List.of("z", "x"), List.of("x", "y", "z"), List.of("x", "y"))) {
            double distance =
                    distance(new FbsdLineshape(problem, gamma, NO_BEADS, List.of(block), sampling).run(), full);
            if (block.contains("z")) {
                assertThat(distance).isLessThan(1e-12);
            } else {
                assertThat(distance).isGreaterThan(0.01);
            }
        }
        assertThatThrownBy(() -> new FbsdLineshape(problem, gamma, NO_BEADS, List.of(List.of("x", "x")), sampling))
                .hasMessageContaining("twice");
    }

    @Test
    void theFullPrefactorKeepsItsBranchHoweverFewRowsAreWritten() {
        Model softened = model("8*x^2", "0.5*x^2", of(1), "x");
        Start ground = Start.gaussian(of(0), of(0), of(Math.sqrt(0.125)));
        Problem problem = new Problem(softened, ground, dipole("1"), new TimeGrid(0.01, 200, 200));
        assertAgrees(
                new FbsdLineshape(problem, of(2), NO_BEADS, new Sampling(20_000, 1)).run(), exact(problem), 1e-3, 0.02);
    }

    @Test
    void aMixedStartIsReproducibleOnEitherBackend() {
        Model model = model("x^2 + (y - x)^2", "(x - 1)^2 + (y - x)^2", new double[] {1, 4}, "x", "y");
        Start start = Start.mixed(List.of("x"), of(0.5), 1, new double[2]);
        Problem problem = new Problem(model, start, dipole("1"), new TimeGrid(0.1, 4, 2));
        FbsdLineshape lineshape = new FbsdLineshape(problem, new double[] {1, 2}, new int[] {2}, new Sampling(700, 1));
        Execution scalar = Execution.defaults().withBackend(Backend.SCALAR);
        SampledContract.assertReproducible(lineshape, scalar);
        Result best = lineshape.run(scalar.withBackend(Backend.best()));
        assertThat(best.backend()).isEqualTo(Backend.best());
        assertThat(distance(best, lineshape.run(scalar))).isLessThan(1e-10);
    }

    private static Observable dipole(String text) {
        return new Observable.Dipole(3, Formula.parse(text, "x"), Optional.of(new Axis(-2, 2, 5)));
    }

    private static Result exact(Problem problem) {
        return Exact.of(problem, new int[] {128}, of(-8), of(8)).run();
    }

    private static Model model(String ground, String excited, double[] masses, String... names) {
        return Model.of(List.of(names), masses, Formula.parse(ground, names))
                .withExcited(Formula.parse(excited, names));
    }

    private static double[] of(double value) {
        return new double[] {value};
    }
}
