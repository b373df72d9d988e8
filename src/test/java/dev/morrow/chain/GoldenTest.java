package dev.morrow.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.backtest.Backtest;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Step;
import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Forecasts, bands and same-day corrections, to the bit. A change that is meant to move them copies target/golden.txt over
 * the one in the test resources, and its diff shows what has moved.
 */
class GoldenTest {
    private static final int DAYS = 70;

    private final List<String> lines = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void nothingMovesUnlessItIsMeantTo() throws IOException {
        assumeTrue(System.getProperty("os.arch").equals("amd64"), "another processor rounds differently");
        pin("plain", "standard", Scenario.of(DAYS, Step.QUARTER, 1));
        pin("young", "standard", Scenario.of(DAYS).hasNoReadings(Scenario.at(0, "00:00"), Scenario.at(52, "00:00")));
        pin("weakened", "standard", Scenario.of(DAYS).keeps(0.5, 45).isOff(62, 65));
        pin("snowy", "standard", Scenario.of(DAYS).isUnderSnow(30, 32).isUnderSnow(65, 68));
        pin("rebuilt", "standard", Scenario.of(DAYS).gainsArray(3, 40).limitedTo(4, 66, 67));
        pin("throttled", "standard", Scenario.of(DAYS).exportsAtMost(1.5, 0.2));
        pin("advised", "standard", Scenario.of(DAYS).hasSecondOpinion("rival", 0.15));
        pin("gated", "standard", Scenario.of(DAYS).hasWeatherRuns(3).hasGate("12:00"));
        pin("totals", "standard", Scenario.of(DAYS).hasDailyTotalsUntil(DAYS));
        pin("phann", "phann", Scenario.of(DAYS));
        pin("persistence", "persistence", Scenario.of(DAYS));

        Files.write(Path.of("target/golden.txt"), lines);
        assertThat(lines).isEqualTo(Files.readAllLines(Path.of("src/test/resources/golden.txt")));
    }

    private void pin(String name, String method, Scenario scenario) {
        PlantData data = scenario.read(folder.resolve(name));
        Settings settings = Plants.quick(method).over(data.spec().settings());
        Store store = new MemoryStore();
        try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
            Instant now = Scenario.at(DAYS, "00:00");
            pin(
                    name + " day-ahead",
                    runner.forecast(store, data, settings, Scenario.date(63), 3, now)
                            .forecast());
            ForecastOrigin morning = ForecastOrigin.live(data.plant(), settings, Scenario.at(66, "11:00"));
            pin(
                    name + " live",
                    runner.forecast(store, data, settings, morning, 2, now).forecast());
            Backtest backtest = new Backtest(runner, data, settings, Scenario.date(63), null);
            pin(name + " backtest", backtest.walkForward(null).forecast());
            if (name.equals("plain") || name.equals("gated")) {
                pin(
                        name + " lead",
                        backtest.walkForward(null, Duration.ofHours(2)).forecast());
                pin(
                        name + " long-lead",
                        backtest.walkForward(null, Duration.ofHours(20)).forecast());
            }
        }
    }

    private void pin(String name, Forecast forecast) {
        lines.add(String.join(
                " ",
                name,
                Decimals.fixed(forecast.band().dayKwh().at(0, 10), 2),
                Decimals.fixed(forecast.dailyKwh()[0], 2),
                Decimals.fixed(forecast.band().dayKwh().at(0, 90), 2),
                Digest.brief(Json.bytes(forecast.powerKw())),
                Digest.brief(Json.bytes(forecast.band()))));
    }
}
