package dev.sojourn.simd.blas;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import dev.sojourn.simd.blas.OpenBlas.Library;
import dev.sojourn.simd.blas.OpenBlas.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Opens the library that the settings name, binds the routines to it and restricts it to one thread. */
final class Loader {
    static final String DISABLED = "none";

    private static final String CURE =
            " Set SOJOURN_BLAS (or -Dsojourn.blas) to the file of a BLAS and LAPACK library with 32-bit integers";

    /** JNA closes a library that nothing refers to. */
    private static final List<NativeLibrary> OPEN = new ArrayList<>();

    private Loader() {}

    /** The user's choice of library, or "" for the bundled one. */
    static String setting() {
        String setting = System.getProperty("sojourn.blas", System.getenv("SOJOURN_BLAS"));
        return setting == null ? "" : setting.strip();
    }

    static Library load(String setting) {
        if (setting.equals(DISABLED)) {
            throw new UnavailableException(
                    "This calculation needs BLAS, which is switched off; unset SOJOURN_BLAS and sojourn.blas", null);
        }
        boolean bundled = setting.isEmpty();
        String tried = bundled ? "the bundled OpenBLAS for " + Bundle.platform() : setting;
        try {
            if (Native.POINTER_SIZE != Long.BYTES) {
                throw new UnsatisfiedLinkError("it needs a 64-bit JVM");
            }
            if (!bundled) {
                return bind(open(setting), false);
            }
            List<Path> files = Bundle.unpack(Bundle.platform(), Bundle.cacheFolder());
            tried += " in " + files.get(0).getParent();
            for (Path dependency : files.subList(0, files.size() - 1)) {
                openIfPossible(dependency);
            }
            return bind(open(files.get(files.size() - 1).toString()), true);
        } catch (IOException | LinkageError e) {
            String why = String.valueOf(e.getMessage()).lines().limit(2).reduce("", (a, b) -> a + " " + b);
            String other = bundled ? ", or SOJOURN_CACHE to a folder that may hold programs." : ", or unset it.";
            throw new UnavailableException("Cannot load BLAS. Tried " + tried + ":" + why + "." + CURE + other, e);
        }
    }

    private static NativeLibrary open(String name) {
        File file = new File(name);
        NativeLibrary library = NativeLibrary.getInstance(file.isFile() ? file.getAbsolutePath() : name);
        OPEN.add(library);
        return library;
    }

    private static void openIfPossible(Path dependency) {
        try {
            open(dependency.toString());
        } catch (UnsatisfiedLinkError ignored) {
            // The system's own copy may serve. If not, opening OpenBLAS fails and names what it lacks.
        }
    }

    private static Library bind(NativeLibrary library, boolean bundled) {
        String build = text(library, "openblas_get_config");
        if (build.contains("USE64BITINT")) {
            throw new UnsatisfiedLinkError("it was built with 64-bit integers");
        }
        // Threaded OpenBLAS overflows Java's stacks, and its results depend on the number of threads.
        for (String name : List.of("openblas_set_num_threads", "MKL_Set_Num_Threads")) {
            function(library, name).ifPresent(setter -> setter.invokeVoid(new Object[] {1}));
        }
        Fortran.bind(library);
        File file = library.getFile();
        String path = file == null ? library.getName() : file.getPath();
        return new Library(path, build, text(library, "openblas_get_corename"), bundled);
    }

    private static String text(NativeLibrary library, String name) {
        return function(library, name)
                .map(getter -> getter.invokeString(new Object[0], false).strip())
                .orElse("unknown");
    }

    private static Optional<Function> function(NativeLibrary library, String name) {
        try {
            return Optional.of(library.getFunction(name));
        } catch (UnsatisfiedLinkError absent) {
            return Optional.empty();
        }
    }
}
