package dev.morrow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.history.Intake;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.method.Settings;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import dev.morrow.store.MemoryStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Small simulated plants for tests. */
public final class Plants {
    public static final Plant ROME =
            new Plant("roof", 41.9, 12.5, ZoneId.of("Europe/Rome"), null, List.of(PvArray.fixed(5, 30, 180)));
    public static final LocalDate FIRST = LocalDate.parse("2025-04-01");

    private Plants() {}

    public static Plant at(double latitude, double longitude, String zone, PvArray... arrays) {
        return new Plant("roof", latitude, longitude, ZoneId.of(zone), null, List.of(arrays));
    }

    /** Hourly, with power for so many days from {@link #FIRST}, and weather for seven more. */
    public static Path write(Path folder, int days) {
        return write(folder, ROME, Step.HOUR, FIRST, days);
    }

    public static Path write(Path folder, Plant plant, Step step, LocalDate first, int days) {
        try {
            SimulatedPlant.of(plant, step, first, first.plusDays(days + 7L), 7).write(folder, first.plusDays(days));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return folder;
    }

    public static PlantData read(Path folder) {
        return new Intake(new MemoryStore(), null, Instant.parse("2099-01-01T00:00:00Z"))
                .read(PlantFolder.of(folder), Settings.NONE, null);
    }

    public static void save(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Rewrites the data rows of a CSV file; a row that becomes null is dropped. */
    public static void edit(Path file, UnaryOperator<String> change) {
        try {
            List<String> lines = Files.readAllLines(file);
            Files.write(
                    file,
                    Stream.concat(
                                    lines.stream().limit(1),
                                    lines.stream().skip(1).map(change).filter(Objects::nonNull))
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void replace(Path file, String text, String by) {
        try {
            String before = Files.readString(file);
            assertThat(before).contains(text);
            Files.writeString(file, before.replace(text, by));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void append(Path file, String text) {
        try {
            Files.writeString(file, text, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Settings quick(String method) {
        return Settings.of(method, null, null, 3, null);
    }
}
