package dev.sojourn.fbsd;

import static dev.sojourn.continuous.Problems.BEST;
import static dev.sojourn.continuous.Problems.QUARTIC;
import static dev.sojourn.continuous.Problems.SCALAR;
import static dev.sojourn.continuous.Problems.array;
import static dev.sojourn.continuous.Problems.assertAgree;
import static dev.sojourn.continuous.Problems.correlation;
import static dev.sojourn.continuous.Problems.curve;
import static dev.sojourn.continuous.Problems.exactly;
import static dev.sojourn.continuous.Problems.expectation;
import static dev.sojourn.continuous.Problems.formula;
import static dev.sojourn.continuous.Problems.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.Modes;
import dev.sojourn.bath.SpectralDensity;
import dev.sojourn.continuous.Model;
import dev.sojourn.continuous.Problem;
import dev.sojourn.continuous.Start;
import dev.sojourn.montecarlo.SampledCalculation;
import dev.sojourn.montecarlo.SampledContract;
import dev.sojourn.montecarlo.Sampling;
import dev.sojourn.run.Column;
import dev.sojourn.run.Result;
import dev.sojourn.run.RunFailedException;
import dev.sojourn.run.Table;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.trajectory.Potential;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FbsdTest {
    private static final TimeGrid TIME = new TimeGrid(0.025, 80, 20);
    private static final String COUPLED = "x^2 + 1.5*y^2 + 0.8*x*y";
    private static final Start PACKET = Start.gaussian(array(0.6, -0.3), array(0.4, 0.7), array(0.55, 0.45));

    /** The method is exact for a quadratic Hamiltonian and a B of low degree, whatever A is. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "p_y", "x^3 - x*y + 2*p_x", "tanh(2*x)*sqrt(1 + y^2)", "1/(1 + 4*x^2) - p_x + p_y"})
    void isExactForCoupledOscillatorsWithAnyFirstOperator(String a) {
        Problem problem = new Problem(model(COUPLED, 1, 2), PACKET, correlation(a, "x^2 + p_y"), TIME);
        Result result = Fbsd.fromGaussian(problem, array(0.9, 1.4), new Sampling(500_000, 1))
                .run(SCALAR);
        assertAgree(result.table(), exactly(problem, 64, 6).table(), 0.015, 1e-3);
    }

    @Test
    void anEquilibratedBathLeavesAFreeParticleWhereItIs() {
        Bath bath = Bath.of(Modes.of(array(1, 2), array(0.8, 1.5)), 1).starting(Bath.Start.EQUILIBRATED);
        Problem problem = new Problem(
                model("0", 1, 3).withBath("x", bath).withBath("y", bath),
                Start.gaussian(array(2, -1), array(0, 0), array(0.5, 0.5)),
                expectation("x - y"),
                TIME);
        assertAgree(
                Fbsd.fromGaussian(problem, array(1, 1), new Sampling(100_000, 1))
                        .run()
                        .table(),
                curve(TIME, "value", t -> 3),
                0.03,
                0);
    }

    @ParameterizedTest
    @CsvSource({"x, false", "p_x, true", "x + 1e-12*exp(x), true"})
    void aThermalOscillatorHasTheVarianceOfItsOwnBeads(String a, boolean ignor) {
        Problem problem =
                new Problem(model("1.69*x^2 + y^2", 2, 5), Start.thermal(2, array(0, 0)), correlation(a, a), TIME);
        Result result = Fbsd.thermal(problem, array(1.1, 1.5), new int[] {4, 1}, ignor, new Sampling(200_000, 1))
                .run(SCALAR);
        double h = 1.3 * 0.5 / 2;
        double root = Math.sqrt(1 + h * h);
        double c = 1 / Math.tanh(4 * Math.log(h + root));
        double unit = a.equals("p_x") ? 1.3 : 1 / 5.2;
        double variance = unit * (a.equals("p_x") ? c / root : c * root);
        List<Column> expected = List.of(
                curve(TIME, "re", t -> variance * Math.cos(1.3 * t)).column("re"),
                curve(TIME, "im", t -> unit * Math.sin(1.3 * t)).column("im"));
        assertAgree(result.table(), new Table(Table.Layout.CURVES, "", expected), 0.03 * unit, 5e-4);
        assertThat(result.diagnostics()).containsKeys("mean_sign", "acceptance", "autocorrelation", "energy_drift");
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    @Tag("slow")
    void aSoluteOnAGridGivesTheSampledResultWithLessNoise() {
        Bath bath = Bath.of(Modes.of(array(0.7), array(0.3)), 1.5);
        Model model = model("(x - y)^2 + 0.1*(x - y)^4 + y^2 - y", 1, 8).withBath("x", bath);
        Problem problem = new Problem(
                model, Start.thermal(1.5, array(0, 0)), correlation("x^2 + p_x", "x"), new TimeGrid(0.04, 30, 10));
        double[] gamma = {0.7, 2};
        Table sampled = Fbsd.thermal(problem, gamma, new int[] {2}, false, new Sampling(500_000, 1))
                .run(SCALAR)
                .table();
        Solute solute = new Solute(List.of("x"), List.of(formula("y")));
        for (boolean ignor : new boolean[] {false, true}) {
            Result result = Fbsd.inSolution(problem, gamma, 2, solute, ignor, new Sampling(ignor ? 3000 : 7000, 2))
                    .run(SCALAR);
            assertAgree(result.table(), sampled, 0.06, 1e-3);
            assertThat(result.warnings()).isEmpty();
        }
        Solute cramped = new Solute(List.of("x"), List.of(), 1, 0.4);
        assertThat(Fbsd.inSolution(problem, gamma, 2, cramped, true, new Sampling(200, 2))
                        .run(SCALAR)
                        .warnings())
                .anyMatch(warning -> warning.contains("method.extent"));
    }

    @Test
    @Tag("slow")
    void aSoluteMayHaveTwoCoordinates() {
        Model model = model(COUPLED + " + 0.5*x*z + 2*z^2", 1, 2, 9);
        Problem problem = new Problem(
                model, Start.thermal(1, new double[3]), correlation("p_x + y", "p_y + x"), new TimeGrid(0.05, 20, 10));
        double[] gamma = {0.7, 1.2, 3};
        assertAgree(
                Fbsd.inSolution(problem, gamma, 2, new Solute(List.of("y", "x"), List.of()), true, new Sampling(32, 1))
                        .run()
                        .table(),
                Fbsd.thermal(problem, gamma, new int[] {2}, false, new Sampling(1_000_000, 1))
                        .run()
                        .table(),
                0.03,
                2e-3);
    }

    @Test
    void aPotentialInJavaGivesTheResultOfItsFormula() {
        Potential code = (q, energy, gradient, from, to) -> {
            for (int i = from; i < to; i++) {
                double x = q[0][i];
                energy[i] = x * x * (1 - 0.1 * x + 0.1 * x * x);
                gradient[0][i] = x * (2 - 0.3 * x + 0.4 * x * x);
            }
        };
        List<Table> tables = Stream.of(Model.of(List.of("x"), array(1), code), model(QUARTIC, 1))
                .map(model -> new Problem(model, Start.thermal(1, array(0)), correlation("x", "x"), TIME))
                .map(problem -> Fbsd.thermal(problem, array(0.7), new int[] {3}, false, new Sampling(50_000, 1))
                        .run()
                        .table())
                .toList();
        assertAgree(tables.get(0), tables.get(1), 0.015, 0);
    }

    @Test
    void reportsDriftAndFailsOnDivergence() {
        Function<Problem, Result> run = problem ->
                Fbsd.fromGaussian(problem, array(0.7), new Sampling(2000, 1)).run();
        Start start = Start.gaussian(array(1), array(0), array(0.6));
        Result fine = run.apply(new Problem(model("x^2", 1), start, expectation("x"), new TimeGrid(0.01, 100)));
        Result coarse = run.apply(new Problem(model("x^2", 1), start, expectation("x"), new TimeGrid(0.5, 2)));
        assertThat(fine.diagnostics().get("energy_drift")).isBetween(1e-5, 2e-4);
        assertThat(coarse.warnings()).singleElement().asString().contains("shorten time.step");
        assertThatThrownBy(() -> run.apply(new Problem(
                        model("x^2 - 0.2*x^3", 1), start, expectation("tanh(x)"), new TimeGrid(0.01, 1000, 100))))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("diverged");
        assertThatThrownBy(() -> run.apply(
                        new Problem(model("x^2 + sqrt(x)", 1), start, expectation("x"), new TimeGrid(1e-9, 1))))
                .hasMessageContaining("not finite");
        assertThatThrownBy(() -> run.apply(new Problem(model("x^2", 1), start, correlation("p_x^2", "x"), TIME)))
                .hasMessageContaining("observable.a");
    }

    @Test
    void saysWhenTheSignHasCollapsed() {
        Bath bath = Bath.of(SpectralDensity.ohmic(0.1, 2), 3).discretize(25, 6);
        Problem problem = new Problem(
                model("x^2", 1).withBath("x", bath),
                Start.thermal(3, array(0)),
                correlation("x", "x"),
                new TimeGrid(0.02, 1));
        Result result = Fbsd.thermal(problem, array(0.7), new int[] {6}, false, new Sampling(1000, 1))
                .run(SCALAR);
        assertThat(result.warnings()).singleElement().asString().contains("mean sign", "fewer method.beads");
    }

    @Test
    void everyFormIsReproducibleAndTheSameOnBothBackends() {
        Model model = model(COUPLED + " + x^4/9", 1, 5).withBath("y", Bath.of(Modes.of(array(1), array(0.5)), 1));
        TimeGrid time = new TimeGrid(0.05, 4, 2);
        Problem thermal = new Problem(model, Start.thermal(1, array(0, 0)), correlation("x", "p_x"), time);
        Sampling few = new Sampling(701, 3);
        for (SampledCalculation calculation : List.of(
                Fbsd.fromGaussian(new Problem(model, PACKET, correlation("sin(x)", "y"), time), array(1, 1), few),
                Fbsd.thermal(thermal, array(1, 1), new int[] {3, 2}, true, few),
                Fbsd.inSolution(
                        thermal, array(1, 1), 2, new Solute(List.of("x"), List.of()), true, new Sampling(130, 3)))) {
            SampledContract.assertReproducible(calculation, SCALAR);
            Result best = calculation.run(BEST);
            assertThat(best.backend()).isEqualTo(Backend.best());
            SampledContract.assertSame(best, calculation.run(SCALAR));
        }
    }
}
