package dev.morrow.cli;

import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.plant.Plant;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;

/**
 * Where a command meets the world: results go to {@code out}, progress and warnings to {@code err}.
 *
 * @param interactive whether a person is watching {@code err}
 */
record Terminal(PrintWriter out, PrintWriter err, Clock clock, boolean interactive) {
    void note(String text) {
        err.println(text);
    }

    void warn(List<String> warnings) {
        warnings.forEach(warning -> err.println("warning: " + warning));
    }

    void error(String text) {
        err.println("error: " + text);
    }

    LocalDate today(Plant plant) {
        return LocalDate.ofInstant(clock.instant(), plant.timezone());
    }

    PlantData read(Path folder) {
        PlantData data = PlantData.read(PlantFolder.of(folder));
        warn(data.warnings());
        return data;
    }
}
