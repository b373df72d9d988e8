package dev.morrow.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Step;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SameDayTest {
    private static final LocalDate DAY = Plants.FIRST.plusDays(60);
    private static final Instant NOON = Instant.parse(DAY + "T10:00:00Z");
    private static final Settings QUICK = Plants.quick("standard");

    private final Store store = new MemoryStore();
    private final LocalRunner runner = new LocalRunner(2, Progress.SILENT);

    @TempDir
    Path folder;

    @BeforeEach
    void writePlant() {
        Plants.write(folder, Plants.ROME, Step.QUARTER, Plants.FIRST, 80);
    }

    @AfterEach
    void stop() {
        runner.close();
    }

    private IssuedForecast at(Instant origin) {
        PlantData data = Plants.read(folder);
        return runner.forecast(store, data, QUICK, ForecastOrigin.live(data.plant(), QUICK, origin), 2, origin);
    }

    /** Changes the day's readings from that time of day on. */
    private void from(String time, UnaryOperator<String> change) {
        Plants.edit(
                folder.resolve("power.csv"),
                row -> row.startsWith(DAY.toString()) && row.substring(11).compareTo(time) >= 0
                        ? Optional.ofNullable(change.apply(row.substring(26)))
                                .map(value -> row.substring(0, 26) + value)
                                .orElse(null)
                        : row);
    }

    @Test
    void errorAndBandShrinkWithTheLead() {
        PlantData data = Plants.read(folder);
        Backtest backtest = new Backtest(runner, data, QUICK, DAY, null);
        List<Scoring> scorings = Stream.of(
                        backtest.walkForward(null, Duration.ZERO),
                        backtest.walkForward(null, Duration.ofHours(2)),
                        backtest.walkForward(null))
                .map(result -> Scoring.of(data, result.forecast(), Step.HOUR, true))
                .toList();
        assertThat(scorings.stream().map(scoring -> scoring.scores().rmsePct())).isSorted();
        assertThat(scorings.stream()
                        .map(scoring -> scoring.bandScores(List.of()).widthPct()))
                .isSorted();
        assertThat(scorings.get(0).scores().rmsePct())
                .isLessThan(0.7 * scorings.get(2).scores().rmsePct());
        assertThat(scorings.get(0).bandScores(List.of()).coveragePct()).isBetween(70.0, 92.0);
    }

    @Test
    void aBacktestAtALeadEqualsTheForecastAtThatOrigin() {
        Forecast backtest = new Backtest(runner, Plants.read(folder), QUICK, DAY, DAY)
                .walkForward(null, Duration.ZERO)
                .forecast();
        Forecast live = at(NOON).forecast();
        assertThat(live.powerKw(Step.HOUR)[12]).isEqualTo(backtest.powerKw(Step.HOUR)[12]);
        assertThat(live.band().hourKw().at(12, 90))
                .isEqualTo(backtest.band().hourKw().at(12, 90));
    }

    @Test
    void aDarkMorningLowersTheAfternoonWithoutRetraining() {
        IssuedForecast usual = at(NOON);
        from("00", kw -> Decimals.of(0.3 * Double.parseDouble(kw)));
        IssuedForecast dark = at(NOON);
        assertThat(dark.model()).isEqualTo(usual.model());
        assertThat(dark.producedKwh()).isCloseTo(0.3 * usual.producedKwh(), within(1e-3));
        assertThat(dark.forecast().powerKw(Step.HOUR)[12])
                .isLessThan(0.6 * usual.forecast().powerKw(Step.HOUR)[12]);
        assertThat(dark.forecast().band().dayKwh().at(0, 1)).isGreaterThanOrEqualTo(dark.producedKwh() - 1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"silent", "frozen", "zero", "capped", "curtailed"})
    void aTroubledLoggerLeavesTheRestOfTheDayAheadForecast(String trouble) throws IOException {
        Forecast dayAhead =
                at(Instant.parse(DAY.minusDays(1) + "T22:00:00Z")).forecast().slice(0, 1);
        from("09", kw -> switch (trouble) {
            case "silent" -> null;
            case "frozen" -> "0.77";
            case "zero" -> "0";
            case "capped" -> Decimals.of(Math.min(0.2, Double.parseDouble(kw)));
            default -> Decimals.of(0.2 * Double.parseDouble(kw)) + ",1";
        });
        if (trouble.equals("curtailed")) {
            Plants.save(
                    folder.resolve("power.csv"),
                    Files.readString(folder.resolve("power.csv")).replace("power_kw", "power_kw,curtailed"));
        }
        Forecast live = at(NOON).forecast().slice(0, 1);
        Function<Forecast, String> afternoon = day -> Json.pretty(List.of(
                Arrays.copyOfRange(day.powerKw(), 48, 96),
                day.band().quarterKw().slice(48, 96),
                day.band().halfKw().slice(24, 48),
                day.band().hourKw().slice(12, 24)));
        assertThat(afternoon.apply(live)).isEqualTo(afternoon.apply(dayAhead));
    }
}
