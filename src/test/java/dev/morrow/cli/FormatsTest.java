package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Step;
import dev.morrow.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest extends PlantCase {
    private static double sum(Iterable<JsonNode> values) {
        double sum = 0;
        for (JsonNode value : values) {
            sum += value.asDouble();
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"2025-03-30, 23", "2025-10-26, 25"})
    void aDayHasTheSameEnergyInEveryFormatAtEveryStep(LocalDate day, int hours) throws IOException {
        Plants.write(plant, Plants.ROME, Step.HOUR, day.minusDays(20), 20);
        double kwh = run("forecast", "--from", day, "--format", "json")
                .json()
                .at("/days/0/energy_kwh")
                .asDouble();
        assertThat(run("forecast", "--from", day).ok().out()).contains(Decimals.fixed(kwh, 1) + " kWh");
        for (Step step : Step.values()) {
            Function<String, Run> as = format -> run("forecast", "--from", day, "--step", step, "--format", format);
            JsonNode evcc = as.apply("evcc").json(),
                    emhass = as.apply("emhass").json().get("pv_power_forecast"),
                    solcast = as.apply("solcast").json().get("forecasts");
            assertThat(List.of(evcc.size(), emhass.size(), solcast.size())).containsOnly(hours * step.perHour());
            for (double meanKw : new double[] {
                as.apply("csv").sum(1),
                sum(as.apply("json").json().findValues("power_kw")),
                sum(evcc.findValues("value")) / 1000,
                sum(emhass) / 1000,
                sum(solcast.findValues("pv_estimate"))
            }) {
                assertThat(meanKw * step.hours()).isCloseTo(kwh, within(1e-3));
            }
            int morning = 9 * step.perHour();
            List<String[]> means = as.apply("csv").rows();
            assertThat(evcc.get(morning).get("value").asDouble())
                    .as("evcc reads the power at the start of a quarter hour, and the mean of a longer slot")
                    .isCloseTo(
                            500
                                    * (Double.parseDouble(means.get(step == Step.QUARTER ? morning - 1 : morning)[1])
                                            + Double.parseDouble(means.get(morning)[1])),
                            within(0.02));
            assertThat(Instant.parse(solcast.get(0).get("period_end").asText()))
                    .isEqualTo(OffsetDateTime.parse(evcc.get(0).get("end").asText())
                            .toInstant());
            assertThat(Duration.parse(solcast.get(0).get("period").asText()).toSeconds())
                    .isEqualTo(step.seconds());
        }
    }

    @Test
    void aSpanHasTheEnergyOfItsHours() {
        List<String[]> hours =
                run("forecast", "--from", "2025-05-05", "--format", "csv").rows();
        String[] span = run(
                        "forecast",
                        "--from",
                        "2025-05-05",
                        "--span",
                        "2025-05-05T10:00,2025-05-05T12:00",
                        "--format",
                        "csv")
                .rows()
                .get(0);
        assertThat(Double.parseDouble(span[2]))
                .isPositive()
                .isCloseTo(Double.parseDouble(hours.get(10)[1]) + Double.parseDouble(hours.get(11)[1]), within(1e-4));
        assertThat(run("forecast", "--span", "now,23:00").ok().out()).contains("2025-05-10T20:00:00+02:00");
    }

    @Test
    void scoreAcceptsSolcastsShapeWithItsBand() throws IOException {
        Path solcast = Files.writeString(
                folder.resolve("solcast.json"),
                run("forecast", "--from", "2025-05-05", "--days", 5, "--format", "solcast")
                        .ok()
                        .out());
        Path own = Files.writeString(
                folder.resolve("own.csv"),
                run(
                                "forecast",
                                "--from",
                                "2025-05-05",
                                "--days",
                                5,
                                "--format",
                                "csv",
                                "--step",
                                "30m",
                                "--quantiles",
                                "10,90")
                        .ok()
                        .out());
        JsonNode theirs = Run.of("score", plant, solcast, "--format", "json").json(),
                ours = Run.of("score", plant, own, "--format", "json").json();
        assertThat(theirs.get("pinball").asDouble())
                .isPositive()
                .isCloseTo(ours.get("pinball").asDouble(), within(1e-6));
        assertThat(theirs.get("rmse_pct").asDouble())
                .isCloseTo(ours.get("rmse_pct").asDouble(), within(1e-6));
    }

    @Test
    void aCellThatLooksLikeAFormulaStaysText() {
        Table table = new Table("=1+1", "b");
        table.add("@SUM(A1)", "-1.5");
        table.add(" +cmd", "-x");
        assertThat(table.csv()).isEqualTo("'=1+1,b\n'@SUM(A1),-1.5\n' +cmd,'-x\n");
    }

    @Test
    void theBatteryPlansAndReplaysWithALoadFile() throws IOException {
        Path load = Files.writeString(
                folder.resolve("load.csv"),
                Files.readString(plant.resolve("power.csv"))
                        .replace("power_kw", "Consumption (kW)")
                        .replaceAll("(?m),[\\d.]+$", ",0.4"));
        Run plan = run("battery", "--capacity", 5, "--power", 3, "--load", load, "--format", "csv");
        assertThat(plan.rows())
                .hasSize(24)
                .allMatch(row -> row[2].equals("0.40"))
                .anyMatch(row -> row[7].equals("100.00"));
        JsonNode replay = run(
                        "battery",
                        "--capacity",
                        5,
                        "--power",
                        3,
                        "--annual-load",
                        3500,
                        "--from",
                        "2025-05-01",
                        "--format",
                        "json")
                .json();
        assertThat(replay.findValuesAsText("strategy")).containsExactly("self-consumption", "peak-shaving", "forecast");
        assertThat(replay.at("/2/hours_full").asDouble())
                .isLessThan(replay.at("/0/hours_full").asDouble());
        assertThat(replay.at("/2/mean_daily_peak_kw").asDouble())
                .isLessThan(replay.at("/0/mean_daily_peak_kw").asDouble());
        run("battery", "--capacity", 5, "--power", 3).refuses("--annual-load");
    }
}
