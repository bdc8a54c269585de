package dev.sojourn.classical;

import static dev.sojourn.continuous.Problems.BEST;
import static dev.sojourn.continuous.Problems.QUARTIC;
import static dev.sojourn.continuous.Problems.SCALAR;
import static dev.sojourn.continuous.Problems.array;
import static dev.sojourn.continuous.Problems.assertAgree;
import static dev.sojourn.continuous.Problems.correlation;
import static dev.sojourn.continuous.Problems.curve;
import static dev.sojourn.continuous.Problems.exactly;
import static dev.sojourn.continuous.Problems.expectation;
import static dev.sojourn.continuous.Problems.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.Modes;
import dev.sojourn.continuous.Axis;
import dev.sojourn.continuous.Model;
import dev.sojourn.continuous.Observable;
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
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LscTest {
    private static final TimeGrid TIME = new TimeGrid(0.025, 80, 20);
    private static final String MORSE = "11/4*(1 - exp(-sqrt(2/11)*x))^2";

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"lha", "lga", "adiabatic", "cspiw"})
    void everyThermalDensityIsExactForAnOscillatorWithABathMode(String wigner) {
        Observable observable = correlation("x + p_x", "x + p_x");
        Model withBath = model("(x - 0.4)^2", 2).withBath("x", Bath.of(Modes.of(array(1.5), array(1.2)), 1.5));
        Model explicit = model("(x - 0.4)^2 + 1.125*(y - 1.2*x/2.25)^2", 2, 1);
        Result result = create(
                        wigner,
                        new Problem(withBath, Start.thermal(1.5, array(0)), observable, TIME),
                        wigner.equals("cspiw") ? 1_300_000 : 100_000)
                .run(SCALAR);
        Result exact = exactly(new Problem(explicit, Start.thermal(1.5, array(0, 0)), observable, TIME), 32, 5);
        assertAgree(result.table(), exact.table(), 0.06, 0.01);
        assertThat(result.table().columns()).extracting(Column::name).containsExactly("t", "re");
    }

    @Test
    void classicalMotionObeysEquipartition() {
        Model model =
                model(QUARTIC + " + (y - x)^4", 2, 3).withBath("y", Bath.of(Modes.of(array(1, 2), array(1, 1)), 4));
        Problem problem = new Problem(
                model,
                Start.thermal(4, array(0, 0)),
                expectation("p_y^2/3 + x*(2*x - 0.3*x^2 + 0.4*x^3 - 4*(y - x)^3)"),
                TIME);
        assertAgree(
                Classical.of(problem, new Sampling(100_000, 1)).run(SCALAR).table(),
                curve(TIME, "value", t -> 0.5),
                0.004,
                2e-4);
    }

    @Test
    void theLocalHarmonicApproximationFailsWhereItIsUndefined() {
        Problem problem = new Problem(model(MORSE, 1), Start.thermal(10, array(0)), expectation("p_x^2"), TIME);
        assertThatThrownBy(() -> create("lha", problem, 20_000).run(SCALAR))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContainingAll("undefined at x = ", "\"lga\"");
    }

    @Test
    void adiabaticSwitchingUsesTheNearestMinimum() {
        Function<Double, Result> from = x -> create(
                        "adiabatic",
                        new Problem(
                                model("20*(x^2 - 1)^2 + x", 50), Start.thermal(10, array(x)), expectation("x"), TIME),
                        500)
                .run(SCALAR);
        assertThat(from.apply(0.3).column("value").get(0)).isCloseTo(1, within(0.05));
        assertThat(from.apply(-3.0).column("value").get(0)).isCloseTo(-1, within(0.05));
        assertThatThrownBy(() -> create(
                                "adiabatic",
                                new Problem(
                                        model("(x^2 - 1)^2", 1), Start.thermal(10, array(0)), expectation("x"), TIME),
                                500)
                        .run())
                .hasMessageContaining("initial.position");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDensityAndItsSamplesMatchTheExactWignerFunction(boolean evolved) {
        Model model = model("x^2 + 1.5*y^2 + 0.8*x*y - 0.5*x", 1, 2);
        Function<Integer, Problem> problem = samples -> new Problem(
                model,
                Start.thermal(1.5, array(0, 0)),
                new Observable.Density(List.of("x", "y"), new Axis(-2, 2, 21), new Axis(-3, 3, 21), evolved, samples),
                TIME);
        Result result = create("cspiw", problem.apply(20_000), 300_000).run(SCALAR);
        Result exact = exactly(problem.apply(0), 32, 5);
        assertAgree(result.table(), exact.table(), 0.015, 0.004);
        for (String marginal : List.of("position", "momentum")) {
            assertAgree(result.extras().get(marginal), exact.extras().get(marginal), 0.015, 0.008);
        }
        double error = result.diagnostics().get("kinetic_energy_err");
        assertThat(result.diagnostics().get("kinetic_energy"))
                .isCloseTo(exact.diagnostics().get("kinetic_energy"), within(0.01 + 4 * error));
        Table samples = result.extras().get("samples");
        assertThat(samples.columns()).extracting(Column::name).containsExactly("weight", "x", "y", "p_x", "p_y");
        double mean = IntStream.range(0, 20_000)
                .mapToDouble(i ->
                        samples.column("weight").get(i) * samples.column("x").get(i))
                .sum();
        assertThat(mean).isCloseTo(1.5 / 5.36, within(0.05));
    }

    @Test
    void aGaussianStartIsExactForOscillators() {
        Problem problem = new Problem(
                model("x^2 + 1.5*y^2 + 0.8*x*y", 1, 2),
                Start.gaussian(array(1, 0), array(0, 1), array(0.5, 0.6)),
                correlation("p_y", "x^2"),
                TIME);
        assertAgree(
                Lsc.fromGaussian(problem, new Sampling(200_000, 1)).run().table(),
                exactly(problem, 48, 6).table(),
                0.01,
                1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lga", "adiabatic", "cspiw"})
    void isReproducibleAndTheSameOnBothBackends(String wigner) {
        Problem problem =
                new Problem(model(MORSE, 1), Start.thermal(10, array(0)), expectation("p_x^2"), new TimeGrid(0.2, 2));
        SampledCalculation calculation = create(wigner, problem, 203);
        SampledContract.assertReproducible(calculation, SCALAR);
        Result best = calculation.run(BEST);
        assertThat(best.backend()).isEqualTo(Backend.best());
        SampledContract.assertSame(best, calculation.run(SCALAR));
    }

    private static SampledCalculation create(String wigner, Problem problem, int samples) {
        Sampling sampling = new Sampling(samples, 1);
        double[] gamma = DoubleStream.generate(() -> 0.8)
                .limit(problem.model().dimension())
                .toArray();
        return switch (wigner) {
            case "lha" -> Lsc.localHarmonic(problem, new int[] {16}, sampling);
            case "lga" -> Lsc.localGaussian(problem, new int[] {16}, sampling);
            case "adiabatic" -> Lsc.adiabatic(problem, 10, sampling);
            default -> Lsc.cspiw(problem, gamma, new int[] {8}, new Lsc.Truncation(10, 16), false, sampling);
        };
    }
}
