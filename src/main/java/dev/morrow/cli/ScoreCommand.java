package dev.morrow.cli;

import dev.morrow.input.PlantData;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.pipeline.Scoring;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.report.ScoreSheet;
import dev.morrow.store.Json;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Score any forecast, Morrow's or not, against what a plant produced.",
        footer = {"", "Example: morrow score barn-roof out/forecast.csv"})
final class ScoreCommand implements Runnable {
    private final Terminal terminal;

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Parameters(index = "1", paramLabel = "FORECAST", description = "A file with time and power_kw.")
    private Path file = Path.of("forecast.csv");

    @Option(names = "--step", paramLabel = "STEP", description = "15m, 30m or 1h. Default: 1h.")
    private Step step = Step.HOUR;

    @Option(names = "--daylight", description = "Score only the intervals with the sun up.")
    private boolean daylight;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table or json. Default: table.")
    private Output format = Output.TABLE;

    @Option(names = "--store", hidden = true)
    private @Nullable String unusedStore;

    ScoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        PlantData data = terminal.read(plant.folder);
        Series read = PowerFile.read(
                        InputFile.of(file), ReadOptions.in(data.plant().timezone()))
                .powerKw();
        ZoneId zone = data.plant().timezone();
        Timeline days = Timeline.of(
                zone,
                Step.QUARTER,
                read.firstDay(zone).orElseThrow(),
                read.lastDay(zone).orElseThrow().plusDays(1));
        Forecast forecast = new Forecast(days, read.onto(days), Series.missing(days.size()), List.of());
        Step shared = Collections.max(List.of(step, Step.covering(read.stepSeconds())));
        ScoreSheet sheet =
                ScoreSheet.of(Scoring.of(data, forecast, shared, !daylight).requireOverlap(data), null, null);
        terminal.out().print(format == Output.JSON ? Json.pretty(sheet) : sheet.text());
    }
}
