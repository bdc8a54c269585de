package dev.sojourn.quantumfbsd;

import static dev.sojourn.montecarlo.Agreement.assertAgrees;
import static dev.sojourn.montecarlo.Agreement.distance;
import static dev.sojourn.montecarlo.Agreement.largestError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.Modes;
import dev.sojourn.bath.SpectralDensity;
import dev.sojourn.discrete.DiscreteSystem;
import dev.sojourn.discrete.Matrix;
import dev.sojourn.discrete.RandomSystems;
import dev.sojourn.influence.Quapi;
import dev.sojourn.montecarlo.SampledContract;
import dev.sojourn.montecarlo.Sampling;
import dev.sojourn.quantumfbsd.QuantumFbsd.Configurations;
import dev.sojourn.quantumfbsd.QuantumFbsd.Weighting;
import dev.sojourn.run.Column;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantumFbsdTest {
    private static final double[] OMEGA = {0.8, 1.7};
    private static final double[] C = {0.3, 0.9};
    private static final double[] S = {1, -0.5};
    private static final TimeGrid TIME = new TimeGrid(0.05, 60, 20);

    /** ρ₁₂(0)(1 + Γ₀) exp(−Γ + iφ) for a diagonal Hamiltonian, at a finite temperature. */
    @ParameterizedTest
    @CsvSource({
        "ONE, DERIVATIVE, ISOLATED",
        "ONE, WEIGHT, EQUILIBRATED",
        "EACH_STATE, DERIVATIVE, EQUILIBRATED",
        "EACH_STATE, WEIGHT, ISOLATED"
    })
    void pureDephasingHasItsClosedForm(Configurations configurations, Weighting weighting, Bath.Start start) {
        double beta = 1.5;
        DiscreteSystem system = DiscreteSystem.of(
                        Matrix.of(new double[][] {{0.5, 0}, {0, -0.5}}),
                        Matrix.of(new double[][] {{0.8, 0.4}, {0.4, 0.2}}))
                .coupledTo(Bath.of(Modes.of(OMEGA, C), beta).starting(start), S);
        double mean = 0.8 * S[0] + 0.2 * S[1];
        double reference = start == Bath.Start.ISOLATED ? 0 : mean;
        double delta = S[0] - S[1];
        double squares = S[0] * S[0] - S[1] * S[1];
        double kappa = configurations == Configurations.ONE ? delta * mean : squares;
        double[][] expected = new double[2][TIME.rows()];
        for (int row = 0; row < TIME.rows(); row++) {
            double t = TIME.times()[row];
            double cold = 0;
            double warm = 0;
            double phase = -t;
            for (int j = 0; j < 2; j++) {
                double w = OMEGA[j];
                double strength = C[j] * C[j] / (w * w * w);
                cold += delta * delta * strength * (1 - Math.cos(w * t)) / 2;
                warm += delta * delta * strength * (1 - Math.cos(w * t)) / -Math.expm1(-beta * w);
                phase += strength
                        * (kappa * (w * t - Math.sin(w * t))
                                - squares * w * t / 2
                                + delta * reference * Math.sin(w * t));
            }
            expected[0][row] = 0.4 * (1 + cold) * Math.exp(-warm) * Math.cos(phase);
            expected[1][row] = 0.4 * (1 + cold) * Math.exp(-warm) * Math.sin(phase);
        }
        Result result = new QuantumFbsd(system, TIME, configurations, weighting, new Sampling(30_000, 1)).run();
        assertAgrees(result.column("re_rho_1_2"), Column.of("re", expected[0]), 5e-4, 0.003);
        assertAgrees(result.column("im_rho_1_2"), Column.of("im", expected[1]), 5e-4, 0.003);
    }

    @Test
    void aMixedStateOfThreeLevelsWithoutABathIsExact() {
        Random random = new Random(1);
        DiscreteSystem system = DiscreteSystem.of(RandomSystems.hermitian(3, random), RandomSystems.density(3, random));
        Result result =
                new QuantumFbsd(system, TIME, Configurations.ONE, Weighting.DERIVATIVE, new Sampling(2, 1)).run();
        assertThat(distance(result, new Quapi(system, TIME, 1).run())).isLessThan(1e-10);
    }

    @Test
    void theEstimatorsAgreeAndTheDerivativeIsQuieterWithManyModes() {
        Bath bath = Bath.of(SpectralDensity.ohmic(0.2, 2.5), Double.POSITIVE_INFINITY)
                .discretize(40, 10);
        DiscreteSystem system = DiscreteSystem.of(Matrix.of(new double[][] {{0, -1}, {-1, 0}}), 1)
                .coupledTo(bath, 1, -1);
        Sampling sampling = new Sampling(10_000, 1);
        Result derivative = new QuantumFbsd(system, TIME, Configurations.ONE, Weighting.DERIVATIVE, sampling).run();
        Result weight = new QuantumFbsd(system, TIME, Configurations.ONE, Weighting.WEIGHT, sampling).run();
        assertAgrees(derivative, weight, 0, 0.015);
        assertThat(largestError(derivative.column("pop_1"))).isLessThan(0.5 * largestError(weight.column("pop_1")));
    }

    @Test
    void isReproducibleAndBothBackendsGiveTheSameBits() {
        Random random = new Random(2);
        Bath bath = Bath.of(Modes.of(OMEGA, C), 1);
        DiscreteSystem system = DiscreteSystem.of(RandomSystems.hermitian(3, random), RandomSystems.density(3, random))
                .coupledTo(bath, 1, 0, -1)
                .coupledTo(bath, 0, 1, 0);
        Execution scalar = Execution.defaults().withBackend(Backend.SCALAR);
        for (Configurations configurations : Configurations.values()) {
            QuantumFbsd method = new QuantumFbsd(
                    system, new TimeGrid(0.1, 6, 3), configurations, Weighting.DERIVATIVE, new Sampling(100, 1));
            SampledContract.assertReproducible(method, scalar);
            Result best = method.run(scalar.withBackend(Backend.best()));
            assertThat(best.backend()).isEqualTo(Backend.best());
            SampledContract.assertSame(best, method.run(scalar));
        }
    }
}
