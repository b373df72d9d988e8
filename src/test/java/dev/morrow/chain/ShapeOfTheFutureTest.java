package dev.morrow.chain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.backtest.Backtest;
import dev.morrow.forecast.ForecastIssuer;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.Intake;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.method.Settings;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever rows follow the origin, and however they are spaced, a forecast is the one that the rows before it give alone. */
@Tag("long")
class ShapeOfTheFutureTest extends ChainCase {
    private static final int TODAY = 24;

    private enum Column {
        POWER_KW,
        ENERGY_KWH,
        COUNTER_KWH
    }

    private record Row(long second, double value, long overAt) {}

    private final Scenario scenario =
            Scenario.of(TODAY + 3, Step.QUARTER, 5).hasNoReadings(Scenario.at(0, "00:00"), Scenario.at(99, "00:00"));
    private final Series truth =
            scenario.timeline().series(Scenario.of(TODAY + 3, Step.QUARTER, 5).meteredKw());

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 18));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noForecastMoves(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Column column = List.of(Column.values()).get(seed % 3);
        long origin =
                Scenario.at(TODAY, random.nextInt(4) == 0 ? "00:00" : "12:00").getEpochSecond()
                        + (random.nextBoolean() ? 0 : random.nextInt(7200));
        int step = column == Column.ENERGY_KWH
                ? List.of(900, 3600, 86_400).get(seed / 3 % 3)
                : List.of(0, 900, 3600).get(seed / 3 % 3);
        List<Row> past = rows(column, truth.origin(), origin, step, random).stream()
                .filter(row -> row.overAt <= origin)
                .toList();
        past = past.subList(0, past.size() - random.nextInt(3));
        String alone = forecast("alone", column, past, List.of(), origin);

        for (int laterStep : List.of(0, 300, 900, 3600)) {
            long start = laterStep == 0
                    ? origin + 1 + random.nextInt(900)
                    : (origin / laterStep + 1 + random.nextInt(2) * 9L) * laterStep;
            List<Row> later = rows(column, start, origin + 2 * 86_400, laterStep, random).stream()
                    .map(row -> new Row(row.second, 1.3 * row.value, row.overAt))
                    .toList();
            boolean lateFile = random.nextInt(3) == 0;
            assertThat(forecast(
                            "then-" + laterStep,
                            column,
                            lateFile
                                    ? past
                                    : Stream.concat(past.stream(), later.stream())
                                            .toList(),
                            lateFile ? later : List.of(),
                            origin))
                    .as("%s every %s s, and then every %s s", column, step, laterStep)
                    .isEqualTo(alone);
        }
    }

    @Test
    void aCounterThatLacksTheRowOfTheOriginGivesOneForecast() {
        long noon = Scenario.at(TODAY, "12:00").getEpochSecond();
        List<Row> rows = rows(Column.COUNTER_KWH, truth.origin(), noon + 3600, 900, new Random(1)).stream()
                .filter(row -> row.second != noon)
                .toList();
        List<Row> brighter = rows.stream()
                .map(row -> row.second > noon ? new Row(row.second, row.value + 1, row.overAt) : row)
                .toList();
        assertThat(forecast("a", Column.COUNTER_KWH, rows, List.of(), noon))
                .isEqualTo(forecast("b", Column.COUNTER_KWH, brighter, List.of(), noon));
    }

    @Test
    void aHighValueIsNotBelievedForTheSakeOfThoseAfterIt() {
        long noon = Scenario.at(TODAY, "12:00").getEpochSecond();
        double high = 3 * Arrays.stream(truth.values()).max().orElseThrow();
        List<Row> rows = rows(Column.POWER_KW, truth.origin(), noon + 6 * 3600, 900, new Random(1)).stream()
                .map(row -> row.second >= noon - 900 ? new Row(row.second, high, row.overAt) : row)
                .toList();
        List<Row> past = rows.stream().filter(row -> row.overAt <= noon).toList();
        assertThat(forecast("a", Column.POWER_KW, rows, List.of(), noon))
                .isEqualTo(forecast("b", Column.POWER_KW, past, List.of(), noon));
    }

    /** A backtest rewinds a view that has all the rows, whose night a counter has filled from the next morning. */
    @ParameterizedTest
    @ValueSource(strings = {"standard", "persistence"})
    void aBacktestOfACounterThatSleepsSeesWhatTheForecastOfThatDaySaw(String method) {
        List<Row> rows = rows(
                        Column.COUNTER_KWH,
                        truth.origin(),
                        Scenario.at(TODAY + 2, "00:00").getEpochSecond(),
                        900,
                        new Random(1))
                .stream()
                .filter(row ->
                        Math.floorMod(row.second, 86_400) / 3600 < 15 && Math.floorMod(row.second, 86_400) / 3600 > 5)
                .toList();
        forecast(
                "a",
                Column.COUNTER_KWH,
                rows,
                List.of(),
                Scenario.at(TODAY, "00:00").getEpochSecond());
        PlantData data = Plants.read(folder.resolve("a"));
        Settings settings = Plants.quick(method);
        Forecast walked = new Backtest(runner, data, settings, Scenario.date(TODAY), null)
                .walkForward(null)
                .forecast()
                .slice(0, 1);
        Forecast issued = runner.forecast(
                        new MemoryStore(), data, settings, Scenario.date(TODAY), 1, Scenario.at(TODAY, "00:00"))
                .forecast();
        assertThat(Json.pretty(List.of(walked.powerKw(), walked.band())))
                .isEqualTo(Json.pretty(List.of(issued.powerKw(), issued.band())));
    }

    /** @param step 0 for irregular times */
    private List<Row> rows(Column column, long from, long to, int step, Random random) {
        List<Row> rows = new ArrayList<>();
        for (long second = from, next; second <= to; second = next) {
            next = second + (step > 0 ? step : 200 + random.nextInt(700));
            rows.add(
                    switch (column) {
                        case POWER_KW ->
                            new Row(second, 3600 * kwh(second, next) / (next - second), step > 0 ? next : second);
                        case ENERGY_KWH -> new Row(second, kwh(second, next), next);
                        case COUNTER_KWH -> new Row(second, 1000 + kwh(truth.origin(), second), second);
                    });
        }
        return rows;
    }

    private double kwh(long from, long to) {
        return to == from ? 0 : truth.onto(from, (int) (to - from), 1)[0] * (to - from) / 3600;
    }

    /** From a command, and from a service's stored history, which has to go back to the files. */
    private String forecast(String name, Column column, List<Row> rows, List<Row> lateFile, long second) {
        Path plant = scenario.write(folder.resolve(name));
        Map.of("a", rows, "b", lateFile).forEach((file, own) -> {
            if (!own.isEmpty()) {
                Plants.save(
                        plant.resolve("power/" + file + ".csv"),
                        own.stream()
                                .map(row -> Instant.ofEpochSecond(row.second)
                                                .atOffset(ZoneOffset.ofHours(2))
                                                .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME)
                                        + "," + Decimals.fixed(row.value, 4) + "\n")
                                .collect(Collectors.joining(
                                        "", "time," + Spelling.name(column).replace('-', '_') + "\n", "")));
            }
        });
        store = new MemoryStore();
        Instant at = Instant.ofEpochSecond(second);
        PlantData data = Plants.read(plant);
        IssuedForecast issued = live(data, at);

        PlantFolder files = PlantFolder.of(plant);
        Intake intake = new Intake(store, null, at.plus(Duration.ofDays(3)));
        intake.update(files, files.spec());
        ModelRegistry models = new ModelRegistry(store);
        IssuedForecast served = ForecastIssuer.issue(
                intake.update(files, files.spec()),
                models,
                models.card("roof", issued.model()).orElseThrow(),
                ForecastOrigin.live(data.plant(), QUICK, at),
                2);
        assertThat(numbers(served)).as("in a service").isEqualTo(numbers(issued));

        return numbers(issued);
    }

    private static String numbers(IssuedForecast issued) {
        return issued.producedKwh() + " " + issued.age().readingsUntil() + " "
                + Arrays.toString(issued.forecast().dailyKwh())
                + Digest.brief(Json.bytes(
                        List.of(issued.forecast().powerKw(), issued.forecast().band())));
    }
}
