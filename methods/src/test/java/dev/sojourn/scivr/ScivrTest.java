package dev.sojourn.scivr;

import static dev.sojourn.montecarlo.Agreement.assertAgrees;
import static dev.sojourn.montecarlo.Agreement.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.Modes;
import dev.sojourn.bath.SpectralDensity;
import dev.sojourn.continuous.Model;
import dev.sojourn.continuous.Observable;
import dev.sojourn.continuous.Problem;
import dev.sojourn.continuous.Start;
import dev.sojourn.exact.Exact;
import dev.sojourn.montecarlo.SampledContract;
import dev.sojourn.montecarlo.Sampling;
import dev.sojourn.run.Column;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.RunFailedException;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.scivr.Scivr.Prefactor;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.formula.Formula;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ScivrTest {
    private static final Observable OVERLAP = new Observable.Overlap();
    private static final Observable SURVIVAL = new Observable.Survival();
    private static final Start PACKET = Start.gaussian(of(0.6), of(0.5), of(0.45));
    private static final Model MORSE = model("6*(1 - exp(-0.5*x))^2", 1.5);

    @Test
    void theCorrectionsVanishForAHarmonicPotential() {
        Problem problem = new Problem(model("2*x^2", 1.5), PACKET, OVERLAP, new TimeGrid(0.01, 200, 100));
        Result result = new Scivr(problem, of(0.7), Prefactor.HERMAN_KLUK, 1, new Sampling(30_000, 1)).run();
        assertAgrees(result, exact(problem), 1e-3, 0.012);
        assertAgrees(result.column("re_order_1"), Column.of("none", new double[3]), 0, 0.01);
        assertThat(result.column("re").get(2))
                .isCloseTo(
                        result.column("re_order_0").get(2)
                                + result.column("re_order_1").get(2),
                        within(1e-14));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    @Tag("slow")
    void eachOrderBringsAMorseOverlapAndSurvivalCloserToTheExactOnes() {
        for (Observable observable : List.of(OVERLAP, SURVIVAL)) {
            Problem problem = new Problem(MORSE, PACKET, observable, new TimeGrid(0.02, 40, 20));
            Result exact = exact(problem);
            double last = 1;
            for (int order = 0; order <= 2; order++) {
                Result result = new Scivr(problem, of(2.2), Prefactor.NONE, order, 5, new Sampling(200_000, 1)).run();
                assertThat(distance(result, exact)).as("order %d", order).isLessThan(last);
                last = order == 0 ? distance(result, exact) : Math.max(0.012, distance(result, exact));
                if (order == 0) {
                    assertThat(last).isGreaterThan(0.04);
                } else if (order == 2) {
                    assertAgrees(result, exact, 0.003, 0.006);
                }
            }
        }
    }

    @Test
    void theSeriesRestoresTheNorm() {
        Problem problem = new Problem(MORSE, PACKET, new Observable.Norm(), new TimeGrid(0.04, 20, 20));
        Result result = new Scivr(problem, of(2.2), Prefactor.NONE, 2, 5, new Sampling(60_000, 1)).run();
        assertThat(result.column("value_order_0").get(1)).isLessThan(0.95);
        assertAgrees(result.column("value"), Column.of("one", new double[] {1, 1}), 0.004, 0.012);
    }

    @Test
    void aWarmEquilibratedModeGivesTheGaussianSurvivalProbability() {
        Bath bath = Bath.of(Modes.of(of(1.3), of(0.9)), 0.8).starting(Bath.Start.EQUILIBRATED);
        Start start = Start.gaussian(of(0.8), of(0), of(0.6));
        Problem problem =
                new Problem(model("x^2/2", 1).withBath("x", bath), start, SURVIVAL, new TimeGrid(0.05, 40, 40));
        Result result = new Scivr(problem, of(0.8), Prefactor.HERMAN_KLUK, 0, new Sampling(60_000, 1)).run();
        assertAgrees(result.column("value"), Column.of("exact", new double[] {1, gaussianSurvival(2)}), 1e-3, 0.012);
    }

    /** The values are those of the paper's model at η = 0.5, from a six-dimensional product basis, and good to 0.001. */
    @Test
    @Tag("slow")
    void theFirstOrderCorrectsTheHybridOverlapOfTheFiveModeModel() {
        Bath bath = Bath.of(SpectralDensity.ohmic(1 / Math.PI, Math.sqrt(0.5)), Double.POSITIVE_INFINITY)
                .discretize(5, 4 * Math.sqrt(0.5));
        Model model = model("-x^2/2 + x^4/16", 1).withBath("x", bath);
        Start start = Start.gaussian(of(2), of(0), of(Math.sqrt(0.05)));
        Problem problem = new Problem(model, start, OVERLAP, new TimeGrid(0.025, 80, 80));
        Result result = new Scivr(problem, of(1.125), Prefactor.HYBRID, 1, 8, new Sampling(3_000_000, 1)).run();
        double error = result.column("re").errors().orElseThrow()[1];
        double zeroth = Math.hypot(
                result.column("re_order_0").get(1), result.column("im_order_0").get(1));
        double first =
                Math.hypot(result.column("re").get(1), result.column("im").get(1));
        assertThat(zeroth).isLessThan(0.295);
        assertThat(error).isLessThan(0.01);
        assertThat(first).isCloseTo(0.319, within(0.005 + 4 * error));
    }

    @Test
    void isReproducibleOnEitherBackend() {
        Model model = MORSE.withBath("x", Bath.of(Modes.of(new double[] {1, 2}, new double[] {0.3, 0.5}), 2));
        for (Observable observable : List.of(OVERLAP, SURVIVAL)) {
            Problem problem = new Problem(model, PACKET, observable, new TimeGrid(0.05, 4, 2));
            Scivr scivr = new Scivr(problem, of(1), Prefactor.HERMAN_KLUK, 2, new Sampling(200, 1));
            Execution scalar = Execution.defaults().withBackend(Backend.SCALAR);
            SampledContract.assertReproducible(scivr, scalar);
            Result best = scivr.run(scalar.withBackend(Backend.best()));
            assertThat(best.backend()).isEqualTo(Backend.best());
            assertThat(distance(best, scivr.run(scalar))).isLessThan(1e-7);
        }
    }

    @Test
    void reportsAStepThatIsTooLongAndADivergence() {
        Problem coarse = new Problem(model("50*x^2", 1), PACKET, OVERLAP, new TimeGrid(0.195, 20));
        assertThat(new Scivr(coarse, of(1), Prefactor.HERMAN_KLUK, 0, new Sampling(500, 1))
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.contains("drifts"))
                .anyMatch(warning -> warning.contains("square root"));
        Problem unbounded = new Problem(model("-x^4", 1), PACKET, OVERLAP, new TimeGrid(0.1, 100));
        assertThatThrownBy(() -> new Scivr(unbounded, of(1), Prefactor.HYBRID, 0, new Sampling(100, 1)).run())
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("diverged");
    }

    @Test
    void refusesBadSettings() {
        Problem problem = new Problem(MORSE, PACKET, OVERLAP, new TimeGrid(0.1, 20, 10));
        Sampling sampling = new Sampling(100, 1);
        assertThatThrownBy(() -> new Scivr(problem, new double[2], Prefactor.NONE, 0, sampling))
                .hasMessageContaining("method.gamma");
        assertThatThrownBy(() -> new Scivr(problem, of(1), Prefactor.NONE, 3, sampling))
                .hasMessageContaining("method.order");
        assertThatThrownBy(() -> new Scivr(problem, of(1), Prefactor.NONE, 1, 3, sampling))
                .hasMessageContaining("must divide time.every");
    }

    /** 2π ∫ W_0 W_t of the system's Gaussian Wigner functions, with the linear flow by small steps. */
    private static double gaussianSurvival(double t) {
        double omega = 1.3;
        double c = 0.9;
        double coth = 1 / Math.tanh(0.8 * omega / 2);
        double[] variances = {0.36, 0.25 / 0.36, coth / (2 * omega), coth * omega / 2};
        double[] mean = {0.8, 0, c * 0.8 / (omega * omega), 0};
        double[] shift = {-0.8, 0};
        double[] covariance = {variances[0], 0, variances[1]};
        for (int k = 0; k < 4; k++) {
            double[] z = new double[4];
            z[k] = 1;
            for (int step = 0; step < 100_000; step++) {
                double h = t / 100_000;
                z[1] -= h * ((1 + c * c / (omega * omega)) * z[0] - c * z[2]);
                z[3] -= h * (omega * omega * z[2] - c * z[0]);
                z[0] += h * z[1];
                z[2] += h * z[3];
            }
            shift[0] += mean[k] * z[0];
            shift[1] += mean[k] * z[1];
            covariance[0] += variances[k] * z[0] * z[0];
            covariance[1] += variances[k] * z[0] * z[1];
            covariance[2] += variances[k] * z[1] * z[1];
        }
        double determinant = covariance[0] * covariance[2] - covariance[1] * covariance[1];
        double square = covariance[2] * shift[0] * shift[0]
                - 2 * covariance[1] * shift[0] * shift[1]
                + covariance[0] * shift[1] * shift[1];
        return Math.exp(-square / (2 * determinant)) / Math.sqrt(determinant);
    }

    private static Result exact(Problem problem) {
        return Exact.of(problem, new int[] {128}, of(-4), of(8)).run();
    }

    private static Model model(String potential, double mass) {
        return Model.of(List.of("x"), of(mass), Formula.parse(potential, "x"));
    }

    private static double[] of(double value) {
        return new double[] {value};
    }
}
