package dev.morrow.cli;

import dev.morrow.Plants;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.ToDoubleBiFunction;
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

    String check() {
        return Run.of("check", plant, "--store", folder.resolve("store")).ok().out();
    }

    /** Changes each reading, given its local time and its power. */
    void editPower(ToDoubleBiFunction<LocalDateTime, Double> change) {
        Plants.edit(
                plant.resolve("power.csv"),
                row -> row.substring(0, 26)
                        + change.applyAsDouble(
                                LocalDateTime.parse(row.substring(0, 19)), Double.parseDouble(row.substring(26))));
    }

    /** Multiplies the readings from the first day up to the second. */
    void scalePower(String from, String to, double factor) {
        editPower((time, kw) ->
                time.toString().compareTo(from) >= 0 && time.toString().compareTo(to) < 0 ? factor * kw : kw);
    }

    /** The energy forecast for so many days from tomorrow. */
    double forecastKwh(int days) {
        return run("forecast", "--days", days, "--format", "csv").sum(1);
    }

    void replace(String file, String text, String by) {
        Plants.replace(plant.resolve(file), text, by);
    }
}
