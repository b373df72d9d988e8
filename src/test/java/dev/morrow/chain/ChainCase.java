package dev.morrow.chain;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs scenarios through the whole chain, on few trials. */
abstract class ChainCase {
    static final Settings QUICK = Plants.quick("standard");

    final LocalRunner runner = new LocalRunner(2, Progress.SILENT);
    Store store = new MemoryStore();

    @TempDir
    Path folder;

    private int plants;

    @AfterEach
    void stop() {
        runner.close();
    }

    /** In a folder and a store of its own. */
    PlantData read(Scenario scenario) {
        store = new MemoryStore();
        return scenario.read(folder.resolve("plant-" + plants++));
    }

    IssuedForecast dayAhead(PlantData data, int day, int days) {
        return runner.forecast(store, data, QUICK, Scenario.date(day), days, Scenario.at(day, "00:00"));
    }

    IssuedForecast live(PlantData data, Instant at) {
        return runner.forecast(store, data, QUICK, ForecastOrigin.live(data.plant(), QUICK, at), 2, at);
    }

    /** The first day's energy after that stage. */
    static double kwh(IssuedForecast issued, Stage stage) {
        return issued.layers().stream()
                .filter(layer -> layer.stage().equals(stage.key()))
                .findFirst()
                .orElseThrow()
                .kwh();
    }

    /** What that stage multiplied the first day's energy by. */
    static double factor(IssuedForecast issued, Stage stage) {
        return kwh(issued, stage)
                / kwh(issued, Collections.max(EnumSet.complementOf(EnumSet.range(stage, Stage.SAME_DAY))));
    }

    static List<NoticeKind> kinds(IssuedForecast issued) {
        return issued.notices().stream().map(Notice::kind).toList();
    }

    static double dayQuantile(IssuedForecast issued, double level) {
        return issued.forecast().band().dayKwh().at(0, level);
    }
}
