package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.HistoryInput;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantYamlText;
import dev.morrow.input.config.PullSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.Unit;
import dev.morrow.input.reader.WeatherFile;
import dev.morrow.input.readings.ReadingLog;
import dev.morrow.input.readings.SentDays;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Spelling;
import dev.morrow.setup.Exports;
import dev.morrow.setup.Proposal;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Make a plant folder from a location and an inverter's export, a source to pull readings from, or just the size. Size, tilt and azimuth are estimated unless given.",
        footer = {
            "",
            "Example: morrow init export.csv --latitude 45.5 --longitude 9.16 --timezone Europe/Rome --out roof"
        })
final class InitCommand extends Subcommand {

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "EXPORT",
            description = "A file of power or energy, as the portal gave it.")
    private @Nullable Path export;

    @Option(
            names = {"--latitude", "--lat"},
            paramLabel = "DEGREES",
            required = true,
            description = "Negative south of the equator.")
    private double latitude;

    @Option(
            names = {"--longitude", "--lon"},
            paramLabel = "DEGREES",
            required = true,
            description = "Negative west of Greenwich.")
    private double longitude;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            required = true,
            description = "The plant's, such as Europe/Rome.")
    private ZoneId zone = ZoneOffset.UTC;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder to make; its name is the plant's. Default: my-plant.")
    private Path out = Path.of("my-plant");

    @Option(names = "--kwp", paramLabel = "KWP", description = "The modules' peak power.")
    private @Nullable Double kwp;

    @Option(names = "--tilt", paramLabel = "DEGREES", description = "From horizontal.")
    private @Nullable Double tilt;

    @Option(names = "--azimuth", paramLabel = "DEGREES", description = "0 north, 90 east, 180 south, 270 west.")
    private @Nullable Double azimuth;

    @Option(
            names = "--weather",
            paramLabel = "FILE",
            description = "Weather forecasts of your own. Default: fetch them from Open-Meteo.")
    private @Nullable Path weather;

    @Option(
            names = "--file-timezone",
            paramLabel = "ZONE",
            description = "Of the export's times, if they are not the plant's.")
    private @Nullable ZoneId fileZone;

    @Mixin
    private FileOptions options = new FileOptions();

    @Mixin
    private PullOptions pull = new PullOptions();

    @Override
    public void run() {
        if (Files.exists(out) && PlantFolder.of(out).holdsPlant()) {
            throw BadInputException.in(
                    out.toString(),
                    "this folder holds a plant already",
                    "Choose another --out, or copy the export into its power folder");
        }
        checkRanges();
        ReadOptions reading = options.in(requireNonNullElse(fileZone, zone));
        if (pull.isGiven() && export != null) {
            throw new BadInputException("init takes either an export or --pull with its options. Give one of them.");
        }
        if (!pull.isGiven() && export == null && kwp == null) {
            throw new BadInputException(
                    "with neither an export nor --pull, the plant's size cannot be estimated. Give one of them, or --kwp.");
        }
        Proposal.Given given = new Proposal.Given(kwp, tilt, azimuth);
        Plant place = Proposal.place(PlantFolder.nameFor(out), latitude, longitude, zone, given);
        Exports history = export != null
                ? Exports.read(List.of(InputFile.of(export)), reading, place)
                : pull.isGiven() ? new Exports(pulled(place, pull.yaml(reading.unit())), reading) : null;
        if (weather != null) {
            terminal.warn(WeatherFile.read(InputFile.of(weather), ReadOptions.withoutSettings(zone), List.of())
                    .notes());
        }
        Proposal proposal = history == null
                ? Proposal.withoutHistory(place, given, now())
                : Proposal.of(place, history, given, now());
        terminal.warn(proposal.notices());

        String source = pull.isGiven()
                ? "pull:\n" + pull.yaml(reading.unit()).indent(2)
                : PlantYamlText.power(history == null ? reading : history.options(), zone);
        String yaml = PlantYamlText.of(proposal.plant()) + source + (weather == null ? proposal.openMeteoYaml() : "");
        OutFolder folder = OutFolder.create(out);
        if (export != null) {
            folder.copy(export, "power");
        }
        if (weather != null) {
            folder.copy(weather, "weather");
        }
        terminal.out()
                .print(proposal.basis() + "\n\n" + folder.write(PlantFolder.SPEC, yaml) + ":\n" + yaml.indent(2)
                        + (weather == null ? "\n" + String.join("\n", proposal.openMeteoTerms()) : "")
                        + (export == null
                                ? "\nNext: morrow serve "
                                : "\nPut later exports in " + out.resolve("power") + ". Next: morrow forecast ")
                        + out + "\n"
                        + (history == null ? "" : "\n" + history.power().summary(zone) + "\n"));
    }

    /** Only to look at: the first forecast pulls them into its own store. */
    private PowerFile pulled(Plant place, String yaml) {
        PullSpec pullSpec = PullSpec.parse("the options of --pull", yaml);
        Store scratch = new MemoryStore();
        terminal.puller(scratch).pull(place, pullSpec, now()).throwIfFailed();
        PowerLog log = PowerLog.merge(
                HistoryInput.read(new SentDays(new ReadingLog(scratch, place), List.of()).inputs()).stream()
                        .map(parsed -> parsed.part().power())
                        .toList());
        String understood = "the readings of " + Spelling.name(pullSpec.source());
        return new PowerFile(pullSpec.url().toString(), log, null, Unit.KW, null, understood, List.of());
    }

    private void checkRanges() {
        if (azimuth != null && azimuth < 0 && azimuth >= -180) {
            throw new BadInputException(
                    "--azimuth uses the compass: 0 north, 90 east, 180 south, 270 west. If yours comes from a tool where 0 is south, give "
                            + Decimals.of(azimuth + 180) + ".");
        }
        Converters.within("--latitude", latitude, -90, 90);
        Converters.within("--longitude", longitude, -180, 180);
        Converters.within("--kwp", requireNonNullElse(kwp, 1.0), 0.001, Proposal.LARGEST_KWP);
        Converters.within("--tilt", requireNonNullElse(tilt, 0.0), 0, 90);
        Converters.within("--azimuth", requireNonNullElse(azimuth, 0.0), 0, 360);
    }
}
