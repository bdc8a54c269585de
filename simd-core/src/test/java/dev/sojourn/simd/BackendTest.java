package dev.sojourn.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** Fails if the build runs the kernel tests on another backend or width than it asked for. */
class BackendTest {
    @Test
    void theBackendThatTheBuildAskedForRuns() {
        if (System.getProperty("sojourn.test.backend", "vector").equals("vector")) {
            assertThat(Backend.fallbackReason()).isEmpty();
            assertThat(Backend.best()).isEqualTo(Backend.VECTOR);
            assertThat(Backend.VECTOR.lanes()).isGreaterThan(1);
        } else {
            assertThat(Backend.best()).isEqualTo(Backend.SCALAR);
            assertThat(Backend.fallbackReason().orElseThrow()).contains("--add-modules");
            assertThatThrownBy(Backend.VECTOR::require).hasMessageContaining("--add-modules");
        }
        String bits = System.getProperty("sojourn.test.bits", "");
        if (!bits.isEmpty()) {
            assertThat(Backend.best().lanes() * Double.SIZE).isEqualTo(Integer.parseInt(bits));
        }
    }
}
