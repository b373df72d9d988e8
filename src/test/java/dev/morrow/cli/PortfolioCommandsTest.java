package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortfolioCommandsTest {
    @TempDir
    Path folder;

    private Path fleet;

    @BeforeEach
    void writePlants() {
        fleet = folder.resolve("fleet");
        Plants.write(fleet.resolve("a"), 40);
        Plants.write(
                fleet.resolve("b"),
                new Plant("lisbon", 38.7, -9.1, ZoneId.of("Europe/Lisbon"), null, List.of(PvArray.fixed(9, 20, 170))),
                Step.QUARTER,
                Plants.FIRST.plusDays(10),
                30);
        Plants.save(fleet.resolve("broken/plant.yaml"), "name: [");
    }

    private Run run(String command, Path plant, Object... args) {
        return Run.of(Stream.concat(Stream.of(command, plant, "--store", folder.resolve("store")), Stream.of(args))
                .toArray());
    }

    @Test
    void theForecastIsTheSumOfThePlantsThatWorkAndNamesTheOthers() throws IOException {
        Run total = run("forecast", fleet, "--trials", 2, "--format", "json");
        double[] apart = new double[2];
        for (String plant : List.of("a", "b")) {
            JsonNode day = run("forecast", fleet.resolve(plant), "--trials", 2, "--format", "json")
                    .json()
                    .at("/days/0");
            apart[0] += day.get("energy_kwh").asDouble();
            apart[1] += day.at("/quantiles/p10").asDouble();
        }
        assertThat(total.json().at("/days/0/energy_kwh").asDouble()).isCloseTo(apart[0], within(0.01));
        assertThat(total.json().at("/days/0/quantiles/p10").asDouble()).isBetween(apart[1] - 0.01, apart[0]);
        assertThat(total.json().at("/missing/broken").asText()).contains("plant.yaml");
        assertThat(total.err()).contains("2 of 3 plants");
    }

    @Test
    void aBacktestScoresTheTotalAndEachPlant() throws IOException {
        Path out = folder.resolve("out");
        JsonNode scores = run(
                        "backtest",
                        fleet,
                        "--from",
                        "2025-05-01",
                        "--trials",
                        2,
                        "--quantiles",
                        "10,90",
                        "--format",
                        "json",
                        "--out",
                        out)
                .json();
        assertThat(scores.get("kwp").asDouble()).isEqualTo(14);
        assertThat(scores.get("plants").fieldNames()).toIterable().containsExactly("lisbon", "roof");
        assertThat(scores.get("rmse_kw").asDouble())
                .isPositive()
                .isLessThan(scores.at("/plants/roof/rmse_kw").asDouble()
                        + scores.at("/plants/lisbon/rmse_kw").asDouble());
        assertThat(out.resolve("forecast.csv"))
                .content()
                .startsWith("time,power_kw,p10,p90\n2025-05-01T00:00:00+01:00,0");
        assertThat(out.resolve("report.html")).content().contains("Left out", "Each plant");
    }

    @Test
    void checkGoesThroughThemAll() {
        assertThat(run("check", fleet).ok().out()).contains("lisbon", "roof", "broken cannot be read");
    }
}
