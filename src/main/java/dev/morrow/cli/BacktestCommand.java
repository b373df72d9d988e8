package dev.morrow.cli;

import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.Scoring;
import dev.morrow.plant.Forecast;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.ScoreSheet;
import dev.morrow.report.View;
import dev.morrow.store.Json;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Forecast past days without looking ahead, and score the result.",
        footer = {"", "Example: morrow backtest barn-roof --from 2025-03-01 --out out"})
final class BacktestCommand implements Runnable {
    private final Terminal terminal;

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Mixin
    private ProtocolOptions protocol = new ProtocolOptions();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets forecast.csv and scores.json.")
    private Path out = Path.of("out");

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Of the scores printed: table or json. Default: table.")
    private Output format = Output.TABLE;

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Mixin
    private StoreOption store = new StoreOption();

    BacktestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        PlantData data = terminal.readWithWeather(plant.folder, store);
        Settings settings = options.settings(data);
        OutFolder folder = OutFolder.apartFrom(plant.folder, out);
        Forecast forecast = options.run(terminal, runner -> protocol.forecast(runner, data, settings));
        terminal.warn(forecast.warnings());
        ScoreSheet sheet = write(folder, data, forecast, settings, protocol);
        terminal.out().print(format == Output.JSON ? Json.pretty(sheet) : sheet.text());
        terminal.note("Wrote forecast.csv and scores.json to " + out);
    }

    static ScoreSheet write(
            OutFolder folder, PlantData data, Forecast forecast, Settings settings, ProtocolOptions protocol) {
        Scoring scoring = Scoring.of(data, forecast, settings.stepOrDefault(), !protocol.daylight)
                .requireOverlap(data);
        ScoreSheet sheet = ScoreSheet.of(scoring, settings.methodOrDefault(), protocol.name(settings));
        folder.write("forecast.csv", ForecastFormat.csv(forecast, new View(settings.stepOrDefault())));
        folder.write("scores.json", Json.pretty(sheet));
        return sheet;
    }
}
