package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.reader.Times;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.BadInputException;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.View;
import java.time.Instant;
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

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description =
                    "Instead: as issued at this instant, such as 2025-06-30T11:00+02:00 or now, up to the end of the next day.")
    private @Nullable String at;

    @Option(names = "--days", paramLabel = "N", description = "Default: 1, and for doe-week 7.")
    private @Nullable Integer days;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table, csv, json, evcc, emhass, solcast or batcontrol. Default: table.")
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

        if (at != null && from != null) {
            throw new BadInputException("--at and --from each say when the forecast is made. Give one.");
        }
        Instant now = terminal.clock().instant();
        Instant instant = at == null ? null : instant(at, now);
        PlantData data = terminal.read(plant.folder, store, options.settings(), instant);
        LocalDate first = requireNonNullElse(from, terminal.today(data.plant()).plusDays(1));
        int count = Converters.within(
                "--days",
                requireNonNullElse(
                        days,
                        Math.max(
                                instant == null ? 1 : 2,
                                Methods.named(options.settings(data).methodOrDefault())
                                        .horizonDays())),
                1,
                MOST_DAYS);
        View view = options.view(data, format);
        IssuedForecast issued = options.run(
                terminal,
                runner -> instant == null
                        ? runner.forecast(store.open(), data, options.settings(), first, count, now)
                        : runner.forecast(
                                store.open(),
                                data,
                                options.settings(),
                                ForecastOrigin.live(data.plant(), options.settings(data), instant),
                                count,
                                now));
        issued.notes().forEach(note -> terminal.note(issued.method() + ": " + note));
        terminal.warn(issued.forecast().warnings());
        terminal.out().print(format.render(issued, instant == null ? view : view.fromOrigin()));
    }

    private Instant instant(String text, Instant now) {
        Instant instant = text.equals("now")
                ? now
                : Times.instant(
                        text, PlantFolder.of(plant.folder).spec().plant().timezone());
        if (instant.isAfter(now)) {
            throw new BadInputException("--at " + text + " is in the future. Give a past time, or now.");
        }
        return instant;
    }
}
