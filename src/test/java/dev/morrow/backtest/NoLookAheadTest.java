package dev.morrow.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Step;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NoLookAheadTest {
    private static final LocalDate FROM = Plants.FIRST.plusDays(70);
    private static final LocalDate CHANGED = FROM.plusDays(3);

    @TempDir
    Path folder;

    static List<String> methods() {
        return Methods.names();
    }

    private static void distort(Path file, Object from) {
        Plants.edit(
                file,
                row -> row.compareTo(from.toString()) < 0
                        ? row
                        : row.substring(0, row.indexOf(','))
                                + Arrays.stream(row.split(","))
                                        .skip(1)
                                        .map(cell -> "," + (Double.parseDouble(cell) * 0.4 + 0.3))
                                        .collect(Collectors.joining()));
    }

    /** The day's own weather forecast is an input, so weather changes from the day after. */
    @ParameterizedTest
    @MethodSource("methods")
    void changingAllDataFromADayOnMovesNoForecastUpToThatDay(String method) {
        Plants.write(folder, 79);
        List<Forecast> before = forecasts(method);
        distort(folder.resolve("power.csv"), CHANGED);
        distort(folder.resolve("measured.csv"), CHANGED);
        distort(folder.resolve("weather.csv"), CHANGED.plusDays(1));
        List<Forecast> after = forecasts(method);

        assertThat(after.get(0).slice(0, 4))
                .extracting(NoLookAheadTest::numbers)
                .isEqualTo(numbers(before.get(0).slice(0, 4)));
        assertThat(numbers(after.get(1))).isEqualTo(numbers(before.get(1)));
        assertThat(after.get(0).powerKw())
                .as("later days do see the change")
                .isNotEqualTo(before.get(0).powerKw());
    }

    /** A later weather run replaces the whole day's, the hours before it too. */
    @ParameterizedTest
    @CsvSource({"QUARTER, 0", "HOUR, 0", "HOUR, 45", "QUARTER, 780"})
    void changingAllDataFromAnInstantOnMovesNoForecastMadeUpToThen(Step readings, int leadMinutes) {
        Plants.write(folder, Plants.ROME, readings, Plants.FIRST, 79);
        Instant changed = Instant.parse(CHANGED + "T09:30:00Z");
        Settings settings = Settings.of("standard", Step.QUARTER, null, 2, null);
        Supplier<List<Forecast>> forecasts = () -> {
            PlantData data = Plants.read(folder);
            try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
                return List.of(
                        new Backtest(runner, data, settings, CHANGED, CHANGED.plusDays(1))
                                .walkForward(1, Duration.ofMinutes(leadMinutes))
                                .forecast(),
                        runner.forecast(
                                        new MemoryStore(),
                                        data,
                                        settings,
                                        ForecastOrigin.live(data.plant(), settings, changed),
                                        2,
                                        changed)
                                .forecast());
            }
        };
        List<Forecast> before = forecasts.get();
        // An hourly reading from 11:00 has not ended by 11:30.
        distort(folder.resolve("power.csv"), CHANGED + (readings == Step.HOUR ? "T11:00" : "T11:30"));
        Plants.save(
                folder.resolve("weather/later.csv"),
                IntStream.range(0, 40)
                        .mapToObj(hour -> Instant.parse(CHANGED + "T00:00:00Z").plusSeconds(3600L * hour) + ",50,"
                                + changed + "\n")
                        .collect(Collectors.joining("", "time,ghi,issued\n", "")));
        List<Forecast> after = forecasts.get();
        assertThat(numbers(after.get(1))).isEqualTo(numbers(before.get(1)));
        int unmoved = 11 * 4 + 3 + leadMinutes / 15;
        Function<Forecast, String> madeByThen = forecast -> Json.pretty(List.of(
                Arrays.copyOf(forecast.powerKw(), unmoved),
                forecast.band().quarterKw().slice(0, unmoved)));
        assertThat(madeByThen.apply(after.get(0))).isEqualTo(madeByThen.apply(before.get(0)));
        assertThat(after.get(0).powerKw())
                .as("later origins do see the change")
                .isNotEqualTo(before.get(0).powerKw());
    }

    private static String numbers(Forecast forecast) {
        return Json.pretty(List.of(forecast.powerKw(), forecast.band()));
    }

    /** The backtest refits on the changed day and once before it. */
    private List<Forecast> forecasts(String method) {
        PlantData data = Plants.read(folder);
        try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
            return List.of(
                    new Backtest(runner, data, Plants.quick(method), FROM, FROM.plusDays(7))
                            .walkForward(3)
                            .forecast(),
                    runner.forecast(
                                    new MemoryStore(),
                                    data,
                                    Plants.quick(method),
                                    CHANGED,
                                    1,
                                    Instant.parse("2026-01-01T00:00:00Z"))
                            .forecast());
        }
    }
}
