package dev.sojourn.qcpi;

import static dev.sojourn.montecarlo.Agreement.assertAgrees;
import static dev.sojourn.montecarlo.Agreement.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.Modes;
import dev.sojourn.discrete.DiscreteSystem;
import dev.sojourn.discrete.Matrix;
import dev.sojourn.discrete.RandomSystems;
import dev.sojourn.influence.Quapi;
import dev.sojourn.montecarlo.SampledContract;
import dev.sojourn.montecarlo.Sampling;
import dev.sojourn.qcpi.Qcpi.BackReaction;
import dev.sojourn.qcpi.QuarticBaths.Distribution;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.formula.Formula;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class QcpiTest {
    private static final Matrix BIASED = Matrix.of(new double[][] {{0.5, -1}, {-1, -0.5}});
    private static final double[] S = {0.5, 2};
    private static final TimeGrid TIME = new TimeGrid(0.4, 6, 2);
    private static final Execution SCALAR = Execution.defaults().withBackend(Backend.SCALAR);

    /** One mode with ω = 1.5, c = 1.6 and b = 0.5, in equilibrium with the first state. */
    private static final DiscreteSystem ONE_MODE = DiscreteSystem.of(BIASED, 1)
            .coupledTo(Bath.of(Modes.of(of(1.5), of(1.6)), 2).starting(Bath.Start.EQUILIBRATED), S);

    private static final Environment QUARTIC = new QuarticBaths(ONE_MODE, List.of(of(0.5)), Distribution.BOLTZMANN);

    /** With two samples, the value and its error together fix each sample. */
    @Property(seed = "1", tries = 25)
    void onHarmonicBathsEveryBackReactionGivesTheSameSamples(
            @ForAll @IntRange(min = 2, max = 3) int states,
            @ForAll @IntRange(max = 2) int baths,
            @ForAll @IntRange(min = 1, max = 3) int memory,
            @ForAll int seed) {
        DiscreteSystem system = randomSystem(states, baths, new Random(seed));
        Environment environment = new QuarticBaths(system, Distribution.WIGNER);
        Sampling sampling = new Sampling(2, seed);
        Result full = new Qcpi(system, environment, TIME, memory, 4, BackReaction.FULL, sampling).run();
        assertThat(full.diagnostics().get("lost_trace")).isLessThan(1e-12);
        for (BackReaction kind : List.of(BackReaction.RESPONSE, BackReaction.CURVATURE)) {
            Result harmonic = new Qcpi(system, environment, TIME, memory, 4, kind, sampling).run();
            assertThat(distance(harmonic, full)).isLessThan(1e-12);
            assertThat(harmonic.column("im_rho_1_2").errors().orElseThrow())
                    .containsExactly(full.column("im_rho_1_2").errors().orElseThrow(), within(1e-12));
        }
    }

    @Test
    void threeStatesInTwoBathsFollowTheInfluenceFunctional() {
        DiscreteSystem system = randomSystem(3, 2, new Random(4));
        TimeGrid time = new TimeGrid(0.15, 4, 2);
        Environment environment = new QuarticBaths(system, Distribution.WIGNER);
        Result result = new Qcpi(system, environment, time, 4, 6, BackReaction.RESPONSE, new Sampling(10_000, 1)).run();
        Result exact = new Quapi(system, time, 4).run();
        assertAgrees(result, exact, 0.004, 0.003);
        DiscreteSystem bare = DiscreteSystem.of(system.hamiltonian(), system.initialDensity());
        assertThat(distance(new Quapi(bare, time, 1).run(), exact)).isGreaterThan(0.04);
    }

    @Test
    void aFormulaIsTheSameEnvironmentAsAQuarticMode() {
        // The coordinate is x/2 of the mode, with four times the mass.
        Environment formula = formula("1.125*(2*x)^2 + 0.5*(2*x)^4 - 1.6*s*2*x + 1.6^2/4.5*s^2");
        Sampling sampling = new Sampling(6000, 1);
        assertAgrees(
                new Qcpi(ONE_MODE, formula, TIME, 2, 8, BackReaction.FULL, sampling).run(),
                new Qcpi(ONE_MODE, QUARTIC, TIME, 2, 8, BackReaction.FULL, sampling).run(),
                0,
                0.01);
        for (BackReaction kind : List.of(BackReaction.RESPONSE, BackReaction.CURVATURE)) {
            double expected = QUARTIC.prepare(1, Backend.SCALAR, SCALAR).backReaction(kind, 0.05, 30)[30][0][0];
            double found = formula.prepare(1, Backend.SCALAR, SCALAR).backReaction(kind, 0.05, 30)[30][0][0];
            assertThat(found / expected).isCloseTo(1, within(kind == BackReaction.CURVATURE ? 1e-7 : 0.025));
        }
    }

    @Test
    void couplingThatIsNotLinearMattersOnlyAtTheStatesOwnValues() {
        Environment linear = formula("x^4 + x^2 - s*x");
        Environment curved = formula("x^4 + x^2 - s*x + (s - 0.5)*(s - 2)*sin(x)");
        for (BackReaction kind : List.of(BackReaction.FULL, BackReaction.CURVATURE)) {
            Sampling sampling = new Sampling(40, 1);
            assertThat(distance(
                            new Qcpi(ONE_MODE, curved, TIME, 2, 4, kind, sampling).run(),
                            new Qcpi(ONE_MODE, linear, TIME, 2, 4, kind, sampling).run()))
                    .isLessThan(1e-7);
        }
    }

    @Test
    void theResponseOfABarelyQuarticModeIsTheHarmonicOne() {
        Environment.Ensemble ensemble = new QuarticBaths(ONE_MODE, List.of(of(1e-12)), Distribution.BOLTZMANN)
                .prepare(1, Backend.SCALAR, SCALAR);
        double exact = 1.6 * 1.6 * (1.5 * 2 - Math.sin(1.5 * 2)) / Math.pow(1.5, 3);
        assertThat(ensemble.backReaction(BackReaction.RESPONSE, 0.01, 200)[200][0][0])
                .isCloseTo(exact, within(1e-4));
    }

    @Test
    void isReproducibleAndBothBackendsGiveTheSameBits() {
        for (BackReaction kind : List.of(BackReaction.FULL, BackReaction.RESPONSE)) {
            Qcpi qcpi = new Qcpi(ONE_MODE, QUARTIC, TIME, 3, 4, kind, new Sampling(150, 1));
            SampledContract.assertReproducible(qcpi, SCALAR);
            Result best = qcpi.run(SCALAR.withBackend(Backend.best()));
            assertThat(best.backend()).isEqualTo(Backend.best());
            SampledContract.assertSame(best, qcpi.run(SCALAR));
        }
    }

    @Test
    void refusesBadSettingsAndWarnsOfDrift() {
        Sampling sampling = new Sampling(100, 1);
        assertThatThrownBy(() -> new QuarticBaths(ONE_MODE, List.of(of(0.5)), Distribution.WIGNER))
                .hasMessageContaining("method.distribution");
        assertThatThrownBy(() -> new Qcpi(ONE_MODE, QUARTIC, TIME, 2, 5, BackReaction.FULL, sampling))
                .hasMessageContaining("odd");
        assertThatThrownBy(() ->
                        new Qcpi(ONE_MODE, QUARTIC, new TimeGrid(0.1, 99), 40, 4, BackReaction.FULL, sampling).run())
                .hasMessageContaining("the largest that fits is method.memory");
        assertThat(new Qcpi(ONE_MODE, QUARTIC, new TimeGrid(0.6, 6), 1, 2, BackReaction.FULL, sampling)
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.contains("method.substeps"));
    }

    private static Environment formula(String text) {
        return new FormulaEnvironment(List.of("x"), of(4), Formula.parse(text, "x", "s"), S, S[0], 2, of(0));
    }

    /** Whole couplings make pairs share classes, and often make one class the reference. */
    private static DiscreteSystem randomSystem(int states, int baths, Random random) {
        DiscreteSystem system =
                DiscreteSystem.of(RandomSystems.hermitian(states, random), RandomSystems.density(states, random));
        for (int b = 0; b < baths; b++) {
            Modes modes = Modes.of(
                    random.doubles(2, 1, 3).toArray(),
                    random.doubles(2, 1.5, 2.5).toArray());
            Bath bath =
                    Bath.of(modes, 1.5).starting(random.nextBoolean() ? Bath.Start.ISOLATED : Bath.Start.EQUILIBRATED);
            system = system.coupledTo(
                    bath, random.ints(states, -1, 2).asDoubleStream().toArray());
        }
        return system;
    }

    private static double[] of(double value) {
        return new double[] {value};
    }
}
