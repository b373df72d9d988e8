package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.backtest.GateForecasts;
import dev.morrow.history.Intake;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.market.Bid;
import dev.morrow.market.Offer;
import dev.morrow.market.Pool;
import dev.morrow.market.Position;
import dev.morrow.market.Schedule;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Contribution;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.ScheduleJson;
import dev.morrow.store.Json;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "Give the energy to bid for each market interval, as at the gate, for a plant or a folder of plants.",
        footer = {"", "Example: morrow schedule plants --step 15m --short-cost 60 --long-cost 20 > bid.csv"})
final class ScheduleCommand extends StoreCommand {
    enum Format {
        CSV,
        JSON
    }

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day. Past days walk forward, as in a backtest. Default: tomorrow.")
    private @Nullable LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day. Default: the first.")
    private @Nullable LocalDate to;

    @Option(
            names = "--quantile",
            paramLabel = "Q",
            description = "Bid this quantile, such as 25, in place of the forecast.")
    private @Nullable String quantile;

    @Option(
            names = "--short-cost",
            paramLabel = "C",
            description = "Instead: what each MWh loses that was sold and not delivered.")
    private @Nullable String shortCost;

    @Option(
            names = "--long-cost",
            paramLabel = "C",
            description = "With that: what each MWh loses that was delivered and not sold.")
    private @Nullable String longCost;

    @Option(
            names = "--fallback",
            description = "Where a plant has no forecast, bid its recent share of a clear sky, and mark that.")
    private boolean fallback;

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv or json. Default: csv.")
    private Format format = Format.CSV;

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Override
    public void run() {
        options.ignoreQuantiles(terminal);
        Bid bid = Bid.of(quantile, shortCost, longCost);
        Instant now = now();
        PortfolioFolder.of(terminal, plant.folder)
                .ifPresentOrElse(
                        plants -> print(
                                plants.name(),
                                options.run(terminal, runner -> ofAll(runner, plants, now)),
                                plants.step(),
                                bid),
                        () -> {
                            PlantSpec spec = PlantFolder.of(plant.folder).spec();
                            print(
                                    spec.plant().name(),
                                    options.run(terminal, runner -> ofOne(runner, spec, now)),
                                    spec.settings().stepOrDefault(),
                                    bid);
                        });
    }

    private Position ofOne(LocalRunner runner, PlantSpec spec, Instant now) {
        Timeline days = days(spec.plant().timezone(), now);
        PlantData data = terminal.read(plant.folder, store(), options.settings(), null);
        return new GateForecasts(runner, store(), data, options.settings(), days, now)
                .offer(now)
                .position();
    }

    private Position ofAll(LocalRunner runner, PortfolioFolder plants, Instant now) {
        Timeline days = days(plants.zone(), now);
        Pool pool = new Pool(plants.name(), days);
        List<Notice> open = new ArrayList<>();
        plants.each(pool::lack, (own, path) -> {
            PlantFolder folder = PlantFolder.of(path);
            PlantSpec spec = folder.spec();
            Timeline itsDays = Contribution.ownDays(spec.plant(), days);
            PlantData data;
            try {
                data = own.read(path, store(), options.settings(), null);
            } catch (BadInputException e) {
                pool.add(
                        GateForecasts.ofUnread(
                                spec,
                                new Intake(store(), null, now).events(folder, spec, doubt -> {}),
                                options.settings(),
                                itsDays,
                                now,
                                e.getMessage()),
                        List.of());
                return;
            }
            GateForecasts forecasts = new GateForecasts(runner, store(), data, options.settings(), itsDays, now);
            Offer offer = forecasts.offer(now);
            offer.stood().warnings().forEach(notice -> {
                if (notice.kind() == NoticeKind.NOT_FINAL) {
                    open.add(notice);
                } else {
                    own.warn(notice.text());
                }
            });
            pool.add(offer, forecasts.misses());
        });
        return pool.position().warning(open);
    }

    private Timeline days(ZoneId zone, Instant now) {
        LocalDate first =
                requireNonNullElse(from, LocalDate.ofInstant(now, zone).plusDays(1));
        LocalDate last = requireNonNullElse(to, first);
        if (last.isBefore(first) || !first.plusDays(Schedule.MOST_DAYS).isAfter(last)) {
            throw new BadInputException("a schedule cannot run from " + first + " to " + last
                    + ". Give --from, and after it --to, up to " + Schedule.MOST_DAYS + " days apart.");
        }
        return Timeline.of(zone, Step.QUARTER, first, last.plusDays(1));
    }

    private void print(String name, Position position, Step usual, Bid bid) {
        Schedule.Terms terms =
                new Schedule.Terms(options.view(usual, ForecastFormat.CSV).step(), bid, fallback, "--fallback");
        Schedule schedule = Schedule.of(List.of(position), terms);
        terminal.warn(schedule.notices());
        if (shortCost != null) {
            terminal.note("At these costs, " + bid + " is bid.");
        }
        ScheduleJson json = ScheduleJson.of(name, schedule, terms);
        terminal.out().print(format == Format.JSON ? Json.pretty(json) : json.csv());
    }
}
