package dev.morrow.input.openmeteo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.FakeOpenMeteo;
import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.history.AsOf;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.Intake;
import dev.morrow.input.HistoryInput;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.input.reader.Merge;
import dev.morrow.method.Settings;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Weather;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SatelliteLightTest {
    private final SimulatedPlant world = SimulatedPlant.of(Plants.ROME, Step.HOUR, Plants.FIRST, Scenario.date(30), 7);
    private final Store store = new MemoryStore();
    private FakeOpenMeteo server;

    @BeforeEach
    void start() throws IOException {
        server = new FakeOpenMeteo(world, Scenario.date(20));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private List<Notice> update(int day, String time) {
        return new SatelliteLight(store, Plants.ROME, Scenario.at(day, time))
                .update(new Client("", server.url(), wait -> {}), Plants.FIRST, Scenario.date(day));
    }

    private Series stored() {
        return Merge.of(HistoryInput.read(new SatelliteLight(store, Plants.ROME, Instant.MAX).inputs()).stream()
                .map(month -> month.part().measured().get(0).columns().get(Weather.SATELLITE_GHI))
                .toList());
    }

    @Test
    void itKeepsTheHoursThatAreWholeAndAsksOnceAnHourByDay() {
        assertThat(update(20, "12:20")).isEmpty();
        assertThat(stored().knownUntil()).contains(Scenario.at(20, "11:00"));
        long noon = Scenario.at(10, "12:00").getEpochSecond();
        assertThat(stored().at(noon))
                .isCloseTo(
                        world.timeline()
                                .series(world.measured().get(Weather.GHI))
                                .at(noon),
                        within(1e-6));
        update(20, "12:50");
        update(20, "13:40");
        assertThat(stored().knownUntil()).contains(Scenario.at(20, "13:00"));
        update(21, "02:00");
        assertThat(server.queries).hasSize(2).allMatch(query -> query.contains("models=satellite_radiation_seamless"));
        assertThat(server.queries.get(1)).contains("start_date=2025-04-18&end_date=2025-04-21");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"503 busy", "403 not in your plan", "400 No data is available for this location", "200 {]}"})
    void aFailureIsToldAndLosesNothingAndIsMadeUpFor(String refusal) {
        update(20, "12:40");
        server.refusals.add(refusal);
        assertThat(update(21, "12:40")).extracting(Notice::kind).containsExactly(NoticeKind.WEATHER_NOT_FETCHED);
        assertThat(stored().knownUntil()).contains(Scenario.at(20, "12:00"));
        assertThat(update(28, "12:40")).isEmpty();
        assertThat(stored().at(Scenario.at(22, "12:00").getEpochSecond())).isPositive();
    }

    @Test
    void theAddressIsThatOfTheSatellitesArchive() {
        assertThat(new Client("", "", wait -> {}).address(Client.SATELLITE, "q"))
                .isEqualTo("https://satellite-api.open-meteo.com/v1/archive?q");
    }

    @Test
    void anHourIsJudgedOnlyOnceTheSatelliteCanHaveDeliveredIt(@TempDir Path folder) {
        Path roof = Scenario.of(22).declares("measured", "{source: open-meteo}").write(folder);
        PlantData data = new Intake(store, new Client("", server.url(), wait -> {}), Scenario.at(25, "12:00"))
                .read(PlantFolder.of(roof), Settings.NONE, null);
        Function<String, Optional<Instant>> judgedUntil = time -> AsOf.of(
                        data,
                        ForecastOrigin.live(data.plant(), Settings.NONE, Scenario.at(20, time)),
                        Plants.FIRST,
                        Scenario.date(21))
                .watched()
                .orElseThrow()
                .expected()
                .knownUntil();
        assertThat(judgedUntil.apply("12:29")).contains(Scenario.at(20, "11:00"));
        assertThat(judgedUntil.apply("12:30")).contains(Scenario.at(20, "12:00"));
    }
}
