package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.backtest.Backtest;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.input.reader.InputFile;
import dev.morrow.losses.Evidence;
import dev.morrow.losses.Losses;
import dev.morrow.losses.Statement;
import dev.morrow.market.Prices;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.report.LossReport;
import dev.morrow.report.LossTables;
import dev.morrow.report.LossesJson;
import dev.morrow.store.Json;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Account for the energy that was lost, by cause, against the light that really fell.",
        footer = {"", "Example: morrow losses barn-roof --from 2025-06-01 --to 2025-06-30 --out june"})
final class LossesCommand extends StoreCommand {
    private static final int USUAL_DAYS = 30;
    private static final int MOST_YEARS = 30;

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Option(names = "--from", paramLabel = "DATE", description = "The first day. Default: 30 days up to the last.")
    private @Nullable LocalDate from;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            description = "The last day. Default: the last with readings; for a folder of plants, yesterday.")
    private @Nullable LocalDate to;

    @Option(
            names = "--prices",
            paramLabel = "FILE",
            description = "A table of prices as for settle, to value each loss. Default: the folder's prices.csv.")
    private @Nullable Path pricesFile;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Gets losses.html, losses.csv, incidents.csv and a table for RdTools.")
    private @Nullable Path out;

    @Mixin
    private FormatOption format = new FormatOption();

    @Mixin
    private ModelOptions options = new ModelOptions();

    private final Set<String> credits = new TreeSet<>();

    @Override
    public void run() {
        options.ignoreQuantiles(terminal);
        Optional<OutFolder> folder = Optional.ofNullable(out).map(path -> OutFolder.apartFrom(plant.folder, path));
        Optional<PortfolioFolder> plants = PortfolioFolder.of(terminal, plant.folder);
        Statement statement = options.run(
                terminal,
                runner -> plants.map(all -> ofAll(runner, all, folder)).orElseGet(() -> ofOne(runner, folder)));
        terminal.warn(statement.notices().stream()
                .filter(notice -> notice.kind() != NoticeKind.PLANTS_LEFT_OUT)
                .toList());
        LossTables tables = new LossTables(statement);
        format.print(terminal, tables.text(), Json.pretty(LossesJson.of(statement)));
        folder.ifPresent(into -> {
            into.write("losses.csv", tables.csv());
            into.write("incidents.csv", tables.incidentsCsv());
            into.write(
                    "losses.html",
                    LossReport.of(statement, String.join(" ", credits)).html());
            terminal.note("Wrote losses.html, losses.csv, incidents.csv and "
                    + (statement.total() ? "rdtools-PLANT.csv" : "rdtools.csv") + " to " + out);
        });
    }

    private Statement ofOne(LocalRunner runner, Optional<OutFolder> folder) {
        PlantData data = terminal.read(plant.folder, store(), options.settings(), null);
        LocalDate today = terminal.today(data.plant());
        Evidence evidence =
                evidence(data, data.lastPowerDay().filter(today::isAfter).orElse(today));
        folder.ifPresent(into -> into.write("rdtools.csv", LossTables.rdTools(evidence)));
        return Statement.of(losses(
                runner,
                terminal,
                data,
                evidence,
                prices(data.plant().timezone(), () -> Prices.of(List.of(PlantFolder.of(plant.folder))))));
    }

    private Statement ofAll(LocalRunner runner, PortfolioFolder plants, Optional<OutFolder> folder) {
        Optional<Prices> prices = prices(plants.zone(), plants::prices);
        LocalDate yesterday = LocalDate.ofInstant(now(), plants.zone()).minusDays(1);
        first(yesterday);
        List<Losses> found = new ArrayList<>();
        NavigableMap<String, String> missing = new TreeMap<>();
        plants.each(missing::put, (own, path) -> {
            PlantData data = own.read(path, store(), options.settings(), null);
            Evidence evidence = evidence(data, yesterday);
            folder.ifPresent(
                    into -> into.write("rdtools-" + data.plant().name() + ".csv", LossTables.rdTools(evidence)));
            found.add(losses(runner, own, data, evidence, prices));
        });
        return new Statement(plants.name(), true, found, missing);
    }

    private Optional<Prices> prices(ZoneId zone, Supplier<Optional<Prices>> ofFolder) {
        return pricesFile == null ? ofFolder.get() : Optional.of(Prices.read(InputFile.of(pricesFile), zone));
    }

    private LocalDate first(LocalDate usualLast) {
        LocalDate last = requireNonNullElse(to, usualLast),
                first = requireNonNullElse(from, last.minusDays(USUAL_DAYS - 1));
        if (last.isBefore(first) || first.plusYears(MOST_YEARS).isBefore(last)) {
            throw new BadInputException("losses cannot run from " + first + " to " + last
                    + ". Give --from, and after it --to, up to " + MOST_YEARS + " years apart.");
        }
        return first;
    }

    private Evidence evidence(PlantData data, LocalDate usualLast) {
        Stream.ofNullable(OpenMeteo.credit(data.spec())).forEach(credits::add);
        return Evidence.of(
                History.of(data),
                first(usualLast),
                requireNonNullElse(to, usualLast).plusDays(1),
                now());
    }

    /** The forecasts walk forward, as in a backtest. The losses do not depend on them. */
    private Losses losses(
            LocalRunner runner, Terminal own, PlantData data, Evidence evidence, Optional<Prices> prices) {
        Timeline days = evidence.quarters();
        LocalDate first =
                Collections.max(List.of(days.first(), data.firstPowerDay().orElseThrow()));
        try {
            Forecast forecast = new Backtest(
                            runner, data, options.settings(), first, days.end().minusDays(1))
                    .walkForward(null)
                    .forecast();
            return Losses.of(evidence, forecast.timeline().series(forecast.powerKw()), prices);
        } catch (BadInputException e) {
            own.warn("the forecast is left out: " + e.getMessage());
            return Losses.of(evidence, Series.EMPTY, prices);
        }
    }
}
