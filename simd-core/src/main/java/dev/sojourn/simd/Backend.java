package dev.sojourn.simd;

import dev.sojourn.simd.internal.Lanes;
import dev.sojourn.simd.internal.Platform;
import java.util.Optional;

/** Which twin of a kernel runs. Every kernel takes one, and says which it has. */
public enum Backend {
    /** The Vector API, at the machine's preferred width. */
    VECTOR,
    /** Plain Java: the test oracle, the benchmark baseline and the fallback. */
    SCALAR;

    /** Returns {@link #VECTOR} if this JVM can run it well, and otherwise {@link #SCALAR}. */
    public static Backend best() {
        return Platform.NO_VECTORS == null ? VECTOR : SCALAR;
    }

    /** Says why {@link #best} is {@link #SCALAR} and how to change that; empty if it is not. */
    public static Optional<String> fallbackReason() {
        return Optional.ofNullable(Platform.NO_VECTORS);
    }

    /**
     * Returns this backend.
     *
     * @throws IllegalStateException if it cannot run on this JVM
     */
    public Backend require() {
        if (this == VECTOR && Platform.NO_VECTORS != null) {
            throw new IllegalStateException("The vector backend is unavailable: " + Platform.NO_VECTORS);
        }
        return this;
    }

    /** Returns the number of doubles that one instruction handles. */
    public int lanes() {
        return require() == VECTOR ? Lanes.COUNT : 1;
    }
}
