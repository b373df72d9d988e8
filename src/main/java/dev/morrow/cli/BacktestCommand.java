package dev.morrow.cli;

import dev.morrow.backtest.Backtest;
import dev.morrow.backtest.PortfolioBacktest;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.Forecast;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.PortfolioSheet;
import dev.morrow.report.Report;
import dev.morrow.report.ScoreSheet;
import dev.morrow.report.View;
import dev.morrow.stats.WeekScores;
import dev.morrow.store.Json;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Forecast past days without looking ahead, and score the result.",
        footer = {"", "Example: morrow backtest barn-roof --from 2025-03-01 --out out"})
final class BacktestCommand extends StoreCommand {

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Mixin
    private ProtocolOptions protocol = new ProtocolOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Gets forecast.csv, scores.json and report.html. Default: out.")
    private Path out = Path.of("out");

    @Mixin
    private FormatOption format = new FormatOption();

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Override
    public void run() {
        PortfolioFolder.of(terminal, plant.folder).ifPresentOrElse(this::backtestAll, this::backtestOne);
    }

    private void backtestAll(PortfolioFolder plants) {
        OutFolder folder = OutFolder.apartFrom(plant.folder, out);
        PortfolioBacktest backtest = new PortfolioBacktest();
        View view = options.view(ForecastFormat.CSV);
        options.run(terminal, runner -> {
            plants.each(backtest::leaveOut, (own, path) -> {
                PlantData data = own.read(path, store(), options.settings(), null);
                Settings settings = options.settings(data);
                Forecast forecast = protocol.backtest(runner, data, settings).forecast();
                own.warn(forecast.warnings());
                backtest.add(data, settings.methodOrDefault(), forecast, view.step());
            });
            return backtest;
        });
        PortfolioBacktest.Result result = backtest.result(plants.name(), !protocol.daylight);
        IssuedForecast total = result.total().issued();
        terminal.warn(total.forecast().warnings());
        PortfolioSheet sheet = new PortfolioSheet(
                ScoreSheet.of(result.scoring(), view.levels(), total.method(), protocol.name(options.settings()), null),
                result.plants(),
                result.total().missing());
        folder.write("forecast.csv", ForecastFormat.csv(total.method(), total.forecast(), view));
        folder.write("scores.json", Json.pretty(sheet));
        folder.write("report.html", Report.ofPortfolio(result, sheet).html());
        format.print(terminal, sheet.text(), Json.pretty(sheet));
        terminal.note("Wrote forecast.csv, scores.json and report.html to " + out);
    }

    private void backtestOne() {
        PlantData data = terminal.read(plant.folder, store(), options.settings(), null);
        Settings settings = options.settings(data);
        View view = options.view(data);
        OutFolder folder = OutFolder.apartFrom(plant.folder, out);
        Backtest.Result result = options.run(terminal, runner -> protocol.backtest(runner, data, settings));
        terminal.warn(result.forecast().warnings());
        ScoreSheet sheet = write(folder, data, result, settings, view, protocol);
        format.print(terminal, sheet.text(), Json.pretty(sheet));
        terminal.note("Wrote forecast.csv, scores.json and report.html to " + out);
    }

    static ScoreSheet write(
            OutFolder folder,
            PlantData data,
            Backtest.Result result,
            Settings settings,
            View view,
            ProtocolOptions protocol) {
        String method = settings.methodOrDefault();
        Scoring scoring = Scoring.of(data, result.forecast(), view.step(), !protocol.daylight)
                .requireOverlap(data);
        WeekScores week = Methods.named(method).daily() ? scoring.weekScores(data) : null;
        ScoreSheet sheet = ScoreSheet.of(scoring, view.levels(), method, protocol.name(settings), week);
        folder.write("forecast.csv", ForecastFormat.csv(method, result.forecast(), view));
        folder.write("scores.json", Json.pretty(sheet));
        folder.write(
                "report.html",
                Report.ofBacktest(data, scoring, sheet, result.models()).html());
        return sheet;
    }
}
