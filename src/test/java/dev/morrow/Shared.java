package dev.morrow;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reference tables and real plants, which are not ours to publish. Tests that need them are skipped without them. */
public final class Shared {
    private Shared() {}

    public static Path path(String name) {
        Path path = Path.of(System.getenv().getOrDefault("MORROW_SHARED", "../shared"))
                .resolve(name);
        assumeTrue(Files.exists(path), () -> path + " is absent; set MORROW_SHARED to the folder of reference data");
        return path;
    }

    /** The rows of a CSV file, without comments and without its first {@code skip} rows. */
    public static List<String[]> rows(String name, int skip) throws IOException {
        return Files.readAllLines(path(name)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .skip(skip)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
