package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.Shared;
import dev.morrow.plant.Column;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarketCommandsTest extends PlantCase {
    private static final String EVENTS = "start,end,cause,limit_kw,available_pct\n";

    private Run in(Path place, String command, Object... args) {
        return Run.of(Stream.concat(Stream.of(command, place, "--store", folder.resolve("store")), Stream.of(args))
                .toArray());
    }

    private static double[] column(Run run, int column) {
        return Column.of(run.rows(), row -> Double.parseDouble(row[column]));
    }

    private Path fleet() {
        Path fleet = folder.resolve("fleet");
        for (String name : List.of("east", "west")) {
            Plant own = new Plant(
                    name, 41.9, name.equals("east") ? 16 : 9, Plants.ROME.timezone(), null, Plants.ROME.arrays());
            Plants.append(
                    Plants.write(fleet.resolve(name), own, Step.QUARTER, Plants.FIRST.plusDays(20), 20)
                            .resolve("plant.yaml"),
                    "model: {step: 15m, trials: 1}");
        }
        return fleet;
    }

    @Test
    void aScheduleIsTheDeliverableForecastInMwh() {
        Plants.save(
                plant.resolve("events.csv"),
                EVENTS + "2025-05-11T08:00,2025-05-11T10:00,fault,,0\n2025-05-11T12:00,,market,0.25,\n");
        Run deliverable = run("forecast", "--power", "deliverable", "--quantiles", 25, "--format", "csv");
        assertThat(column(deliverable, 1)[9]).isZero();
        assertThat(column(deliverable, 1)[13])
                .isEqualTo(0.25)
                .isLessThan(column(run("forecast", "--format", "csv"), 1)[13]);
        assertThat(column(run("schedule"), 2))
                .containsExactly(Column.map(column(deliverable, 1), kw -> kw / 1000), within(1e-8));
        Run led = run("schedule", "--short-cost", 60, "--long-cost", 20);
        assertThat(column(led, 2)).containsExactly(Column.map(column(deliverable, 2), kw -> kw / 1000), within(1e-8));
        assertThat(led.out()).startsWith("start,end,mwh\n2025-05-11T00:00:00+02:00,2025-05-11T01:00:00+02:00,0\n");
        run("schedule", "--short-cost", 60).refuses("both");
        run("schedule", "--quantile", 100).refuses("1 to 99");
    }

    @ParameterizedTest
    @CsvSource({"2025-03-30,92", "2024-10-27,100"})
    void theDaysOnWhichTheClockChangesHaveTheirOwnLength(LocalDate day, int quarters) {
        Path other = Plants.write(folder.resolve("other"), Plants.ROME, Step.HOUR, day.minusDays(10), 14);
        List<String[]> rows = in(other, "schedule", "--from", day, "--step", "15m", "--method", "persistence")
                .rows();
        assertThat(rows)
                .hasSize(quarters)
                .allMatch(row -> Duration.between(OffsetDateTime.parse(row[0]), OffsetDateTime.parse(row[1]))
                                .toMinutes()
                        == 15);
        assertThat(rows.get(quarters - 1)[1]).startsWith(day.plusDays(1) + "T00:00");
    }

    @Test
    void aFoldersScheduleIsWholeOrNamesWhatItLacks() throws IOException {
        Path fleet = fleet();
        Run whole = in(fleet, "schedule");
        assertThat(whole.sum(2))
                .isCloseTo(
                        in(fleet.resolve("east"), "schedule").sum(2)
                                + in(fleet.resolve("west"), "schedule").sum(2),
                        within(1e-6));
        assertThat(in(fleet, "forecast", "--format", "csv").rows()).hasSize(96);
        Path weather = fleet.resolve("west/weather.csv");
        Files.write(
                weather,
                Files.readAllLines(weather).stream()
                        .filter(row -> !row.matches("2025-05-11T1[0-3].*"))
                        .toList());

        in(fleet, "schedule").refuses("west from 2025-05-11 10:00 to 2025-05-11 14:00", "--fallback");
        Run filled = in(fleet, "schedule", "--fallback", "--quantile", 25);
        assertThat(filled.rows())
                .hasSize(96)
                .filteredOn(row -> row[3].equals("west"))
                .hasSize(16)
                .allMatch(row -> Double.parseDouble(row[2]) > 0);
        JsonNode total = in(fleet, "forecast", "--format", "json").json();
        assertThat(total.get("intervals")).hasSize(96);
        assertThat(total.at("/missing/west").asText()).contains("from 2025-05-11 10:00");

        Plants.save(fleet.resolve("west/power.csv"), "nonsense");
        in(fleet, "schedule").refuses("west from", "power.csv");
        assertThat(in(fleet, "schedule", "--fallback").sum(2))
                .isGreaterThan(in(fleet.resolve("east"), "schedule").sum(2));
        Plants.save(fleet.resolve("west/plant.yaml"), "name: [");
        in(fleet, "schedule", "--fallback").refuses("west from", "plant.yaml");
    }

    @Test
    void aTotalIsScoredAndSettledAsItsBacktestSays() throws IOException {
        Path fleet = fleet(), out = folder.resolve("out"), bid = folder.resolve("bid.csv");
        Timeline hours = Timeline.of(Plants.ROME.timezone(), Step.HOUR, Scenario.date(30), Scenario.date(40));
        Plants.save(
                fleet.resolve("prices.csv"),
                "time,day_ahead,short,long\n"
                        + String.join("", Column.list(hours.size(), i -> hours.stamp(i) + ",50,110,30\n")));
        JsonNode backtest = in(
                        fleet,
                        "backtest",
                        "--from",
                        "2025-05-05",
                        "--to",
                        "2025-05-09",
                        "--out",
                        out,
                        "--format",
                        "json")
                .json();
        JsonNode score = in(fleet, "score", out.resolve("forecast.csv"), "--format", "json")
                .json();
        assertThat(score.get("step").asText()).isEqualTo("15m");
        assertThat(score.get("rmse_pct").asDouble())
                .isCloseTo(backtest.get("rmse_pct").asDouble(), within(1e-4));
        assertThat(in(fleet, "score", out.resolve("forecast.csv"), "--from", "2025-05-08", "--format", "json")
                        .json()
                        .get("hours")
                        .asInt())
                .isEqualTo(48);

        Plants.save(
                bid,
                in(fleet, "schedule", "--from", "2025-05-05", "--to", "2025-05-09")
                        .ok()
                        .out());
        assertThat(in(fleet, "settle", bid, "--format", "json")
                        .json()
                        .get("imbalance_cost")
                        .asDouble())
                .isPositive()
                .isCloseTo(backtest.at("/imbalance/0/imbalance_cost").asDouble(), within(1e-3));
        assertThat(backtest.get("imbalance").findValuesAsText("name")).containsExactly("forecast", "persistence");
        assertThat(out.resolve("report.html")).content().contains("Cost of imbalance");
    }

    @Test
    void aBacktestPricesEachRivalAndAnExportLimitCapsTheBid() throws IOException {
        Path roof = Scenario.of(30)
                .hasSecondOpinion("rival", 0.5)
                .exportsAtMost(2, 0)
                .write(folder.resolve("capped"));
        Timeline hours = Timeline.of(Plants.ROME.timezone(), Step.HOUR, Scenario.date(25), Scenario.date(29));
        Plants.save(
                roof.resolve("prices.csv"),
                "time,day_ahead,short,long\n"
                        + String.join("", Column.list(hours.size(), i -> hours.stamp(i) + ",50,110,30\n")));
        JsonNode costs = in(
                        roof,
                        "backtest",
                        "--from",
                        Scenario.date(25),
                        "--trials",
                        1,
                        "--out",
                        folder.resolve("out"),
                        "--format",
                        "json")
                .json()
                .get("imbalance");
        assertThat(costs.findValuesAsText("name")).containsExactly("forecast", "persistence", "rival (source)");
        assertThat(costs.at("/2/imbalance_cost").asDouble())
                .isGreaterThan(costs.at("/2/forecast_cost").asDouble());
        assertThat(costs.at("/0/unsettled_hours").asDouble())
                .as("the daylight of the day without prices")
                .isBetween(12.0, 16.0);
        assertThat(Arrays.stream(column(
                                in(roof, "schedule", "--from", Scenario.date(30), "--trials", 1, "--quantile", 99), 2))
                        .max())
                .hasValue(0.002);
    }

    /** The schedule repeats the day before. Two prices are made of the one, as the worse for each side of it and the day-ahead price. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onJejuItEqualsAPlainSumOverTheFiles(boolean single) throws IOException {
        Map<Instant, Double> mwh = Shared.rows("plants/jeju/power.csv", 1).stream()
                .collect(Collectors.toMap(row -> Instant.parse(row[0]), row -> Double.parseDouble(row[1]) / 1000));
        StringBuilder schedule = new StringBuilder("start,end,mwh\n"),
                two = new StringBuilder("time,day_ahead,short,long\n");
        double revenue = 0, ideal = 0;
        for (String[] row : Shared.rows("plants/jeju/prices.csv", 1)) {
            Instant time = Instant.parse(row[0]);
            Double metered = mwh.get(time), sold = mwh.get(time.minusSeconds(86_400));
            if (metered != null && sold != null && !row[1].isEmpty() && !row[2].isEmpty()) {
                double dayAhead = Double.parseDouble(row[1]), price = Double.parseDouble(row[2]);
                double high = Math.max(dayAhead, price), low = Math.min(dayAhead, price);
                schedule.append(time + "," + time.plusSeconds(3600) + "," + sold + "\n");
                two.append(time + "," + dayAhead + "," + high + "," + low + "\n");
                revenue += sold * dayAhead + (metered - sold) * (single ? price : metered < sold ? high : low);
                ideal += metered * dayAhead;
            }
        }
        Plants.save(folder.resolve("bid.csv"), schedule.toString());
        Plants.save(folder.resolve("two.csv"), two.toString());
        JsonNode settled = in(
                        Shared.path("plants/jeju"),
                        "settle",
                        folder.resolve("bid.csv"),
                        "--format",
                        "json",
                        "--prices",
                        single ? Shared.path("plants/jeju/prices.csv") : folder.resolve("two.csv"))
                .json();
        assertThat(settled.get("revenue").asDouble()).isCloseTo(revenue, within(0.01));
        assertThat(settled.get("imbalance_cost").asDouble()).isCloseTo(ideal - revenue, within(0.01));
    }

    @Test
    void aPlantWhoseSpecIsMisnamedOrMissingDoesNotDropOutOfTheBidUnseen() throws IOException {
        Path fleet = fleet();
        Files.move(fleet.resolve("west/plant.yaml"), fleet.resolve("west/plant.yml"));
        in(fleet, "schedule").refuses("west from", "Rename plant.yml");
        Files.delete(fleet.resolve("west/plant.yml"));
        assertThat(in(fleet, "schedule").err()).contains("west has data but no plant.yaml");
    }

    @Test
    void aCapOnPartOfAnHourIsAsCertainInATotalAsInItsPlant() throws IOException {
        Path fleet = fleet();
        Files.move(fleet.resolve("west"), folder.resolve("gone"));
        Plants.save(fleet.resolve("east/events.csv"), EVENTS + "2025-05-11T13:00,2025-05-11T13:30,grid,0.05,\n");
        assertThat(column(in(fleet, "schedule", "--quantile", 10), 2)[4 * 13]).isCloseTo(0.05 / 4000, within(1e-8));
    }

    @Test
    void daysThatOnePlantsEventTakesAreLeftOutOfATotalsScoreWholeAndByName() throws IOException {
        Path fleet = fleet();
        Plants.save(fleet.resolve("west/events.csv"), EVENTS + "2025-05-08T00:00,,maintenance,,95\n");
        Run backtest = in(fleet, "backtest", "--from", "2025-05-06", "--to", "2025-05-09", "--format", "json");
        assertThat(backtest.json().get("hours").asInt()).isEqualTo(48);
        assertThat(backtest.err()).contains("48 hours of the total are not scored, for the declared events of west");
        in(fleet, "backtest", "--from", "2025-05-08", "--to", "2025-05-09").refuses("events of west");
    }
}
