package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.Content;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.AnyFile;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.Judge;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.WeatherFile;
import dev.morrow.plant.BadInputException;
import dev.morrow.report.ContractCsv;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Print a power or weather file as Morrow understands it: CSV, TSV, Excel or JSON, packed or not.",
        footer = {"", "Example: morrow read export.csv --timezone Europe/Rome"})
final class ReadCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "FILE", description = "Within a plant folder, it is read as plant.yaml says.")
    private Path file = Path.of("power.csv");

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "Of times that do not say theirs, such as Europe/Rome.")
    private @Nullable ZoneId zone;

    @Mixin
    private FileOptions options = new FileOptions();

    private ZoneId shownIn = ZoneOffset.UTC;

    @Override
    public void run() {
        InputFile input = InputFile.of(file);
        shownIn = requireNonNullElse(zone, shownIn);
        Path whole = file.toAbsolutePath().normalize();
        for (Path folder = whole.getParent(); folder != null; folder = folder.getParent()) {
            String path = folder.relativize(whole).toString().replace('\\', '/');
            PlantSpec spec = specOver(folder, path);
            if (spec == null) {
                continue;
            }
            Optional<Content> content = spec.contentOf(path);
            if (content.isPresent() && content.get() != Content.SOURCES) {
                ReadOptions merged =
                        options.in(zone).over(spec.section(content.get()).options());
                shownIn = requireNonNullElse(merged.zone(), shownIn);
                if (content.get() == Content.POWER) {
                    print(PowerFile.read(input, merged, Judge.of(spec.plant())));
                } else {
                    print(WeatherFile.read(
                            input, merged, content.get() == Content.WEATHER ? spec.extraWeather() : List.of()));
                }
                return;
            }
        }
        AnyFile.read(input, options.in(zone), this::print, this::print);
    }

    /** A broken plant.yaml holds up only the files that are the plant's by their name. */
    private @Nullable PlantSpec specOver(Path folder, String path) {
        Path spec = folder.resolve(PlantFolder.SPEC);
        try {
            return Files.exists(spec) ? PlantSpec.read(InputFile.of(spec)) : null;
        } catch (BadInputException e) {
            if (Content.of(path).isPresent()) {
                throw e;
            }
            terminal.warn("read without the settings of " + e.getMessage());
            return null;
        }
    }

    private void print(PowerFile power) {
        terminal.warn(power.notes());
        ContractCsv.power(power, terminal.out());
        end(power.summary(shownIn));
    }

    private void print(WeatherFile weather) {
        terminal.warn(weather.notes());
        ContractCsv.weather(weather, terminal.out());
        end(weather.summary(shownIn));
    }

    private void end(String summary) {
        terminal.out().flush();
        terminal.note(summary);
    }
}
