package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.diagnose.ClockCheck;
import dev.morrow.diagnose.PlantEstimate;
import dev.morrow.input.HistoryInput;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantYamlText;
import dev.morrow.input.config.PullSpec;
import dev.morrow.input.openmeteo.WeatherModel;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.Labelling;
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
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Satellite;
import dev.morrow.plant.Spelling;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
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
        description =
                "Make a plant folder from a location and an inverter's export, or a source to pull readings from. Size, tilt and azimuth are estimated unless given.",
        footer = {
            "",
            "Example: morrow init export.csv --latitude 45.5 --longitude 9.16 --timezone Europe/Rome --out roof"
        })
final class InitCommand extends Subcommand {
    private static final double LARGEST_KWP = 1e7;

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
        if (pull.isGiven() == (export != null)) {
            throw new BadInputException("init needs either an export or --pull with its options. Give one of them.");
        }
        List<PvArray> arrays = List.of(PvArray.fixed(requireNonNullElse(kwp, LARGEST_KWP), 0, 180));
        Plant place = new Plant(PlantFolder.nameFor(out), latitude, longitude, zone, null, arrays);
        PowerFile power = export == null
                ? pulled(place, pull.yaml(reading.unit()))
                : PowerFile.read(InputFile.of(export), reading);
        Labelling labelling = power.labelling();
        if (export != null && labelling != null) {
            Optional<ReadOptions.Label> bySun = ClockCheck.labelBySun(place, power);
            if (bySun.isPresent() || labelling.basis() != Labelling.Basis.ASSUMED) {
                // Written down, so that a later export which shows less is read as this one was.
                reading = reading.with("label", Spelling.name(bySun.orElse(labelling.label())));
            }
            if (bySun.isPresent() && bySun.get() != labelling.label()) {
                power = PowerFile.read(InputFile.of(export), reading);
                terminal.warn(
                        "dawn and dusk fit the sun only if times mark the " + Spelling.name(bySun.get())
                                + " of each interval, so they were read that way; if the export's zone is wrong instead, give --file-timezone");
            }
        }
        terminal.warn(power.notes());
        if (weather != null) {
            terminal.warn(WeatherFile.read(InputFile.of(weather), ReadOptions.withoutSettings(zone), List.of())
                    .notes());
        }
        PlantEstimate estimate = PlantEstimate.of(place, power, reading, kwp, tilt, azimuth);
        terminal.warn(estimate.warnings());
        String source =
                export == null ? "pull:\n" + pull.yaml(reading.unit()).indent(2) : PlantYamlText.power(reading, zone);
        String fetched = "weather:\n  source: open-meteo\n  models: " + WeatherModel.suiting(latitude, longitude) + "\n"
                + (Satellite.covers(latitude, longitude) ? "measured:\n  source: open-meteo\n" : "");
        String yaml = PlantYamlText.of(estimate.plant()) + source + (weather == null ? fetched : "");

        OutFolder folder = OutFolder.create(out);
        if (export != null) {
            folder.copy(export, "power");
        }
        if (weather != null) {
            folder.copy(weather, "weather");
        }
        terminal.out()
                .print(estimate.basis() + "\n\n"
                        + folder.write(PlantFolder.SPEC, yaml) + ":\n" + yaml.indent(2)
                        + (weather == null
                                ? "\nForecasts will send these coordinates to Open-Meteo, whose free service is for non-commercial use."
                                        + (fetched.contains("ukmo")
                                                ? "\nThe data of ukmo_seamless is under CC BY-SA 4.0, which also binds forecasts made from it."
                                                : "")
                                : "")
                        + (export == null
                                ? "\nNext: morrow serve "
                                : "\nPut later exports in " + out.resolve("power") + ". Next: morrow forecast ")
                        + out + "\n\n" + power.summary(zone) + "\n");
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
        Converters.within("--kwp", requireNonNullElse(kwp, 1.0), 0.001, LARGEST_KWP);
        Converters.within("--tilt", requireNonNullElse(tilt, 0.0), 0, 90);
        Converters.within("--azimuth", requireNonNullElse(azimuth, 0.0), 0, 360);
    }
}
