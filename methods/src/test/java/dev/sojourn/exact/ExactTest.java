package dev.sojourn.exact;

import static dev.sojourn.continuous.Problems.BEST;
import static dev.sojourn.continuous.Problems.QUARTIC;
import static dev.sojourn.continuous.Problems.SCALAR;
import static dev.sojourn.continuous.Problems.array;
import static dev.sojourn.continuous.Problems.correlation;
import static dev.sojourn.continuous.Problems.exactly;
import static dev.sojourn.continuous.Problems.expectation;
import static dev.sojourn.continuous.Problems.formula;
import static dev.sojourn.continuous.Problems.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.continuous.Axis;
import dev.sojourn.continuous.Model;
import dev.sojourn.continuous.Observable;
import dev.sojourn.continuous.Problem;
import dev.sojourn.continuous.Start;
import dev.sojourn.montecarlo.MemoryCheckpoints;
import dev.sojourn.montecarlo.SampledContract;
import dev.sojourn.run.Column;
import dev.sojourn.run.Execution;
import dev.sojourn.run.InvalidInputException;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactTest {
    private static final TimeGrid TIME = new TimeGrid(0.005, 400, 100);
    private static final Start PACKET = Start.gaussian(array(1), array(0.5), array(Math.sqrt(0.5)));

    @Test
    void aCoherentStateFollowsItsFormulas() {
        Model oscillator = model("x^2/2", 1);
        assertCurve(
                exactly(new Problem(oscillator, PACKET, expectation("x + 2*p_x"), TIME), 45, 8),
                "value",
                t -> 2 * Math.cos(t) - 1.5 * Math.sin(t));
        assertCurve(
                exactly(new Problem(oscillator, PACKET, new Observable.Survival(), TIME), 64, 8),
                "value",
                t -> Math.exp(-1.25 * (1 - Math.cos(t))));
        assertCurve(exactly(new Problem(oscillator, PACKET, new Observable.Norm(), TIME), 64, 8), "value", t -> 1);
        Result result = exactly(new Problem(oscillator, PACKET, correlation("p_x", "x"), TIME), 53, 8);
        assertCurve(result, "im", t -> -Math.cos(t) / 2);
        assertThat(result.warnings()).isEmpty();
    }

    /** 24² points are diagonalised whole; the others go through the filtered iteration. */
    @ParameterizedTest
    @CsvSource({"2, 24, 5", "2, 40, 6", "3, 16, 3.6"})
    void aThermalStateOfCoupledOscillatorsFollowsItsNormalModes(int d, int points, double half) {
        double beta = 2 * (d - 1);
        Model model = d == 2 ? model("x^2 + y^2 + 0.8*x*y", 1, 1) : model("x^2 + y^2 + 0.8*x*y + z^2", 1, 1, 1);
        Problem problem = new Problem(
                model, Start.thermal(beta, new double[d]), correlation("x", "x"), new TimeGrid(0.01, 40, 20));
        Result result = exactly(problem, points, half);
        double[] omega = {Math.sqrt(2.8), Math.sqrt(1.2)};
        assertCurve(
                result,
                "re",
                t -> Arrays.stream(omega)
                        .map(w -> Math.cos(w * t) / Math.tanh(beta * w / 2) / (4 * w))
                        .sum());
        assertCurve(
                result,
                "im",
                t -> Arrays.stream(omega).map(w -> Math.sin(w * t) / (4 * w)).sum());
    }

    @Test
    void aLinearDipoleOnShiftedSurfacesIsThePositionCorrelation() {
        Model model = model("x^2/2", 1).withExcited(formula("x^2/2 + 3"));
        Observable dipole = new Observable.Dipole(3, formula("x"), Optional.of(new Axis(-2, 2, 5)));
        Result result = exactly(new Problem(model, Start.thermal(1, array(0)), dipole, TIME), 64, 9);
        assertCurve(result, "re", t -> Math.cos(t) / Math.tanh(0.5) / 2);
        assertCurve(result, "im", t -> -Math.sin(t) / 2);
        Column intensity = result.extras().get("spectrum").column("intensity");
        assertThat(intensity.get(3)).as("absorption at +1 exceeds that at -1").isGreaterThan(intensity.get(1) + 0.2);
    }

    @Test
    void aPacketKeepsItsSignWhereTheCouplingChangesItsOwn() {
        Model model = Model.of(
                List.of("x"),
                array(1),
                new Model.Diabatic(formula("x^2/2 + 5"), formula("0.01*(x - 1)"), formula("x^2/2")));
        Start start = Start.gaussian(array(1), array(0), array(Math.sqrt(0.5)));
        assertCurve(exactly(new Problem(model, start, expectation("x"), TIME), 64, 8), "value", t -> Math.cos(t), 1e-4);
        Start upper = Start.gaussian(array(1), array(0), array(0.7)).onSurface(2);
        assertCurve(exactly(new Problem(model, upper, new Observable.Population(), TIME), 64, 8), "pop_2", t -> 1);
    }

    @Test
    void theWignerFunctionOfAMovingPacketIsAGaussian() {
        Observable density =
                new Observable.Density(List.of("y", "x"), new Axis(-2, 3, 12), new Axis(-3, 2, 9), true, 0);
        Start start = Start.gaussian(array(0, 1), array(0, 0.5), array(0.6, Math.sqrt(0.5)));
        Result result = exactly(new Problem(model("x^2 + y^2/2", 1, 1), start, density, TIME), 40, 7);
        double q = Math.cos(2) + 0.5 * Math.sin(2);
        double p = 0.5 * Math.cos(2) - Math.sin(2);
        for (int row = 0; row < result.table().rows(); row++) {
            double exponent = Math.pow(result.column("y").get(row) - q, 2)
                    + Math.pow(result.column("p_y").get(row) - p, 2);
            assertThat(result.column("density").get(row)).isCloseTo(Math.exp(-exponent) / Math.PI, within(1e-5));
        }
        Map.of("position", q, "momentum", p).forEach((name, mean) -> {
            List<Column> columns = result.extras().get(name).columns();
            double[] expected = Arrays.stream(columns.get(0).values())
                    .map(v -> Math.exp(-(v - mean) * (v - mean)) / Math.sqrt(Math.PI))
                    .toArray();
            assertThat(columns.get(1).values()).containsExactly(expected, within(1e-5));
        });
    }

    @Test
    void warnsAtTheEdgesEvenBetweenOutputs() {
        Problem lap = new Problem(
                model("0", 50),
                Start.gaussian(array(0), array(20), array(0.7)),
                expectation("x"),
                new TimeGrid(0.1, 300, 300));
        assertThat(exactly(lap, 128, 6).warnings()).singleElement().asString().contains("in position along x");
        Problem fall = new Problem(
                model("8*x^2", 1), Start.gaussian(array(2.5), array(0), array(0.35)), expectation("x"), TIME);
        assertThat(exactly(fall, 40, 6).warnings()).anyMatch(warning -> warning.contains("in momentum along x"));
        Problem coarse = new Problem(
                model("8*x^2", 1),
                Start.gaussian(array(1), array(0), array(0.35)),
                expectation("x"),
                new TimeGrid(0.15, 20));
        assertThat(exactly(coarse, 128, 6).warnings())
                .singleElement()
                .asString()
                .contains("shorten time.step");
    }

    @Test
    void refusesWhatAGridCannotHold() {
        Model quartic = model(QUARTIC, 1);
        assertThatThrownBy(() -> exactly(new Problem(quartic, PACKET, expectation("x*p_x"), TIME), 64, 8))
                .hasMessageContaining("observable.b");
        assertThatThrownBy(() -> exactly(new Problem(model("1/x", 1), PACKET, expectation("x"), TIME), 64, 8))
                .hasMessageContaining("grid point x = 0");
        assertThatThrownBy(() -> exactly(new Problem(quartic, PACKET, expectation("x"), TIME), 64, 0.5))
                .hasMessageContaining("outside the grid");
        assertThatThrownBy(() -> exactly(
                        new Problem(quartic, Start.gaussian(array(0), array(25), array(1)), expectation("x"), TIME),
                        64,
                        8))
                .hasMessageContaining("method.points");
        Problem cube = new Problem(model("x^2", 1, 1, 1), Start.thermal(1, new double[3]), expectation("x"), TIME);
        assertThatThrownBy(() -> exactly(cube, 5000, 8))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("TB");
    }

    @Test
    void givesTheSameBitsOnAnyBackendAndThreadsAndAfterAResume() {
        Start start = Start.gaussian(array(1, 0), array(0, 1), array(0.6, 0.7));
        Problem problem = new Problem(
                model(QUARTIC + " + y^2*(1 + x^2/9)", 1, 2), start, correlation("p_y", "y"), new TimeGrid(0.02, 12, 3));
        Exact exact = Exact.of(problem, new int[] {70, 60}, array(-7, -6), array(7, 6));
        Result best = exact.run(BEST.withThreads(3));
        assertThat(best.backend()).isEqualTo(Backend.best());
        Execution kept = SCALAR.withThreads(1).withCheckpoints(new MemoryCheckpoints());
        AtomicInteger asked = new AtomicInteger();
        assertThatThrownBy(() -> exact.run(kept.withCancellation(() -> asked.incrementAndGet() > 2)))
                .isInstanceOf(CancellationException.class);
        SampledContract.assertSame(exact.run(kept), best);
    }

    private static void assertCurve(Result result, String name, DoubleUnaryOperator expected) {
        assertCurve(result, name, expected, 2e-5);
    }

    private static void assertCurve(Result result, String name, DoubleUnaryOperator expected, double tolerance) {
        assertThat(result.column(name).values())
                .containsExactly(
                        Arrays.stream(result.column("t").values()).map(expected).toArray(), within(tolerance));
    }
}
