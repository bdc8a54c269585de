package dev.sojourn.jmh.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.SpectralDensity;
import dev.sojourn.discrete.DiscreteSystem;
import dev.sojourn.discrete.Matrix;
import dev.sojourn.influence.Quapi;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextbookQuapiTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void theRecursionOverFuturesEqualsTheTextbookIteration(int memory) {
        Matrix hamiltonian = Matrix.of(new double[][] {{0.4, -1}, {-1, 0}}, new double[][] {{0, 0.3}, {-0.3, 0}});
        DiscreteSystem system = DiscreteSystem.of(hamiltonian, Matrix.of(new double[][] {{0.7, 0.2}, {0.2, 0.3}}))
                .coupledTo(Bath.of(SpectralDensity.ohmic(0.3, 4), 2).starting(Bath.Start.EQUILIBRATED), 1.2, -0.3)
                .coupledTo(Bath.of(SpectralDensity.debye(0.2, 1), 0.5), 0, 1);
        Result result = new Quapi(system, new TimeGrid(0.2, 18), memory)
                .run(Execution.defaults().withBackend(Backend.best()));
        TextbookQuapi textbook = new TextbookQuapi(system, 0.2, memory);
        for (int step = 1; step <= 18; step++) {
            double[] density = textbook.advance();
            assertThat(result.column("pop_1").get(step)).isCloseTo(density[0], within(1e-13));
            assertThat(result.column("re_rho_1_2").get(step)).isCloseTo(density[2], within(1e-13));
            assertThat(result.column("im_rho_1_2").get(step)).isCloseTo(density[3], within(1e-13));
        }
    }
}
