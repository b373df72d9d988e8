package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morrow.Plants;
import dev.morrow.input.PlantFolder;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest extends PlantCase {
    @Test
    void demoSaysItIsSimulatedAndLeavesAPlantFolder() {
        Path out = folder.resolve("demo");
        assertThat(Run.of("demo", "--out", out, "--store", folder.resolve("store"), "--trials", 2)
                        .ok()
                        .out())
                .contains("simulated", "2025-05-11", "kWh", "█", "NMAE");
        assertThat(Run.of("forecast", out, "--store", folder.resolve("store"), "--format", "csv")
                        .rows())
                .hasSize(24);
        Run.of("demo", "--out", plant).refuses("not the demo");
    }

    @Test
    void forecastsTomorrowAndWritesNothingToThePlant() throws IOException {
        Run run = run("forecast", "--format", "csv");
        assertThat(run.out()).startsWith("time,power_kw\n2025-05-11T00:00:00+02:00,0\n");
        assertThat(run.err()).contains("Training on the vector kernel");
        assertThat(run("forecast", "--format", "csv")).isEqualTo(new Run(0, run.out(), ""));
        assertThat(PlantFolder.of(plant).files())
                .containsOnlyKeys("plant.yaml", "power.csv", "weather.csv", "measured.csv");
        assertThat(run("forecast", "--format", "json")
                        .json()
                        .at("/days/0/energy_kwh")
                        .asDouble())
                .isCloseTo(run.sum(1), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"Europe/Rome, 42, 12, 2025-10-26, 25", "Australia/Sydney, -34, 151, 2025-10-05, 23"})
    void aDayHasTheSameEnergyAtEveryStep(String zone, double latitude, double longitude, LocalDate day, int hours) {
        Plants.write(
                plant,
                Plants.at(latitude, longitude, zone, PvArray.fixed(5, 10, 90)),
                Step.QUARTER,
                day.minusDays(30),
                30);
        double energy = run("forecast", "--from", day, "--format", "csv").sum(1);
        assertThat(energy).isGreaterThan(1);
        for (Step step : Step.values()) {
            Run run = run("forecast", "--from", day, "--step", step, "--format", "csv");
            assertThat(run.rows()).hasSize(hours * step.perHour());
            assertThat(run.sum(1) * step.hours()).isCloseTo(energy, within(1e-3));
        }
    }

    @Test
    void trainReportsItsWork() throws IOException {
        JsonNode model = run("train", "--method", "selective", "--until", "2025-05-01", "--format", "json")
                .json();
        assertThat(model.get("layers")).hasToString("[6,12,5,1]");
        assertThat(model.get("rows").asInt()).isEqualTo(27 * 24);
        assertThat(model.get("iterations").asInt())
                .isGreaterThanOrEqualTo(6 * model.get("trials").asInt());
        assertThat(model.get("accepted").asInt())
                .isBetween(0, model.get("trials").asInt());
    }

    @Test
    void backtestAndScoreAgreeAndBeatPersistence() throws IOException {
        Path out = folder.resolve("out");
        run("backtest", "--from", "2025-05-01", "--out", out).ok();
        JsonNode written =
                new ObjectMapper().readTree(out.resolve("scores.json").toFile());
        JsonNode scored = Run.of("score", plant, out.resolve("forecast.csv"), "--format", "json")
                .json();
        assertThat(written.get("hours").asInt()).isEqualTo(240);
        assertThat(written.get("skill_pct").asDouble()).isGreaterThan(30);
        assertThat(scored.get("rmse_pct").asDouble())
                .isCloseTo(written.get("rmse_pct").asDouble(), within(1e-3));
        assertThat(Run.of("score", plant, out.resolve("forecast.csv"), "--daylight")
                        .ok()
                        .out())
                .contains("daylight only");
    }

    @Test
    void persistenceIsYesterday() throws IOException {
        List<Double> yesterday = Files.readAllLines(plant.resolve("power.csv")).stream()
                .filter(row -> row.startsWith("2025-05-10"))
                .map(row -> Double.valueOf(row.substring(26)))
                .toList();
        Files.delete(plant.resolve("weather.csv"));
        assertThat(
                        runAt("2025-05-10T21:59:00Z", "forecast", "--method", "persistence", "--format", "csv")
                                .rows()
                                .stream()
                                .map(row -> Double.valueOf(row[1])))
                .isEqualTo(yesterday);
    }

    @Test
    void worksWithoutRecentPower() {
        double whole = run("forecast", "--format", "csv").sum(1);
        Plants.edit(plant.resolve("power.csv"), row -> row.startsWith("2025-05") ? null : row);
        assertThat(run("forecast", "--format", "csv").sum(1)).isCloseTo(whole, withinPercentage(15));
    }

    @Test
    void weatherThatEndsEarlyGivesAShorterForecastAndAWarning() {
        Run run = run("forecast", "--from", "2025-05-16", "--days", 7, "--format", "csv");
        assertThat(run.rows()).hasSize(48);
        assertThat(run.err()).contains("weather ends on 2025-05-17");
        run("forecast", "--from", "2025-06-01").refuses("weather ends on 2025-05-17", "--from");
    }

    @Test
    @Tag("long")
    void aYearOfQuarterHoursTrainsIn256Megabytes() throws Exception {
        Plants.write(plant, Plants.ROME, Step.QUARTER, Plants.FIRST, 365);
        JsonNode model = Run.apart(
                        List.of("-Xmx256m", "--add-modules=jdk.incubator.vector"),
                        "train",
                        plant,
                        "--method",
                        "phann",
                        "--step",
                        "15m",
                        "--trials",
                        2,
                        "--store",
                        folder.resolve("store"),
                        "--format",
                        "json")
                .json();
        assertThat(model.get("rows").asInt()).isGreaterThan(31_000);
    }

    @Test
    void withoutTheVectorModuleThePlainKernelServes() throws Exception {
        Run plain = Run.apart(
                List.of(),
                "forecast",
                plant,
                "--from",
                "2025-05-11",
                "--trials",
                3,
                "--store",
                folder.resolve("other"),
                "--format",
                "csv");
        assertThat(plain.err()).contains("plain kernel");
        assertThat(plain.sum(1))
                .isCloseTo(
                        runAt("2025-06-01T00:00:00Z", "forecast", "--from", "2025-05-11", "--format", "csv")
                                .sum(1),
                        withinPercentage(1));
    }

    @Test
    void anOptionWithoutEffectSaysSo() {
        assertThat(run("train", "--quantiles", "10,90").ok().err()).contains("--quantiles has no effect");
    }

    @Test
    void everyCommandExplainsItself() {
        for (String command : Morrow.commands(null, "").getSubcommands().keySet()) {
            assertThat(Run.of(command, "--help").ok().out())
                    .contains("Usage: morrow " + command, "Example: morrow " + command);
        }
    }
}
