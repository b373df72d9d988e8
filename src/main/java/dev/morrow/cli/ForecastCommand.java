package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.PlantData;
import dev.morrow.method.catalog.Methods;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.View;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Forecast tomorrow, or any days the weather covers. Trains first if no stored model fits.",
        footer = {"", "Example: morrow forecast barn-roof --days 3 --step 15m --format csv"})
final class ForecastCommand implements Runnable {
    private static final int MOST_DAYS = 366;

    private final Terminal terminal;

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day; no power from it on is seen. Default: tomorrow.")
    private @Nullable LocalDate from;

    @Option(names = "--days", paramLabel = "N", description = "Default: 1, and for doe-week 7.")
    private @Nullable Integer days;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table, csv, json, evcc, emhass or solcast. Default: table.")
    private ForecastFormat format = ForecastFormat.TABLE;

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Mixin
    private StoreOption store = new StoreOption();

    ForecastCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {

        PlantData data = terminal.readWithWeather(plant.folder, store);
        LocalDate first = requireNonNullElse(from, terminal.today(data.plant()).plusDays(1));
        int count = Converters.within(
                "--days",
                requireNonNullElse(
                        days,
                        Methods.named(options.settings(data).methodOrDefault()).horizonDays()),
                1,
                MOST_DAYS);
        View view = options.view(data, format);
        IssuedForecast issued = options.run(
                terminal,
                runner -> runner.forecast(
                        store.open(),
                        data,
                        options.settings(),
                        first,
                        count,
                        terminal.clock().instant()));
        issued.notes().forEach(note -> terminal.note(issued.method() + ": " + note));
        terminal.warn(issued.forecast().warnings());
        terminal.out().print(format.render(issued, view));
    }
}
