package dev.sojourn.cli;

import dev.sojourn.reference.Cases;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A command line run in this JVM, with what it printed. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("sojourn.test.root", ".."));

    static Run of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                words(args).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** Flattens lists among the arguments. */
    static List<String> words(Object... args) {
        return Arrays.stream(args)
                .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
                .map(Object::toString)
                .toList();
    }

    /** Copies a bundled case into a folder, and returns its job. */
    static Path copyCase(String name, Path parent) throws IOException {
        Path folder = Files.createDirectories(parent.resolve(name));
        try (Stream<Path> files = Files.list(Cases.bundled(name))) {
            for (Path file : files.toList()) {
                try (InputStream in = Files.newInputStream(file)) {
                    Files.copy(in, folder.resolve(file.getFileName().toString()));
                }
            }
        }
        return folder.resolve("job.toml");
    }
}
