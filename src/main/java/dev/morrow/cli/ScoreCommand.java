package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.evaluate.Scoring;
import dev.morrow.input.PlantData;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Portfolio;
import dev.morrow.portfolio.TotalReadings;
import dev.morrow.report.ScoreSheet;
import dev.morrow.store.Json;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Score any forecast, Morrow's or not, against what a plant or a folder of plants produced.",
        footer = {"", "Example: morrow score barn-roof out/forecast.csv"})
final class ScoreCommand extends StoreCommand {

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Parameters(
            index = "1",
            paramLabel = "FORECAST",
            description = "A file of power that `morrow read` understands, with quantiles as p10, p90 and so on.")
    private Path file = Path.of("forecast.csv");

    @Option(
            names = "--step",
            paramLabel = "STEP",
            description = "15m, 30m or 1h. Default: that of plant.yaml, else 1h.")
    private @Nullable Step step;

    @Option(names = "--from", paramLabel = "DATE", description = "The first day to score. Default: the forecast's.")
    private @Nullable LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day to score. Default: the forecast's.")
    private @Nullable LocalDate to;

    @Option(names = "--daylight", description = "Score only the intervals with the sun up.")
    private boolean daylight;

    @Mixin
    private FormatOption format = new FormatOption();

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "Of the forecast's times, if they do not say. Default: the plant's.")
    private @Nullable ZoneId zone;

    @Mixin
    private FileOptions options = new FileOptions();

    private record Given(Series powerKw, SortedMap<Integer, Series> levels, Timeline days) {}

    @Override
    public void run() {
        Scoring scoring =
                PortfolioFolder.of(terminal, plant.folder).map(this::scoreAll).orElseGet(this::scoreOne);
        ScoreSheet sheet =
                ScoreSheet.of(scoring.requireOverlap(plant.folder.toString()), List.of(), null, null, null, List.of());
        format.print(terminal, sheet.text(), Json.pretty(sheet));
    }

    private Scoring scoreOne() {
        PlantData data = terminal.read(plant.folder, store());
        Given given = read(data.plant().timezone(), data.spec().settings().stepOrDefault());
        return Scoring.of(data, given.powerKw, given.levels, given.days, !daylight);
    }

    private Scoring scoreAll(PortfolioFolder plants) {
        Given given = read(plants.zone(), plants.step());
        TotalReadings readings = new TotalReadings(given.days);
        List<Plant> all = new ArrayList<>();
        plants.all((own, path) -> {
            Scoring measured = Scoring.ofReadings(own.read(path, store()), given.days);
            readings.add(measured, day -> true);
            all.add(measured.plant());
        });
        terminal.warn(readings.notices());
        Timeline intervals = readings.timeline();
        Plant total = Portfolio.asPlant(
                plants.name(),
                all.get(0).latitude(),
                all.get(0).longitude(),
                intervals.zone(),
                all.stream().mapToDouble(one -> one.kwp(intervals)).sum());
        return readings.beside(
                total,
                given.powerKw.onto(intervals),
                Quantiles.of(given.levels, intervals),
                Quantiles.missing(intervals.days()),
                !daylight);
    }

    private Given read(ZoneId ofPlant, Step usual) {
        InputFile input = InputFile.of(file);
        ReadOptions reading = options.in(requireNonNullElse(zone, ofPlant));
        PowerFile forecast = PowerFile.read(input, reading);
        terminal.warn(forecast.notes());
        Series power = forecast.powerKw();
        LocalDate begins = power.firstDay(ofPlant).orElseThrow(),
                ends = power.lastDay(ofPlant).orElseThrow();
        LocalDate first = from == null || from.isBefore(begins) ? begins : from,
                last = to == null || to.isAfter(ends) ? ends : to;
        if (first.isAfter(last)) {
            throw BadInputException.in(
                    input.name(),
                    "it covers " + begins + " to " + ends + ", and none of the days asked for",
                    "Choose --from, and after it --to, within those days");
        }
        Step asked = Collections.max(List.of(requireNonNullElse(step, usual), Step.covering(power.stepSeconds())));
        return new Given(
                power, forecast.quantiles(input, reading), Timeline.of(ofPlant, asked, first, last.plusDays(1)));
    }
}
