package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes that nobody declared, and data that is thin. */
class PlantChangeTest extends PlantCase {
    @BeforeEach
    void lengthenHistoryAndRemoveTheSensor() throws IOException {
        Plants.write(plant, Plants.ROME, Step.HOUR, LocalDate.parse("2025-01-31"), 100);
        Files.delete(plant.resolve("measured.csv"));
    }

    @ParameterizedTest
    @CsvSource({"0.5, failed string", "1.6, modules were added"})
    void aStepIsFollowedWithoutRetrainingAndNamed(double factor, String advice) {
        double sound = forecastKwh(3);
        run("train", "--until", "2025-04-28").ok();
        scalePower("2025-04-29", "2026", factor);
        Run changed = run("forecast", "--days", 3, "--format", "csv");
        assertThat(changed.sum(1)).isCloseTo(factor * sound, withinPercentage(12));
        for (String told : List.of(changed.err(), check())) {
            Matcher said = Pattern.compile("since about (\\S+) the plant makes (\\S+) times")
                    .matcher(told);
            assertThat(said.find()).as(told).isTrue();
            assertThat(LocalDate.parse(said.group(1))).isBetween("2025-04-27", "2025-05-01");
            assertThat(Double.parseDouble(said.group(2))).isCloseTo(factor, withinPercentage(15));
            assertThat(told).contains(advice);
        }
    }

    @Test
    void aRepairIsFollowedAsQuickly() {
        double sound = forecastKwh(3);
        scalePower("2025-04-01", "2025-05-05", 0.5);
        assertThat(forecastKwh(3)).isCloseTo(sound, withinPercentage(10));
        assertThat(check()).contains("its earlier output again");
    }

    @Test
    void aPlantThatIsOffIsSaidToBeAndItsBandReachesZero() {
        assertThat(run("forecast", "--quantiles", "10,90", "--format", "csv").sum(2))
                .isGreaterThan(3);
        scalePower("2025-05-06", "2026", 0);
        Run off = run("forecast", "--quantiles", "10,90", "--format", "csv");
        assertThat(off.err()).contains("the plant is off", "2025-05-06");
        assertThat(off.sum(2)).isZero();
        assertThat(check()).contains("the plant is off");
    }

    @ParameterizedTest
    @CsvSource({"snowfall, 1, ''", "precipitation, 1, ''", "snowfall, 10, 'weather: {extra: [snowfall]}'"})
    void theFirstSnowLowersTheForecastUntilThePlantShowsThatItIsGone(String column, int amount, String yaml)
            throws IOException {
        double sound = forecastKwh(1);
        Plants.append(plant.resolve("plant.yaml"), yaml);
        Plants.edit(
                plant.resolve("weather.csv"),
                row -> row.matches("2025-05-(0[7-9]|1).*")
                        ? row.substring(0, 26) + row.split(",", -1)[1] + ",-9,80,50,"
                                + (row.startsWith("2025-05-07") ? amount : 0)
                        : row + ",0");
        replace("weather.csv", "cloud_cover", "cloud_cover," + column);
        assertThat(forecastKwh(1)).as("it has been producing since").isGreaterThan(0.7 * sound);
        scalePower("2025-05-08", "2026", 0.02);
        Run covered = run("forecast", "--quantiles", "10,90", "--format", "csv");
        assertThat(covered.sum(1)).isLessThan(0.25 * sound);
        assertThat(covered.sum(2)).isZero();
        assertThat(covered.err()).contains("snow risk on 2025-05-11").doesNotContain("is off");
    }

    @Test
    void aModelOfWinterForecastsSpringFromPhysics() throws IOException {
        Plants.write(
                plant,
                Plants.at(60, 10, "Europe/Oslo", PvArray.fixed(5, 10, 180)),
                Step.HOUR,
                LocalDate.parse("2024-11-15"),
                177);
        JsonNode scores = run(
                        "backtest",
                        "--from",
                        "2025-01-31",
                        "--refit",
                        100,
                        "--quantiles",
                        "10,90",
                        "--out",
                        folder.resolve("out"),
                        "--format",
                        "json")
                .json();
        assertThat(scores.get("skill_pct").asDouble()).isGreaterThan(35);
        assertThat(scores.get("p10_p90_coverage_pct").asDouble()).isBetween(72.0, 90.0);
    }

    @Test
    void dailyTotalsGiveHoursAndAWiderBand() throws IOException {
        scalePower("2025", "2026", 0.7);
        Run hourly = run("forecast", "--days", 3, "--quantiles", "10,90", "--format", "csv");
        Map<String, Double> totals = new TreeMap<>();
        Files.readAllLines(plant.resolve("power.csv")).stream()
                .skip(1)
                .forEach(row -> totals.merge(row.substring(0, 10), Double.parseDouble(row.substring(26)), Double::sum));
        Plants.save(
                plant.resolve("power.csv"),
                "date,Yield (kWh)\n"
                        + totals.entrySet().stream()
                                .map(day -> day.getKey() + "," + day.getValue())
                                .collect(Collectors.joining("\n")));
        Run daily = run("forecast", "--days", 3, "--quantiles", "10,90", "--format", "csv");
        assertThat(daily.rows()).hasSize(72);
        assertThat(daily.sum(1)).isCloseTo(hourly.sum(1), withinPercentage(8));
        assertThat(daily.sum(3) - daily.sum(2)).isGreaterThan(hourly.sum(3) - hourly.sum(2));
    }

    @Test
    void cloudCoverAloneIsEnough() throws IOException {
        double sound = forecastKwh(5);
        replace("weather.csv", "time,ghi,", "time,");
        Plants.edit(plant.resolve("weather.csv"), row -> row.replaceFirst(",[^,]*", ""));
        assertThat(forecastKwh(5)).isCloseTo(sound, withinPercentage(10));
        assertThat(run("forecast").err()).contains("estimated from cloud cover");
    }

    @Test
    void lessIrradianceUnderTheSameCloudsStaysSane() {
        double sound = forecastKwh(5);
        Plants.edit(
                plant.resolve("weather.csv"),
                row -> row.compareTo("2025-05-11") < 0
                        ? row
                        : row.substring(0, 26)
                                + 0.6 * Double.parseDouble(row.split(",", -1)[1])
                                + row.substring(row.indexOf(',', 26)));
        assertThat(forecastKwh(5)).isBetween(0.4 * sound, 0.95 * sound);
    }
}
