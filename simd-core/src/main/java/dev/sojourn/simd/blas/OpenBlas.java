package dev.sojourn.simd.blas;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The native library of this process, which is loaded once, on first use, and runs on the calling thread alone.
 *
 * <p>The system property {@code sojourn.blas}, or else the environment variable {@code SOJOURN_BLAS}, names a library
 * to use in place of the bundled one; {@code none} forbids native code. Thread-safe.
 */
public final class OpenBlas {
    private static volatile @Nullable Library loaded;

    /**
     * A loaded library.
     *
     * @param path its file
     * @param build its version and build options, or {@code unknown} if it is not OpenBLAS
     * @param kernel the processor family whose kernels it chose, or {@code unknown}
     * @param bundled whether it is the one that comes with Sojourn
     */
    public record Library(String path, String build, String kernel, boolean bundled) {}

    /** The library cannot be loaded. The message says what was tried and what to change. */
    public static final class UnavailableException extends IllegalStateException {
        UnavailableException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    private OpenBlas() {}

    /**
     * Loads the library, unless that has been done.
     *
     * @throws UnavailableException if it cannot be loaded
     */
    public static Library load() {
        Library library = loaded;
        return library != null ? library : loadOnce();
    }

    /** Returns the library if it has been loaded, and never loads it. */
    public static Optional<Library> loaded() {
        return Optional.ofNullable(loaded);
    }

    /** Tells whether native code is allowed, and never loads it. Kernels that can do without BLAS ask this. */
    public static boolean enabled() {
        return !Loader.DISABLED.equals(Loader.setting());
    }

    private static synchronized Library loadOnce() {
        Library library = loaded;
        if (library == null) {
            library = Loader.load(Loader.setting());
            loaded = library;
        }
        return library;
    }
}
