package dev.sojourn.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void everyItemRunsOnceInEveryRound(int threads) {
        int[] visits = new int[37];
        try (Workers workers = new Workers(threads)) {
            for (int round = 0; round < 200; round++) {
                workers.forEach(visits.length, (item, worker) -> visits[item]++);
            }
        }
        assertThat(visits).containsOnly(200);
    }

    @Test
    void aFailureReachesTheCallerAndTheTeamSurvives() {
        try (Workers workers = new Workers(3)) {
            assertThatThrownBy(() -> workers.forEach(50, (item, worker) -> {
                        if (item == 20) {
                            throw new ArithmeticException("item 20");
                        }
                    }))
                    .hasMessage("item 20");
            int[] visits = new int[9];
            workers.forEach(visits.length, (item, worker) -> visits[item]++);
            assertThat(visits).containsOnly(1);
        }
    }
}
