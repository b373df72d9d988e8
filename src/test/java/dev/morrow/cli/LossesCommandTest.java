package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.plant.Column;
import dev.morrow.plant.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LossesCommandTest {
    private static final Instant TRIP = Scenario.at(30, "09:00"), REPAIR = Scenario.at(33, "00:00");

    @TempDir
    Path folder;

    private Run losses(Path plant, Object... args) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "losses",
                                plant,
                                "--store",
                                folder.resolve("store"),
                                "--trials",
                                1,
                                "--from",
                                Scenario.date(25),
                                "--to",
                                Scenario.date(39)),
                        Stream.of(args))
                .toArray());
    }

    private static Event event(int day, Event.Cause cause, Double limitKw, Double availablePct) {
        return new Event(Scenario.at(day, "09:00"), Scenario.at(day, "16:00"), cause, limitKw, availablePct, null);
    }

    private static double kwh(Scenario scenario) {
        return Column.sum(scenario.timeline().start(25), scenario.timeline().start(40), i -> scenario.meteredKw()[i]);
    }

    private static void assertAddsUp(JsonNode figures) {
        double left = figures.get("expected_kwh").asDouble();
        assertThat(Stream.of("forecast_kwh", "weather_kwh", "foreseen_kwh")
                        .mapToDouble(line -> figures.get(line).asDouble())
                        .sum())
                .isCloseTo(left, within(1e-6));
        for (JsonNode lost : figures.get("lost_kwh")) {
            left -= lost.asDouble();
        }
        assertThat(left).isCloseTo(figures.get("metered_kwh").asDouble(), within(1e-6));
    }

    @Test
    void eachCauseGetsWhatItTookInKwhAndMoneyAndTheLinesAddUp() throws IOException {
        Scenario plant = Scenario.of(40).hasSensor();
        double healthy = kwh(plant);
        Map<String, Runnable> causes = new LinkedHashMap<>();
        causes.put("fault", () -> plant.keeps(0.5, TRIP, REPAIR));
        causes.put("maintenance", () -> plant.has(event(26, Event.Cause.MAINTENANCE, null, 0.0)));
        causes.put("grid", () -> plant.has(event(27, Event.Cause.GRID, 0.3, null)));
        causes.put("market", () -> plant.has(event(28, Event.Cause.MARKET, null, 20.0)));
        causes.put("snow", () -> plant.isUnderSnow(36, 38));
        Map<String, Double> taken = new HashMap<>();
        causes.forEach((cause, strike) -> {
            double before = kwh(plant);
            strike.run();
            taken.put(cause, before - kwh(plant));
        });
        Path roof = plant.write(folder.resolve("roof"));
        Plants.save(
                roof.resolve("prices.csv"),
                IntStream.range(0, plant.timeline().size())
                        .mapToObj(i -> plant.timeline().stamp(i) + ",200,0\n")
                        .collect(Collectors.joining("", "time,day_ahead,imbalance\n", "")));

        JsonNode json =
                losses(roof, "--format", "json", "--out", folder.resolve("out")).json();
        taken.forEach((cause, kwh) -> {
            // The frost that keeps the snow would also have cooled clear modules.
            assertThat(json.at("/lost_kwh/" + cause).asDouble())
                    .as(cause)
                    .isCloseTo(kwh, withinPercentage(cause.equals("snow") ? 20 : 8));
            assertThat(json.at("/money/lost/" + cause).asDouble())
                    .isCloseTo(0.2 * json.at("/lost_kwh/" + cause).asDouble(), within(0.01));
        });
        assertThat(json.get("metered_kwh").asDouble()).isCloseTo(kwh(plant), within(0.01));
        assertThat(json.get("availability_pct").asDouble())
                .isCloseTo(100 - 100 * (taken.get("fault") + taken.get("maintenance")) / healthy, within(1.0));
        assertThat(json.get("foreseen_kwh").asDouble()).isGreaterThan(taken.get("maintenance"));
        assertThat(json.get("incidents"))
                .singleElement()
                .satisfies(incident -> assertThat(incident.get("lost_kwh")).isEqualTo(json.at("/lost_kwh/fault")));
        assertAddsUp(json);
        json.get("days").forEach(LossesCommandTest::assertAddsUp);
        assertThat(Files.readAllLines(folder.resolve("out/losses.csv")))
                .hasSize(16)
                .allMatch(line -> line.split(",", -1).length == 21);
        assertThat(Files.readAllLines(folder.resolve("out/rdtools.csv")))
                .hasSize(1 + 15 * 96)
                .anyMatch(line -> line.startsWith("2025-05-02T12:00:00+01:00,,"));
        assertThat(folder.resolve("out/losses.html")).content().contains("From the forecast to the meter");
    }

    @Test
    void thePerformanceRatioIsEnergyOverNameplateTimesInsolation() throws IOException {
        Scenario plant = Scenario.of(40).hasSensorInPlane();
        Path roof = plant.write(folder.resolve("roof"));
        double insolation = Files.readAllLines(roof.resolve("measured/poa.csv")).stream()
                .skip(1 + plant.timeline().start(25))
                .mapToDouble(line -> Double.parseDouble(line.substring(26)) / 1000)
                .sum();
        assertThat(losses(roof, "--format", "json", "--method", "persistence")
                        .json()
                        .get("performance_ratio_pct")
                        .asDouble())
                .isCloseTo(100 * kwh(plant) / (5 * insolation), within(0.2));
    }

    @Test
    void withoutObservedWeatherItSaysHowToGetSomeAndAFolderNamesThePlant() throws IOException {
        Path dark = Scenario.of(40).write(folder.resolve("fleet/dark"));
        Plants.replace(dark.resolve("plant.yaml"), "name: roof", "name: dark");
        losses(dark).refuses("no observed weather", "measured.csv", "source: open-meteo");
        losses(dark.getParent()).refuses("no plant can be judged", "measured.csv");
        Scenario.of(40)
                .hasSensor()
                .hasNoReadings(Scenario.at(35, "10:00"), Scenario.at(35, "13:00"))
                .write(folder.resolve("fleet/lit"));
        JsonNode total = losses(dark.getParent(), "--format", "json", "--method", "persistence")
                .json();
        assertThat(total.at("/missing/dark").asText()).contains("no observed weather");
        assertThat(total.get("expected_kwh")).isEqualTo(total.at("/plants/0/expected_kwh"));
        assertThat(total.get("warnings").toString())
                .contains("roof: 3 hours of daylight, the first on 2025-05-06, have no reading");
    }

    @Test
    void aFaultThatIsDeclaredAfterwardsIsNotPutDownToTheWeather() throws IOException {
        Scenario plant = Scenario.of(40).hasSensor().keeps(0.5, TRIP, REPAIR);
        JsonNode found =
                losses(plant.write(folder.resolve("found")), "--format", "json").json();
        plant.declares(new Event(TRIP, REPAIR, Event.Cause.FAULT, null, 50.0, Scenario.at(36, "12:00")));
        JsonNode declared = losses(plant.write(folder.resolve("declared")), "--format", "json")
                .json();
        assertThat(declared.get("incidents")).isEmpty();
        assertThat(declared.get("foreseen_kwh").asDouble())
                .isPositive()
                .isCloseTo(found.get("foreseen_kwh").asDouble(), withinPercentage(5));
    }
}
