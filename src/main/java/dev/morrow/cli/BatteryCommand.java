package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.backtest.Backtest;
import dev.morrow.battery.Load;
import dev.morrow.battery.Simulation;
import dev.morrow.battery.Site;
import dev.morrow.evaluate.Scoring;
import dev.morrow.input.PlantData;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Spelling;
import dev.morrow.report.BatteryTables;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "Plan a battery's charging from tomorrow's forecast; or with --from, replay history against plain self-consumption and peak shaving.",
        footer = {"", "Example: morrow battery barn-roof --capacity 10 --power 5 --annual-load 4500 --feed-in-limit 6"})
final class BatteryCommand extends StoreCommand {

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Option(names = "--capacity", paramLabel = "KWH", required = true, description = "What the battery can use.")
    private double capacity;

    @Option(
            names = "--power",
            paramLabel = "KW",
            required = true,
            description = "The most it charges or discharges at.")
    private double power;

    @Option(names = "--efficiency", paramLabel = "PERCENT", description = "Of a round trip. Default: 90.")
    private double efficiency = 90;

    @Option(
            names = "--load",
            paramLabel = "FILE",
            description = "The site's consumption, in any form that `morrow read` takes.")
    private @Nullable Path loadFile;

    @Option(
            names = "--annual-load",
            paramLabel = "KWH",
            description = "Instead: a typical household that uses this much a year.")
    private @Nullable Double annualLoad;

    @Option(names = "--feed-in-limit", paramLabel = "KW", description = "Default: none.")
    private @Nullable Double feedInLimit;

    @Option(names = "--day", paramLabel = "DATE", description = "The day to plan. Default: tomorrow.")
    private @Nullable LocalDate day;

    @Option(names = "--charge", paramLabel = "PERCENT", description = "At the start of that day. Default: 0.")
    private double charge;

    @Option(names = "--from", paramLabel = "DATE", description = "Replay history from this day instead.")
    private @Nullable LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day to replay. Default: the last with power.")
    private @Nullable LocalDate to;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table, csv or json. Default: table.")
    private String format = "table";

    @Mixin
    private FileOptions loadOptions = new FileOptions();

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Override
    public void run() {
        options.ignoreQuantiles(terminal);
        ForecastFormat shape = Spelling.choice(
                "format", format, new ForecastFormat[] {ForecastFormat.TABLE, ForecastFormat.CSV, ForecastFormat.JSON});
        Site site = new Site(
                Converters.within("--capacity", capacity, 0.01, 1e7),
                Converters.within("--power", power, 0.01, 1e7),
                Converters.within("--efficiency", efficiency, 30, 100) / 100,
                feedInLimit == null
                        ? Double.POSITIVE_INFINITY
                        : Converters.within("--feed-in-limit", feedInLimit, 0, 1e7));
        if (from == null ? to != null : day != null || charge != 0) {
            throw new BadInputException(
                    "--day and --charge plan one day, while --from and --to replay history. Give one or the other.");
        }
        PlantData data = terminal.read(plant.folder, store(), options.settings(), null);
        Load load = load(data.plant());
        Table table = options.run(
                terminal,
                runner -> from == null ? plan(runner, data, site, load) : replay(runner, data, site, load, from));
        String text = shape == ForecastFormat.CSV ? table.csv() : table.text();
        terminal.out().print(shape == ForecastFormat.JSON ? table.json() : text);
    }

    private Load load(Plant site) {
        if (annualLoad != null && loadFile == null) {
            return Load.typical(Converters.within("--annual-load", annualLoad, 0, 1e11));
        }
        if (annualLoad != null || loadFile == null) {
            throw new BadInputException(
                    "the plan needs the site's consumption. Give either --load FILE or --annual-load KWH.");
        }
        PowerFile file = PowerFile.readLoad(InputFile.of(loadFile), loadOptions.in(site.timezone()));
        terminal.warn(file.notes());
        return Load.of(file.powerKw());
    }

    private Table plan(LocalRunner runner, PlantData data, Site site, Load load) {
        double stored = Converters.within("--charge", charge, 0, 100) / 100 * capacity;
        LocalDate planned = requireNonNullElse(day, terminal.today(data.plant()).plusDays(1));
        Forecast forecast = runner.forecast(store(), data, options.settings(), planned, 1, now())
                .forecast();
        terminal.warn(forecast.warnings());
        terminal.note("In each interval, feed in up to charge_above_kw, and charge with the rest of the surplus.");
        return BatteryTables.plan(
                Simulation.plan(site, load, forecast, options.view(data).step(), stored));
    }

    private Table replay(LocalRunner runner, PlantData data, Site site, Load load, LocalDate first) {
        Forecast forecast = new Backtest(runner, data, options.settings(), first, to)
                .walkForward(null)
                .forecast();
        return BatteryTables.replay(Simulation.replay(
                site,
                load,
                Scoring.of(data, forecast, options.view(data).step(), true).requireOverlap(data.place())));
    }
}
