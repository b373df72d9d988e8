package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.evaluate.Scoring;
import dev.morrow.input.PlantData;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.plant.Step;
import dev.morrow.report.ScoreSheet;
import dev.morrow.store.Json;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Score any forecast, Morrow's or not, against what a plant produced.",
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

    @Override
    public void run() {
        PlantData data = terminal.read(plant.folder, store());
        InputFile input = InputFile.of(file);
        ReadOptions reading = options.in(requireNonNullElse(zone, data.plant().timezone()));
        PowerFile forecast = PowerFile.read(input, reading);
        terminal.warn(forecast.notes());
        Step asked = requireNonNullElse(step, data.spec().settings().stepOrDefault());
        Scoring scoring = Scoring.of(data, forecast.powerKw(), forecast.quantiles(input, reading), asked, !daylight);
        ScoreSheet sheet = ScoreSheet.of(scoring.requireOverlap(data), List.of(), null, null, null);
        format.print(terminal, sheet.text(), Json.pretty(sheet));
    }
}
