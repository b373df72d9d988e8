package dev.morrow.cli;

import static dev.morrow.cli.AccuracyTables.errors;
import static dev.morrow.cli.AccuracyTables.lines;
import static dev.morrow.cli.AccuracyTables.mean;
import static dev.morrow.cli.ReferenceData.BUDVA;
import static dev.morrow.cli.ReferenceData.KOREA;
import static dev.morrow.cli.ReferenceData.LITHUANIA;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.cli.ReferenceData.Site;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of docs/accuracy.md about second opinions. */
final class SourceTables {
    private final AccuracyTables table;
    private final ReferenceData data;

    SourceTables(AccuracyTables table) {
        this.table = table;
        this.data = table.data;
    }

    private List<Path> rivals(Site site) {
        return Stream.of(data.folder()
                        .resolve("rivals/" + site.name())
                        .toFile()
                        .listFiles(file -> file.getName().endsWith(".csv")))
                .map(File::toPath)
                .sorted()
                .toList();
    }

    /** With so many of its rivals as sources, each up to that date. */
    private Path withRivals(Site site, int count, String end) {
        Path plant = data.copy(site);
        rivals(site).stream()
                .limit(count)
                .forEach(rival -> Plants.save(
                        plant.resolve("sources/" + rival.getFileName()),
                        lines(rival)
                                .filter(line -> line.startsWith("time") || line.compareTo(end) < 0)
                                .collect(Collectors.joining("\n"))));
        return plant;
    }

    private Path withRivals(Site site, int count) {
        return withRivals(site, count, "9999");
    }

    /** A source with a random value from 0 up to the given one for each time of the plant's power. */
    private Path withNoise(Site site, String column, double most) {
        Path plant = data.copy(site);
        Random random = new Random(1);
        Plants.save(
                plant.resolve("sources/noise.csv"),
                lines(plant.resolve("power.csv"))
                        .skip(1)
                        .map(line -> line.substring(0, line.indexOf(',') + 1) + most * random.nextDouble() + "\n")
                        .collect(Collectors.joining("", "time," + column + "\n", "")));
        return plant;
    }

    /** With the plain mean of its own weather and its rivals', by time and time of issue, as its only weather. */
    private Path withMeanWeather(Site site) {
        Path plant = data.copy(site), own = plant.resolve("weather.csv");
        List<String> columns = Stream.of(lines(own).findFirst().orElseThrow().split(","))
                .filter(name -> !name.matches("time|issued"))
                .toList();
        Map<String, Map<String, DoubleSummaryStatistics>> sums = new TreeMap<>();
        for (Path file : Stream.concat(Stream.of(own), rivals(site).stream()).toList()) {
            List<String> header = List.of(lines(file).findFirst().orElseThrow().split(","));
            lines(file).skip(1).map(line -> line.split(",", -1)).forEach(cells -> {
                var row =
                        sums.computeIfAbsent(cells[0] + "," + cells[header.indexOf("issued")], key -> new HashMap<>());
                columns.stream()
                        .filter(name -> header.contains(name) && !cells[header.indexOf(name)].isEmpty())
                        .forEach(name -> row.computeIfAbsent(name, key -> new DoubleSummaryStatistics())
                                .accept(Double.parseDouble(cells[header.indexOf(name)])));
            });
        }
        StringBuilder csv = new StringBuilder("time,issued," + String.join(",", columns) + "\n");
        sums.forEach((times, row) -> csv.append(columns.stream()
                .map(name ->
                        row.containsKey(name) ? Decimals.fixed(row.get(name).getAverage(), 3) : "")
                .collect(Collectors.joining(",", times + ",", "\n"))));
        Plants.save(own, csv.toString());
        return plant;
    }

    void weather() {
        table.row("Weather", "`budva`", "In p10 to p90, %", "`lithuania`", "In p10 to p90, %");
        weatherRow("Its own alone", data::copy);
        weatherRow("With one source", site -> withRivals(site, 1));
        weatherRow("With two", site -> withRivals(site, 2));
        weatherRow("With three", site -> withRivals(site, 3));
        weatherRow("With all: four more models, or nine more towns", site -> withRivals(site, 99));
        weatherRow("The plain mean of all as its only weather", this::withMeanWeather);
        weatherRow("With all, stopping on the first day scored", site -> withRivals(site, 99, site.from()));
        weatherRow("With a source of pure noise", site -> withNoise(site, "cloud_cover", 100));
    }

    private void weatherRow(String name, Function<Site, Path> plant) {
        List<JsonNode> models = List.of(data.backtest(plant.apply(BUDVA), BUDVA));
        List<JsonNode> towns = List.of(data.backtest(plant.apply(LITHUANIA), LITHUANIA, "--refit", 14));
        table.row(
                name,
                errors(models),
                mean(models, "p10_p90_coverage_pct", 0),
                errors(towns),
                mean(towns, "p10_p90_coverage_pct", 0));
    }

    void power() {
        table.row("`korea`", "NMAE / RMSE");
        table.row("Alone", errors(List.of(data.backtest(KOREA))));
        JsonNode combined = data.backtest(withRivals(KOREA, 99), KOREA);
        table.row("With the five rivals as sources", errors(List.of(combined)));
        table.row(
                "The best of those rivals",
                errors(List.of(Collections.min(
                        combined.get("sources").valueStream().toList(),
                        Comparator.comparingDouble(
                                source -> source.get("rmse_pct").asDouble())))));
        String lastMonth =
                LocalDate.parse(combined.get("to").asText()).minusMonths(1).toString();
        table.row(
                "With rivals that stop for the last month",
                errors(List.of(data.backtest(withRivals(KOREA, 99, lastMonth), KOREA))));
        table.row(
                "With a source of pure noise",
                errors(List.of(data.backtest(withNoise(KOREA, "power_kw", 100), KOREA))));
    }

    /** Each midnight's forecast of two days, as `morrow forecast --days 2` makes it, by the independent scorer. */
    void leads() {
        table.row("`budva`", "The first day", "In p10 to p90, %", "The second day", "In p10 to p90, %");
        for (int sources : List.of(0, 4)) {
            PlantData plant = Plants.read(withRivals(BUDVA, sources));
            List<StringBuilder> byLead = Column.list(2, lead -> new StringBuilder("time,power_kw,p10,p90\n"));
            Store store = new MemoryStore();
            try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
                for (LocalDate day : LocalDate.parse(BUDVA.from())
                        .datesUntil(LocalDate.parse(BUDVA.to()))
                        .toList()) {
                    Forecast forecast = runner.forecast(
                                    store,
                                    plant,
                                    Settings.NONE,
                                    day,
                                    2,
                                    day.atStartOfDay(plant.plant().timezone()).toInstant())
                            .forecast();
                    Timeline hours = forecast.timeline().at(Step.HOUR);
                    double[] kw = forecast.powerKw(Step.HOUR);
                    Quantiles band = forecast.band().hourKw();
                    for (int i : Column.rows(kw.length, hour -> !Double.isNaN(kw[hour]))) {
                        byLead.get(hours.dayOf(i))
                                .append(Instant.ofEpochSecond(hours.epochSecond(i)) + "," + kw[i] + "," + band.at(i, 10)
                                        + "," + band.at(i, 90) + "\n");
                    }
                }
            }
            List<Object> cells = new ArrayList<>(List.of(sources == 0 ? "One model" : "Five models"));
            for (StringBuilder csv : byLead) {
                Plants.save(data.scratch().resolve("lead.csv"), csv.toString());
                List<JsonNode> scores = List.of(ReferenceData.json(
                        data.tool("score.py", data.plant(BUDVA), data.scratch().resolve("lead.csv"))));
                cells.addAll(List.of(errors(scores), mean(scores, "p10_p90_coverage_pct", 0)));
            }
            table.row(cells.toArray());
        }
    }
}
