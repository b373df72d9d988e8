package dev.morrow.cli;

import dev.morrow.backtest.Backtest;
import dev.morrow.backtest.GateForecasts;
import dev.morrow.backtest.PortfolioBacktest;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.market.ImbalanceCosts;
import dev.morrow.market.Prices;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.PortfolioSheet;
import dev.morrow.report.Report;
import dev.morrow.report.ScoreSheet;
import dev.morrow.report.View;
import dev.morrow.stats.WeekScores;
import dev.morrow.store.Json;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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
        View view = options.view(plants.step(), ForecastFormat.CSV);
        Optional<Prices> prices = readable(plants::prices);
        ImbalanceCosts costs = new ImbalanceCosts();
        options.run(terminal, runner -> {
            plants.each(backtest::leaveOut, (own, path) -> {
                PlantData data = own.read(path, store(), options.settings(), null);
                Settings settings = options.settings(data);
                Forecast forecast = protocol.backtest(runner, data, settings).forecast();
                own.warn(forecast.warnings());
                Scoring scoring = backtest.add(data, settings.methodOrDefault(), forecast, view.step());
                if (prices.isPresent()) {
                    costs.add(data, GateForecasts.eventsAtGate(data, settings, Instant.MAX), forecast, scoring);
                }
            });
            return backtest;
        });
        PortfolioBacktest.Result result = backtest.result(plants.name(), !protocol.daylight);
        IssuedForecast total = result.total().issued();
        terminal.warn(total.forecast().warnings());
        PortfolioSheet sheet = new PortfolioSheet(
                ScoreSheet.of(
                        result.scoring(),
                        view.levels(),
                        total.method(),
                        protocol.name(options.settings()),
                        null,
                        prices.map(found -> costs.of(result.scoring().timeline(), found))
                                .orElse(List.of())),
                result.plants(),
                result.total().missing());
        warnIfUnpriced(prices, sheet.total());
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
        Optional<Prices> prices = readable(() -> Prices.of(List.of(PlantFolder.of(plant.folder))));
        Backtest.Result result = options.run(terminal, runner -> protocol.backtest(runner, data, settings));
        terminal.warn(result.forecast().warnings());
        ScoreSheet sheet = write(folder, data, result, settings, view, protocol, prices);
        warnIfUnpriced(prices, sheet);
        format.print(terminal, sheet.text(), Json.pretty(sheet));
        terminal.note("Wrote forecast.csv, scores.json and report.html to " + out);
    }

    /** A backtest does not need them, so a file that cannot be read does not stop it. */
    private Optional<Prices> readable(Supplier<Optional<Prices>> prices) {
        try {
            return prices.get();
        } catch (BadInputException e) {
            terminal.warn("the cost of imbalance is left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    private void warnIfUnpriced(Optional<Prices> prices, ScoreSheet sheet) {
        prices.filter(any -> sheet.imbalance().isEmpty())
                .ifPresent(found -> terminal.warn(
                        "the cost of imbalance is left out: no hour with output has a forecast, a reading, and a price in "
                                + found.file()));
    }

    static ScoreSheet write(
            OutFolder folder,
            PlantData data,
            Backtest.Result result,
            Settings settings,
            View view,
            ProtocolOptions protocol,
            Optional<Prices> prices) {
        String method = settings.methodOrDefault();
        Scoring scoring = Scoring.of(data, result.forecast(), view.step(), !protocol.daylight)
                .requireOverlap(data.place());
        WeekScores week = Methods.named(method).daily() ? scoring.weekScores(data) : null;
        List<ImbalanceCosts.Cost> imbalance = prices.map(found -> {
                    ImbalanceCosts costs = new ImbalanceCosts();
                    costs.add(
                            data, GateForecasts.eventsAtGate(data, settings, Instant.MAX), result.forecast(), scoring);
                    return costs.of(scoring.timeline(), found);
                })
                .orElse(List.of());
        ScoreSheet sheet = ScoreSheet.of(scoring, view.levels(), method, protocol.name(settings), week, imbalance);
        folder.write("forecast.csv", ForecastFormat.csv(method, result.forecast(), view));
        folder.write("scores.json", Json.pretty(sheet));
        folder.write(
                "report.html",
                Report.ofBacktest(data, scoring, sheet, result.models()).html());
        return sheet;
    }
}
