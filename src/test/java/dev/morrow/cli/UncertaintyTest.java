package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UncertaintyTest extends PlantCase {
    private static double width(JsonNode day) {
        return day.at("/quantiles/p90").asDouble() - day.at("/quantiles/p10").asDouble();
    }

    @ParameterizedTest
    @CsvSource({"standard, 15m", "standard, 1h", "persistence, 30m", "phann, 15m", "physical, 1h"})
    void quantilesNeverCrossAndKeepWithinTheLimit(String method, String step) {
        Plants.append(plant.resolve("plant.yaml"), "ac_limit_kw: 3.1");
        Run run = run(
                "forecast",
                "--method",
                method,
                "--step",
                step,
                "--days",
                7,
                "--quantiles",
                "1..99,2.5",
                "--format",
                "csv");
        assertThat(run.out()).startsWith("time,power_kw,p1,p2,p2.5,p3,");
        assertThat(run.rows()).allSatisfy(row -> {
            double[] levels =
                    Stream.of(row).skip(2).mapToDouble(Double::parseDouble).toArray();
            assertThat(levels).isSorted();
            assertThat(levels[0]).isNotNegative();
            assertThat(levels[99]).isLessThanOrEqualTo(3.1);
        });
        assertThat(run.rows().get(0)[101]).as("night").isEqualTo("0");
        run("forecast", "--quantiles", "0,100").refuses("1 to 99");
    }

    @Test
    void theBandHoldsAboutEightInTenAndADaysIsNarrowerThanItsHoursAddedUp() throws IOException {
        Plants.write(plant, 200);
        JsonNode scores = Run.of(
                        "backtest",
                        plant,
                        "--from",
                        "2025-07-01",
                        "--refit",
                        60,
                        "--out",
                        folder.resolve("out"),
                        "--format",
                        "json")
                .json();
        assertThat(scores.get("p10_p90_coverage_pct").asDouble()).isBetween(73.0, 87.0);
        assertThat(scores.get("day_p10_p90_coverage_pct").asDouble()).isBetween(68.0, 92.0);
        JsonNode forecast = run("forecast", "--from", "2025-10-01", "--days", 7, "--format", "json")
                .json();
        ToDoubleFunction<String> total = part -> forecast.get(part).findParents("quantiles").stream()
                .mapToDouble(UncertaintyTest::width)
                .sum();
        assertThat(total.applyAsDouble("days")).isLessThan(0.95 * total.applyAsDouble("intervals"));
    }

    @Test
    void fromDayZeroPhysicsHandsOverAndTheBandNarrows() throws IOException {
        List<JsonNode> days = new ArrayList<>();
        for (String first : List.of("2025-04-01", "2025-05-01", "2025-05-09")) {
            Plants.edit(plant.resolve("power.csv"), row -> row.compareTo(first) < 0 ? null : row);
            days.add(run("forecast", "--format", "json").json().at("/days/0"));
        }
        Files.delete(plant.resolve("power.csv"));
        Run none = run("forecast", "--format", "json");
        days.add(none.json().at("/days/0"));
        assertThat(none.err()).contains("physics alone", "band is wide");
        assertThat(width(days.get(0))).isLessThan(width(days.get(1)));
        assertThat(width(days.get(1))).isLessThan(width(days.get(3)));
        assertThat(days)
                .allSatisfy(day -> assertThat(day.get("energy_kwh").asDouble())
                        .isCloseTo(days.get(0).get("energy_kwh").asDouble(), withinPercentage(20)));
    }

    @Test
    void aWeatherColumnThatStopsCostsLittle() {
        double whole = run("forecast", "--days", 7, "--format", "csv").sum(1);
        Plants.edit(
                plant.resolve("weather.csv"),
                row -> row.compareTo("2025-05-11") < 0 ? row : row.replaceFirst("(,[^,]*){3}$", ",,,"));
        assertThat(run("forecast", "--days", 7, "--format", "csv").sum(1)).isCloseTo(whole, withinPercentage(10));
    }

    @Test
    void errorAndBandAreKeptPerLead() throws IOException {
        // Each day is forecast well the day before, and from two days before with an error of its own.
        Plants.edit(plant.resolve("weather.csv"), row -> {
            LocalDate day = LocalDate.parse(row.substring(0, 10));
            String[] cells = row.split(",", 3);
            double off = day.isAfter(LocalDate.parse("2025-05-10")) ? 1 : 0.3 + 0.2 * (day.getDayOfYear() * 7 % 5);
            return row + "," + day.minusDays(1) + "T06:00Z\n" + cells[0] + "," + Double.parseDouble(cells[1]) * off
                    + "," + cells[2] + "," + day.minusDays(2) + "T06:00Z";
        });
        replace("weather.csv", "cloud_cover", "cloud_cover,issued");
        JsonNode leads = run("train", "--format", "json").json().get("held_out_by_lead");
        assertThat(leads).hasSize(2);
        assertThat(leads.get(1).get("nmae_pct").asDouble())
                .isGreaterThan(1.3 * leads.get(0).get("nmae_pct").asDouble());
        assertThat(width(run("forecast", "--days", 2, "--format", "json").json().at("/days/1")))
                .isGreaterThan(1.2
                        * width(runAt("2025-05-11T18:00:00Z", "forecast", "--from", "2025-05-12", "--format", "json")
                                .json()
                                .at("/days/0")));
    }
}
