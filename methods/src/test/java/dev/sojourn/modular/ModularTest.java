package dev.sojourn.modular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.discrete.CoupledBath;
import dev.sojourn.discrete.DiscreteSystem;
import dev.sojourn.discrete.Matrix;
import dev.sojourn.discrete.RandomSystems;
import dev.sojourn.modular.Modular.Ordering;
import dev.sojourn.montecarlo.MemoryCheckpoints;
import dev.sojourn.montecarlo.SampledContract;
import dev.sojourn.run.Complex;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModularTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"2, 2, 3, 2", "2, 3, 2, 3", "2, 3, 3, 1", "2, 4, 2, 0", "2, 5, 1, 1", "3, 2, 2, 2", "3, 3, 1, 1"})
    void equalsTheSumOverAllPathsOfADisorderedChain(int states, int units, int steps, int mixedUnits) {
        List<DiscreteSystem> list = new ArrayList<>();
        for (int unit = 0; unit < units; unit++) {
            list.add(unit < mixedUnits ? RandomSystems.system(states, 2, random) : pureUnit(states));
        }
        Chain chain = new Chain(list, RandomSystems.hermitian(states * states, random));
        int[] all = IntStream.rangeClosed(1, units).toArray();
        for (int parity = 0; parity < 2; parity++) {
            ChainPathSum oracle = new ChainPathSum(chain, 0.25, steps, parity);
            Ordering ordering = parity == 0 ? Ordering.ODD_FIRST : Ordering.EVEN_FIRST;
            Result result = new Modular(chain, new TimeGrid(0.25, steps), ordering, all).run();
            for (int unit : all) {
                Complex coherence = oracle.density(unit - 1, 0, 1);
                assertThat(result.column("pop_1_unit_" + unit).get(steps))
                        .isCloseTo(oracle.density(unit - 1, 0, 0).re(), within(1e-11));
                assertThat(result.column("re_rho_1_2_unit_" + unit).get(steps))
                        .isCloseTo(coherence.re(), within(1e-11));
                assertThat(result.column("im_rho_1_2_unit_" + unit).get(steps))
                        .isCloseTo(coherence.im(), within(1e-11));
            }
            assertThat(result.diagnostics().get("lost_trace")).isLessThan(1e-12);
        }
    }

    @Test
    void unitsThatShareALightConeGetWhatTheyWouldAlone() {
        Chain chain = Chain.of(pureUnit(2), 16, RandomSystems.hermitian(4, random));
        TimeGrid time = new TimeGrid(0.3, 3);
        int[] all = IntStream.rangeClosed(1, 16).toArray();
        Result together = new Modular(chain, time, Ordering.ODD_FIRST, all).run();
        for (int unit : all) {
            Result alone = new Modular(chain, time, Ordering.ODD_FIRST, unit).run();
            assertThat(together.column("pop_1_unit_" + unit).values())
                    .isEqualTo(alone.column("pop_1").values());
        }
        assertThat(together.extras().get("populations").rows()).isEqualTo(4 * 16);
    }

    @Test
    void backendsAgreeAndNeitherThreadsNorResumingChangeABit() {
        Chain chain = Chain.of(pureUnit(2), 9, RandomSystems.hermitian(4, random));
        Modular modular = new Modular(chain, new TimeGrid(0.2, 7), Ordering.AVERAGE, 4);
        Execution best = Execution.defaults().withBackend(Backend.best());
        Result result = modular.run(best.withThreads(1));
        assertThat(result.backend()).isEqualTo(Backend.best());
        assertThat(modular.run(best.withBackend(Backend.SCALAR)).column("pop_1").values())
                .containsExactly(result.column("pop_1").values(), within(1e-13));
        SampledContract.assertSame(modular.run(best.withThreads(3)), result);

        Execution kept = best.withCheckpoints(new MemoryCheckpoints());
        AtomicInteger asked = new AtomicInteger();
        assertThatThrownBy(() -> modular.run(kept.withCancellation(() -> asked.incrementAndGet() > 20)))
                .isInstanceOf(CancellationException.class);
        SampledContract.assertSame(modular.run(kept), result);
    }

    @Test
    void warnsOfACommonExcitationEnergyAndRefusesWhatCannotFit() {
        DiscreteSystem dye = DiscreteSystem.of(Matrix.of(new double[][] {{0, 0}, {0, 30}}), 2);
        Chain chain = Chain.of(dye, 3, RandomSystems.hermitian(4, random));
        assertThat(new Modular(chain, new TimeGrid(0.1, 2), Ordering.AVERAGE, 1)
                        .run()
                        .warnings())
                .singleElement()
                .asString()
                .contains("excitation energy");
        assertThatThrownBy(() -> new Modular(chain, new TimeGrid(0.1, 4000), Ordering.AVERAGE, 1)
                        .run(Execution.defaults().withMemoryLimit(2e9)))
                .hasMessageContaining("time.steps = 13");
        assertThatThrownBy(() -> new Modular(chain, new TimeGrid(0.1, 2), Ordering.AVERAGE, 4))
                .hasMessageContaining("chain.observe");
    }

    private DiscreteSystem pureUnit(int states) {
        DiscreteSystem model = RandomSystems.system(states, 1, random);
        CoupledBath bath = model.baths().get(0);
        return DiscreteSystem.of(model.hamiltonian(), 1 + random.nextInt(states))
                .coupledTo(bath.bath(), bath.coupling());
    }
}
