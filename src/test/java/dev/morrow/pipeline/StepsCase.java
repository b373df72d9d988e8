package dev.morrow.pipeline;

import dev.morrow.Plants;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import dev.morrow.train.TrainingRequest;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A plant, and a runner that trains it. */
abstract class StepsCase {
    static final LocalDate TOMORROW = Plants.FIRST.plusDays(40);

    static final Instant NOW = Instant.parse("2025-05-10T22:00:00Z");

    final Store store = new MemoryStore();
    final LocalRunner runner = new LocalRunner(2, Progress.SILENT);

    @TempDir
    Path folder;

    PlantData data;
    History history;

    @BeforeEach
    void writePlant() {
        data = Plants.read(Plants.write(folder, 40));
        history = History.of(data);
    }

    @AfterEach
    void stop() {
        runner.close();
    }

    static TrainingRequest request(String method, long seed, long second) {
        return new TrainingRequest(
                NOW.plusSeconds(second),
                Settings.of(method, null, seed, 3, null),
                null,
                null,
                1,
                TrainingRequest.Purpose.USE);
    }

    String current() {
        return new ModelRegistry(store).current("roof", "standard").orElseThrow();
    }

    IssuedForecast forecast(LocalDate from) {
        return runner.forecast(store, Plants.read(folder), Plants.quick("standard"), from, 1, NOW.plusSeconds(100));
    }
}
