package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.FakeOpenMeteo;
import dev.morrow.FakeSource;
import dev.morrow.Plants;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.input.config.PlantYamlText;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewcomerTest {
    @Test
    void aPlantWithNoHistoryNeedsOnlyItsSize(@TempDir Path home) {
        List<Object> init = List.of(
                "init", "--lat", -33.9, "--lon", 151.2, "--timezone", "Australia/Sydney", "--out", home.resolve("new"));
        assertThat(Run.of(init.toArray()).err()).contains("--kwp");
        assertThat(Run.of(Stream.concat(init.stream(), Stream.of("--kwp", 6.6)).toArray())
                        .ok()
                        .out())
                .contains("physics alone");
        assertThat(PlantFolder.of(home.resolve("new")).spec().plant().arrays())
                .containsExactly(PvArray.fixed(6.6, 34, 0));
    }

    @Test
    void fromAnExportToAForecastInTwoCommands(@TempDir Path folder) throws IOException {
        LocalDate today = LocalDate.parse("2025-05-10");
        SimulatedPlant world = SimulatedPlant.of(Plants.ROME, Step.HOUR, today.minusDays(60), today.plusDays(10), 1);
        DateTimeFormatter german = DateTimeFormatter.ofPattern("dd.MM.uuuu HH:mm", Locale.ROOT);
        Path export = Files.writeString(
                folder.resolve("Export (1).csv"),
                IntStream.range(0, world.timeline().start(60))
                        .mapToObj(i ->
                                german.format(world.timeline().time(i)) + ";" + Math.round(1000 * world.powerKw()[i]))
                        .collect(Collectors.joining("\r\n", "Datum;Ertrag [Wh]\r\n", "")));
        Path plant = folder.resolve("roof");
        try (FakeOpenMeteo service = new FakeOpenMeteo(world, today)) {
            assertThat(Run.of(
                                    "init",
                                    export,
                                    "--latitude",
                                    41.9,
                                    "--longitude",
                                    12.5,
                                    "--timezone",
                                    "Europe/Rome",
                                    "--out",
                                    plant)
                            .ok()
                            .out())
                    .contains("source: open-meteo", "measured:", "morrow forecast");
            JsonNode forecast = Run.in(
                            Map.of("MORROW_OPEN_METEO_URL", service.url()),
                            "forecast",
                            plant,
                            "--days",
                            7,
                            "--store",
                            folder.resolve("store"),
                            "--format",
                            "json")
                    .json();
            double foreseen = Arrays.stream(forecast.get("days").findValues("energy_kwh").stream()
                            .mapToDouble(JsonNode::asDouble)
                            .toArray())
                    .sum();
            assertThat(foreseen)
                    .isCloseTo(
                            Arrays.stream(world.timeline().dailyKwh(world.powerKw()), 61, 68)
                                    .sum(),
                            withinPercentage(15));
            assertThat(forecast.get("attribution").asText()).contains("https://open-meteo.com");
            assertThat(Run.in(
                                    Map.of("MORROW_OPEN_METEO_URL", service.url()),
                                    "score",
                                    plant,
                                    export,
                                    "--store",
                                    folder.resolve("store"))
                            .ok()
                            .err())
                    .as("suspect readings are judged by the same weather as in a backtest")
                    .contains("Open-Meteo");
        }
    }

    @Test
    void aPlantStartsFromHomeAssistantWithNoExport(@TempDir Path home) throws IOException {
        SimulatedPlant world = SimulatedPlant.of(Plants.ROME, Step.QUARTER, Plants.FIRST, Plants.FIRST.plusDays(50), 7);
        try (FakeSource source = new FakeSource(world.timeline().series(world.powerKw()), "t0ken");
                FakeOpenMeteo weather = new FakeOpenMeteo(world, LocalDate.parse("2025-05-10"))) {
            Map<String, String> environment =
                    Map.of("MORROW_SECRET_HA", "t0ken", "MORROW_OPEN_METEO_URL", weather.url());
            Path roof = home.resolve("roof");
            Run.in(
                            environment,
                            "init",
                            "--pull",
                            "home-assistant",
                            "--url",
                            source.url(),
                            "--secret",
                            "MORROW_SECRET_HA",
                            "--sensor",
                            "sensor.energy",
                            "--lat",
                            41.9,
                            "--lon",
                            12.5,
                            "--timezone",
                            "Europe/Rome",
                            "--out",
                            roof)
                    .ok();
            assertThat(Files.readString(roof.resolve("plant.yaml")))
                    .contains("MORROW_SECRET_HA")
                    .doesNotContain("t0ken");
            JsonNode forecast = Run.in(
                            environment,
                            "forecast",
                            roof,
                            "--at",
                            "now",
                            "--trials",
                            2,
                            "--store",
                            home.resolve("store"),
                            "--format",
                            "json")
                    .json();
            assertThat(forecast.at("/today/produced_kwh").asDouble())
                    .isCloseTo(world.timeline().dailyKwh(world.powerKw())[39], within(0.1));
            assertThat(forecast.at("/intervals/0/time").asText()).isEqualTo("2025-05-10T20:00:00+02:00");
            assertThat(forecast.get("intervals")).hasSize(4 + 24);
            assertThat(Run.in(environment, "pull", roof, "--store", home.resolve("store"))
                            .ok()
                            .out())
                    .contains("Pulled 0");
            assertThat(Run.in(Map.of(), "pull", roof, "--store", home.resolve("store"))
                            .code())
                    .isEqualTo(1);
        }
    }

    @Test
    void aForecastSeesTheWeatherThatWasFetchedForItThoughTimePasses(@TempDir Path folder) throws IOException {
        LocalDate today = LocalDate.parse("2025-05-10");
        SimulatedPlant world = SimulatedPlant.of(Plants.ROME, Step.HOUR, today.minusDays(2), today.plusDays(10), 1);
        Plants.save(folder.resolve("plant.yaml"), PlantYamlText.of(Plants.ROME) + "weather: {source: open-meteo}");
        AtomicLong seconds = new AtomicLong();
        InstantSource ticking = () -> Run.MAY_10.instant().plusSeconds(5 * seconds.incrementAndGet());
        try (FakeOpenMeteo service = new FakeOpenMeteo(world, today)) {
            service.fault = query -> query.contains("start_date") ? "403 Not in your plan" : null;
            Object[] command = {"forecast", folder, "--store", folder.resolve("store"), "--format", "csv"};
            assertThat(Run.in(Map.of("MORROW_OPEN_METEO_URL", service.url()), ticking.withZone(ZoneOffset.UTC), command)
                            .sum(1))
                    .isPositive();
        }
    }
}
