package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A plant with power up to 10 May 2025, which is today, and a store of its own. */
abstract class PlantCase {
    @TempDir
    Path folder;

    Path plant;

    @BeforeEach
    void writePlant() {
        plant = Plants.write(folder.resolve("roof"), 40);
    }

    /** Runs a command that may train, on few trials. */
    Run run(String command, Object... args) {
        return runAt(Run.MAY_10.instant().toString(), command, args);
    }

    Run runAt(String now, String command, Object... args) {
        return Run.at(
                now,
                Stream.concat(
                                Stream.of(command, plant, "--store", folder.resolve("store"), "--trials", 3),
                                Stream.of(args))
                        .toArray());
    }

    void replace(String file, String text, String by) throws IOException {
        String before = Files.readString(plant.resolve(file));
        assertThat(before).contains(text);
        Files.writeString(plant.resolve(file), before.replace(text, by));
    }
}
