package dev.morrow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.morrow.FakeOpenMeteo;
import dev.morrow.Plants;
import dev.morrow.forecast.Forecasts;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.monitor.TrackRecords;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Step;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import dev.morrow.train.Job;
import dev.morrow.train.Round;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service that lives through some days of a plant's life. */
class RunStepsTest {
    private final Store store = new MemoryStore();
    private final SimulatedPlant world =
            SimulatedPlant.of(Plants.ROME, Step.HOUR, Plants.FIRST, Plants.FIRST.plusDays(70), 7);

    @TempDir
    Path folder;

    /** The evening of the given day, with power up to the day before. Returns the model that forecast. */
    private String live(int day) throws IOException {
        LocalDate today = Plants.FIRST.plusDays(day);
        world.write(folder, today);
        Plants.append(folder.resolve("plant.yaml"), "model: {trials: 3}");
        run(today.atTime(18, 0).toInstant(ZoneOffset.UTC), Client.of(System.getenv()));
        return new Forecasts(store).latest("roof", null).orElseThrow().model();
    }

    private Runs.Run run(Instant now, Client weather) {
        FolderPlants plants = new FolderPlants(List.of(folder));
        plants.scan(complaint -> {});
        RunState state = new Runs(store).request("roof", "test", now.toString(), now, false, now);
        try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
            new RunSteps(store, plants, weather, new RunSteps.Policy(7, 1), Clock.fixed(now, ZoneOffset.UTC))
                    .follow(state, runner);
        }
        Runs.Run run = new Runs(store).find("roof", state.run(), now).orElseThrow();
        assertThat(run.status()).as(run.reason()).isEqualTo(Runs.Status.SUCCEEDED);
        return run;
    }

    private TrackRecord record() {
        return new TrackRecords(store).find("roof").orElseThrow();
    }

    @Test
    void scoresWhatItIssuedAndRetrainsAfterAWeek() throws IOException {
        String first = live(40);
        assertThat(live(44)).isEqualTo(first);
        assertThat(record().scoring().scores().intervals())
                .as("not the day on which it was issued")
                .isEqualTo(3 * 24);
        assertThat(live(46)).isEqualTo(first);
        assertThat(record().alerts()).isEmpty();
        assertThat(live(47)).isNotEqualTo(first);
        assertThat(store.list("work/")).isEmpty();
    }

    @Test
    void aPlantThatHalvesIsFlaggedAndRetrainedEarly() throws IOException {
        String first = live(40);
        Arrays.setAll(
                world.powerKw(), i -> world.powerKw()[i] * (i < world.timeline().start(40) ? 1 : 0.4));
        assertThat(live(43)).isEqualTo(first);
        assertThat(record().alerts()).isEmpty();
        assertThat(live(45)).isNotEqualTo(first);
        assertThat(record().alerts()).anyMatch(alert -> alert.contains("below its band for 4 days, since 2025-05-12"));
    }

    @Test
    void aRollbackLastsUntilTheNextRetraining() throws IOException {
        String first = live(40);
        live(47);
        ModelRegistry models = new ModelRegistry(store);
        models.use(models.card("roof", first).orElseThrow(), Instant.parse("2025-05-18T19:00:00Z"));
        assertThat(live(48)).isEqualTo(first);
        assertThat(live(54)).isNotEqualTo(first);
    }

    @Test
    void aLongOutageOfTheWeatherIsToldInTheForecastAndBesideTheRunsOtherRemarks() throws IOException {
        LocalDate today = Plants.FIRST.plusDays(40);
        world.write(folder, today);
        Files.delete(folder.resolve("weather.csv"));
        Plants.append(folder.resolve("plant.yaml"), "model: {trials: 3}\nweather: {source: open-meteo}");
        Instant now = today.atTime(18, 0).toInstant(ZoneOffset.UTC);
        try (FakeOpenMeteo service = new FakeOpenMeteo(world, today)) {
            Client weather = new Client("", service.url(), wait -> {});
            assertThat(run(now, weather).reason()).isNull();
            service.refusals.addAll(Collections.nCopies(20, "503 busy"));
            assertThat(run(now.plus(Duration.ofDays(12)), weather).reason())
                    .contains("no weather since " + now, "the weather does not reach today");
        }
        assertThat(new Forecasts(store)
                        .latest("roof", null)
                        .orElseThrow()
                        .forecast()
                        .warnings())
                .anyMatch(warning -> warning.contains("no weather since " + now));
    }

    @Test
    void manyTrialsAreBatchedToStayWithinTheHistoryOfAnExecution() {
        RunState state = new Runs(store).request("roof", "test", "test", Instant.EPOCH, false, Instant.EPOCH);
        Job job = new Job("roof", "model", Instant.EPOCH);
        assertThat(state.training(new Round(job, List.of(), 0, 1000, 0).upTo(1000), 1)
                        .batches())
                .hasSize(500);
        assertThat(state.training(new Round(job, List.of(), 0, 10_000, 0).upTo(10_000), 1)
                        .batches())
                .hasSize(500);
        assertThat(Json.bytes(state.training(new Round(job, List.of(), 0, 20_000, 0).upTo(20_000), 1)))
                .hasSizeLessThan(256 * 1024);
        assertThatThrownBy(() -> state.training(new Round(job, List.of(), 0, 20_001, 0).upTo(20_001), 1))
                .isInstanceOf(BadInputException.class);
        assertThat(state.training(new Round(job, List.of(), 0, 40, 0).upTo(10), 4)
                        .batches())
                .containsExactly(List.of(0, 1, 2, 3), List.of(4, 5, 6, 7), List.of(8, 9));
    }
}
