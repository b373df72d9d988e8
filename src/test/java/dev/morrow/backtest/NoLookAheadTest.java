package dev.morrow.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import dev.morrow.input.PlantData;
import dev.morrow.method.catalog.Methods;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Forecast;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NoLookAheadTest {
    private static final LocalDate FROM = Plants.FIRST.plusDays(70);
    private static final LocalDate CHANGED = FROM.plusDays(3);

    @TempDir
    Path folder;

    static List<String> methods() {
        return Methods.names();
    }

    private static void distort(Path file, LocalDate from) {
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
