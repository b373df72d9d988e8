package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.backtest.Backtest;
import dev.morrow.chain.Chain;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.Times;
import dev.morrow.method.catalog.Methods;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Step;
import dev.morrow.portfolio.Contribution;
import dev.morrow.portfolio.Misses;
import dev.morrow.portfolio.Portfolio;
import dev.morrow.portfolio.Total;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.TotalJson;
import dev.morrow.report.View;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Forecast tomorrow, or any days the weather covers. Trains first if no stored model fits.",
        footer = {"", "Example: morrow forecast barn-roof --days 3 --step 15m --format csv"})
final class ForecastCommand extends StoreCommand {
    private static final int MOST_DAYS = 366;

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

    @Option(names = "--explain", description = "Show each day's energy after each stage of the forecast.")
    private boolean explain;

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Override
    public void run() {

        if (at != null && from != null) {
            throw new BadInputException("--at and --from each say when the forecast is made. Give one.");
        }
        Instant now = now();
        PortfolioFolder.of(terminal, plant.folder)
                .ifPresentOrElse(plants -> forecastAll(plants, now), () -> forecastOne(now));
    }

    private void forecastOne(Instant now) {
        Instant instant =
                instant(now, () -> PlantFolder.of(plant.folder).spec().plant().timezone());
        PlantData data = terminal.read(plant.folder, store(), options.settings(), instant);
        LocalDate first = requireNonNullElse(from, terminal.today(data.plant()).plusDays(1));
        int count =
                count(Methods.named(options.settings(data).methodOrDefault()).horizonDays());
        View view = options.view(data, format).explaining(explain, format);
        IssuedForecast issued = options.run(terminal, runner -> issue(runner, data, instant, first, count, now));
        issued.notes().forEach(note -> terminal.note(issued.method() + ": " + note));
        terminal.warn(issued.forecast().warnings());
        terminal.out().print(format.render(issued, instant == null ? view : view.fromOrigin()));
    }

    private int count(int horizonDays) {
        return Converters.within(
                "--days", requireNonNullElse(days, Math.max(at == null ? 1 : 2, horizonDays)), 1, MOST_DAYS);
    }

    private IssuedForecast issue(
            LocalRunner runner, PlantData data, @Nullable Instant instant, LocalDate first, int count, Instant now) {
        if (instant == null) {
            return runner.forecast(store(), data, options.settings(), first, count, now);
        }
        ForecastOrigin origin = ForecastOrigin.live(data.plant(), options.settings(data), instant);
        return runner.forecast(store(), data, options.settings(), origin, count, now);
    }

    private void forecastAll(PortfolioFolder plants, Instant now) {
        ZoneId zone = Portfolio.zone(plants.specs().stream().map(PlantSpec::plant));
        Instant instant = instant(now, () -> zone);
        LocalDate first = instant != null
                ? LocalDate.ofInstant(instant, zone)
                : requireNonNullElse(from, LocalDate.ofInstant(now, zone).plusDays(1));
        LocalDate end = first.plusDays(count(1));
        View view = options.view(format).explaining(explain, format);
        Portfolio portfolio = new Portfolio(plants.name(), zone, first, end, null);
        Instant start = requireNonNullElse(
                instant, first.atStartOfDay(zone).plusHours(3).toInstant());
        Instant stop = end.atStartOfDay(zone).minusHours(3).toInstant();
        Total total = options.run(terminal, runner -> {
            plants.each(portfolio::leaveOut, (own, path) -> {
                PlantData data = own.read(path, store(), options.settings(), instant);
                // A plant in a far zone has daylight on two of its own days within one of the total's.
                ZoneId its = data.plant().timezone();
                LocalDate itsFirst = LocalDate.ofInstant(start, its);
                int itsDays = (int) ChronoUnit.DAYS.between(itsFirst, LocalDate.ofInstant(stop, its)) + 1;
                IssuedForecast issued = issue(runner, data, instant, itsFirst, itsDays, now);
                own.warn(issued.forecast().warnings());
                portfolio.add(Contribution.of(issued), misses(runner, data, issued));
            });
            return portfolio.total();
        });
        terminal.warn(total.issued().forecast().warnings());

        terminal.out().print(TotalJson.render(total, format, instant == null ? view : view.fromOrigin()));
    }

    /** Of the last weeks, by the model that made the forecast. Null for a plant without readings of them. */
    private @Nullable Misses misses(LocalRunner runner, PlantData data, IssuedForecast issued) {
        LocalDate last = issued.from().minusDays(1 + Portfolio.UNSEEN_DAYS);
        LocalDate first = Collections.max(List.of(
                last.minusDays(Portfolio.LEARNED_DAYS - 1), data.firstPowerDay().orElse(LocalDate.MAX)));
        if (first.isAfter(last) || first.isAfter(data.lastPowerDay().orElse(LocalDate.MIN))) {
            return null;
        }
        ModelRegistry models = new ModelRegistry(store());
        Chain<?> chain = Chain.load(
                models, models.card(data.plant().name(), issued.model()).orElseThrow());
        Forecast replayed = new Backtest(runner, data, options.settings(), first, last).replay(chain);
        return Misses.of(Scoring.of(data, replayed, Step.HOUR, true)).enlarged();
    }

    private @Nullable Instant instant(Instant now, Supplier<ZoneId> zone) {
        if (at == null) {
            return null;
        }
        Instant instant = at.equals("now") ? now : Times.instant(at, zone.get());
        if (instant.isAfter(now)) {
            throw new BadInputException("--at " + at + " is in the future. Give a past time, or now.");
        }
        return instant;
    }
}
