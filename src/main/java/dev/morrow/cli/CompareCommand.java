package dev.morrow.cli;

import dev.morrow.backtest.Comparison;
import dev.morrow.evaluate.Scoring;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.report.Ranking;
import dev.morrow.report.Report;
import dev.morrow.store.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Backtest several methods on the same days, rank them, and say which differences are real.",
        footer = {"", "Example: morrow compare barn-roof --from 2025-05-01 --methods standard,phann,persistence"})
final class CompareCommand extends StoreCommand {

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Option(
            names = "--methods",
            paramLabel = "NAME",
            split = ",",
            description = "Default: every day-ahead method that the plant has the data for.")
    private List<String> methods = new ArrayList<>();

    @Mixin
    private ProtocolOptions protocol = new ProtocolOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Gets compare.csv, compare.json and report.html. Default: out.")
    private Path out = Path.of("out");

    @Mixin
    private FormatOption format = new FormatOption();

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Override
    public void run() {
        options.ignoreQuantiles(terminal);
        if (options.settings().method() != null) {
            throw new BadInputException(
                    "compare takes several methods. Name them with --methods, such as --methods standard,phann.");
        }
        methods.forEach(Methods::forecasting);
        PlantData data = terminal.read(plant.folder, store(), options.settings(), null);
        OutFolder folder = OutFolder.apartFrom(plant.folder, out);
        Comparison comparison = Comparison.of(options.run(terminal, runner -> backtests(runner, data)));
        comparison.ranking().get(0).scoring().requireOverlap(data.place());
        Ranking ranking = Ranking.of(comparison);
        folder.write("compare.csv", ranking.table().csv());
        folder.write("compare.json", Json.pretty(ranking));
        folder.write("report.html", Report.ofComparison(data, comparison).html());
        format.print(terminal, ranking.text(), Json.pretty(ranking));
        terminal.note("Wrote compare.csv, compare.json and report.html to " + out);
    }

    private Map<String, Scoring> backtests(LocalRunner runner, PlantData data) {
        Map<String, Scoring> scorings = new LinkedHashMap<>();
        List<String> dayAhead = Methods.names().stream()
                .filter(name -> !Methods.named(name).daily())
                .toList();
        for (String method : methods.isEmpty() ? dayAhead : methods) {
            Settings settings = options.settings().by(method).over(data.spec().settings());
            try {
                Forecast forecast = protocol.backtest(runner, data, settings).forecast();
                scorings.put(method, Scoring.of(data, forecast, settings.stepOrDefault(), !protocol.daylight));
            } catch (BadInputException e) {
                if (!methods.isEmpty() || scorings.isEmpty()) {
                    throw e;
                }
                terminal.warn(method + " is left out: " + e.getMessage());
            }
        }
        return scorings;
    }
}
