package dev.morrow.cli;

import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.plant.Plant;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * Where a command meets the world: results go to {@code out}, progress and warnings to {@code err}.
 *
 * @param interactive whether a person is watching {@code err}
 */
record Terminal(PrintWriter out, PrintWriter err, Clock clock, Map<String, String> environment, boolean interactive) {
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

    /** With weather from Open-Meteo too, if the plant asks for that. */
    PlantData readWithWeather(Path folder, StoreOption cache) {
        PlantData own = read(folder);
        if (own.spec().openMeteo() == null) {
            return own;
        }
        note(OpenMeteo.ATTRIBUTION);
        Client client = QuickTry.ON ? Client.of(environment, wait -> QuickTry.giveUp()) : Client.of(environment);
        PlantData data = new OpenMeteo(cache.open(), client, clock.instant()).addTo(own);
        warn(data.warnings().subList(own.warnings().size(), data.warnings().size()));
        return data;
    }
}
