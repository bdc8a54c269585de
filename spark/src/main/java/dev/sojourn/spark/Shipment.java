package dev.sojourn.spark;

import dev.sojourn.run.RunFailedException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The part of the class path that executors need and Spark does not bring. */
final class Shipment {
    private static final String LIBRARIES =
            "(sojourn|openblas|jna|asm-\\d|commons-rng|commons-math3|tomlj|gson).*\\.jar";

    private Shipment() {}

    static String[] jars() {
        List<String> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path path = Path.of(entry);
            if (String.valueOf(path.getFileName()).matches(LIBRARIES)) {
                jars.add(path.toUri().toString());
            } else if (Files.isDirectory(path.resolve("dev/sojourn"))) {
                jars.add(pack(path).toUri().toString());
            }
        }
        return jars.toArray(String[]::new);
    }

    /** Under an IDE or a test runner, the classes are in folders. */
    private static Path pack(Path classes) {
        try (Stream<Path> files = Files.walk(classes)) {
            Path jar = Files.createTempFile("sojourn", ".jar");
            jar.toFile().deleteOnExit();
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    zip.putNextEntry(
                            new ZipEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
                    Files.copy(file, zip);
                }
            }
            return jar;
        } catch (IOException failure) {
            throw new RunFailedException("cannot pack " + classes + " for the executors: " + failure.getMessage());
        }
    }
}
