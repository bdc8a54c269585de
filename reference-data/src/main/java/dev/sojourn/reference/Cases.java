package dev.sojourn.reference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the folders of golden cases. */
public final class Cases {
    private static final String RESOURCES = "dev/sojourn/reference/cases";

    private Cases() {}

    /** Returns the cases that ship with Sojourn, in order of name. */
    public static List<Path> bundled() {
        return under(Bundle.ROOT);
    }

    /** Returns the bundled case of a name. */
    public static Path bundled(String name) {
        return Bundle.ROOT.resolve(name);
    }

    /** Returns a folder if it is a case, and otherwise the cases in it. A folder with any of a case's files is one. */
    public static List<Path> under(Path folder) {
        if (isCase(folder)) {
            return List.of(folder);
        }
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(Cases::isCase).sorted().toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static String name(Path folder) {
        return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    }

    private static boolean isCase(Path folder) {
        return Stream.of(Reference.SPECIFICATION, Reference.EXPECTED)
                .map(folder::resolve)
                .anyMatch(Files::exists);
    }

    /** The resources, as a folder whether or not they are in a jar, which then stays open. */
    private static final class Bundle {
        static final Path ROOT = open();

        private static Path open() {
            try {
                Path location = Path.of(Cases.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI());
                return Files.isDirectory(location)
                        ? location.resolve(RESOURCES)
                        : FileSystems.newFileSystem(location).getPath(RESOURCES);
            } catch (IOException | URISyntaxException failure) {
                throw new IllegalStateException("The golden cases cannot be opened", failure);
            }
        }
    }
}
