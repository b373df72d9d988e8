package dev.morrow.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import dev.morrow.backtest.Backtest;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.Background;
import dev.morrow.input.PlantData;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.input.config.PlantYamlText;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service that is fed hour by hour must have issued what a backtest says it would have. */
class ServiceEqualsBacktestTest {
    private static final LocalDate START = Plants.FIRST.plusDays(45);
    private static final int DAYS = 30;

    private final SimulatedPlant world =
            SimulatedPlant.of(Plants.ROME, Step.HOUR, Plants.FIRST, START.plusDays(DAYS + 3), 7);
    private final Timeline hours = world.timeline();

    @Test
    @Tag("long")
    void dayAheadForecastsAreThoseOfTheBacktest(@TempDir Path withoutGate, @TempDir Path withGate) {
        Background<Boolean> beside = Background.start(() -> {
            compare(withGate, ", issue_time: '11:00'");
            return true;
        });
        compare(withoutGate, "");
        beside.get();
    }

    private void compare(Path folder, String gate) {
        Plants.save(folder.resolve("plant.yaml"), PlantYamlText.of(Plants.ROME) + "model: {trials: 2" + gate + "}");
        Service service = new Service(new MemoryStore(), folder);
        int first = hours.start(hours.day(gate.isEmpty() ? START : START.minusDays(1)));
        for (int hour = 1; hour <= hours.start(hours.day(START) + DAYS); hour++) {
            deliverPower(folder, hour - 1);
            if (hour % 12 == 8) {
                deliverWeather(folder, hour);
            }
            if (hour >= first) {
                service.run(Instant.ofEpochSecond(hours.epochSecond(hour)));
            }
        }
        PlantData data = Plants.read(folder);
        Backtest.Result backtest;
        try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
            backtest = new Backtest(runner, data, Settings.NONE, START, null).walkForward(7);
        }
        Collection<IssuedForecast> issued = new ForecastStore(service.store)
                .dayAhead("roof", START, START.plusDays(DAYS), null)
                .values();
        Forecast served = Forecast.join(
                backtest.forecast().timeline(),
                issued.stream().map(IssuedForecast::forecast).toList());
        assertThat(Series.known(served.powerKw())).isEqualTo(DAYS * 96);
        assertThat(served.powerKw()).isEqualTo(backtest.forecast().powerKw());
        assertThat(Json.pretty(served.band()))
                .isEqualTo(Json.pretty(backtest.forecast().band()));
        assertThat(issued.stream().map(IssuedForecast::model).distinct()).hasSize(5);
        assertThat(service.record().scoring().scores())
                .isEqualTo(
                        Scoring.of(data, backtest.forecast(), Step.HOUR, true).scores());
    }

    private void deliverPower(Path folder, int hour) {
        Path file = folder.resolve("power/" + hours.date(hours.dayOf(hour)) + ".csv");
        if (!Files.exists(file)) {
            Plants.save(file, "time,power_kw\n");
        }
        Plants.append(file, hours.stamp(hour) + "," + Decimals.of(world.powerKw()[hour]) + "\n");
    }

    /** Each run is wrong in its own way, so that taking another one shows. */
    private void deliverWeather(Path folder, int issued) {
        double error = 0.8 + 0.4 * new Random(issued * 7919L).nextDouble();
        StringBuilder csv = new StringBuilder("time,ghi,temperature,issued\n");
        for (int hour = issued; hour < issued + 60; hour++) {
            csv.append(String.join(
                            ",",
                            hours.stamp(hour),
                            Decimals.of(error * world.forecast().get("ghi")[hour]),
                            Decimals.of(world.forecast().get("temperature")[hour]),
                            hours.stamp(issued)))
                    .append('\n');
        }
        Plants.save(folder.resolve("weather/" + (10_000 + issued) + ".csv"), csv.toString());
    }
}
