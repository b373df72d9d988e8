package dev.morrow.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.forecast.Forecasts;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.reader.Times;
import dev.morrow.monitor.TrackRecords;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.ForecastJson;
import dev.morrow.report.MaskJson;
import dev.morrow.report.ModelSummary;
import dev.morrow.report.TrackJson;
import dev.morrow.report.View;
import dev.morrow.service.PlantSource;
import dev.morrow.service.Runs;
import dev.morrow.store.Store;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routes that only read. They serve what runs have stored, and never touch a plant's own files. */
final class Queries {
    private static final int PLANTS_PER_PAGE = 50;
    private static final int RUNS_LISTED = 20;

    private final PlantSource plants;
    private final Clock clock;
    private final Forecasts forecasts;
    private final ModelRegistry models;
    private final Runs runs;
    private final TrackRecords records;

    /** @param next the value of {@code after} for the next page, if there is one */
    record PlantPage(List<PlantEntry> plants, @Nullable String next) {}

    record PlantEntry(
            String name,
            @Nullable Double kwp,
            @Nullable String timezone,
            List<ForecastJson.Day> days,
            boolean scored,
            Runs.@Nullable Run lastRun) {}

    record RunList(List<Runs.Run> runs) {}

    record ModelDetail(@JsonUnwrapped ModelSummary summary, MaskJson mask) {}

    Queries(Store store, PlantSource plants, Clock clock) {
        this.plants = plants;
        this.clock = clock;
        this.forecasts = new Forecasts(store);
        this.models = new ModelRegistry(store);
        this.runs = new Runs(store);
        this.records = new TrackRecords(store);
    }

    Response plants(Api.Call call) {
        String after = call.request().query().getOrDefault("after", "");
        List<String> names = plants.names().stream()
                .filter(call.grant()::covers)
                .filter(name -> name.compareTo(after) > 0)
                .toList();
        return Response.json(new PlantPage(
                names.stream().limit(PLANTS_PER_PAGE).map(this::entry).toList(),
                names.size() > PLANTS_PER_PAGE ? names.get(PLANTS_PER_PAGE - 1) : null));
    }

    private PlantEntry entry(String name) {
        Runs.Run run = runs.latest(name, clock.instant()).orElse(null);
        boolean scored = records.exists(name);
        return forecasts
                .latestIntact(name, null)
                .map(this::fromToday)
                .map(issued -> new PlantEntry(
                        name,
                        issued.plant().kwp(),
                        issued.plant().timezone().getId(),
                        ForecastJson.days(issued.forecast(), View.PLAIN),
                        scored,
                        run))
                .orElse(new PlantEntry(name, null, null, List.of(), scored, run));
    }

    Response forecast(Api.Call call) {
        Request request = call.request();
        ForecastFormat format =
                request.parameter("format", ForecastFormat::parse).orElse(ForecastFormat.JSON);
        View view = new View(
                request.parameter("step", Step::parse).orElse(format.usualStep()),
                request.parameter("quantiles", Quantiles::parseLevels).orElse(List.of()));
        int days = request.parameter("days", Queries::days).orElse(Integer.MAX_VALUE);
        Optional<LocalDate> from = request.parameter("from", Times::date);
        IssuedForecast issued = from.isEmpty() ? fromToday(latest(call.plant())) : covering(call.plant(), from.get());
        Timeline timeline = issued.forecast().timeline();
        int first = from.map(timeline::day).orElse(0);
        return Response.of(
                200,
                format.mediaType(),
                format.render(issued.slice(first, first + Math.min(days, timeline.days() - first)), view));
    }

    private static int days(String text) {
        if (!text.matches("[1-9]\\d{0,2}")) {
            throw new BadInputException("give a whole number of days, from 1.");
        }
        return Integer.parseInt(text);
    }

    private IssuedForecast latest(String plant) {
        return forecasts.latest(plant, null).orElseThrow(() -> nothingYet(plant, "forecast"));
    }

    /** Midnight may have passed since the last run. One that does not reach today stays whole. */
    private IssuedForecast fromToday(IssuedForecast issued) {
        Timeline timeline = issued.forecast().timeline();
        int today = timeline.day(LocalDate.ofInstant(clock.instant(), timeline.zone()));
        return today < timeline.days() ? issued.slice(today, timeline.days()) : issued;
    }

    /** The last forecast that starts on that day or, failing that, nearest before it. */
    private IssuedForecast covering(String plant, LocalDate day) {
        return forecasts.firstDays(plant).stream()
                .filter(first -> !first.isAfter(day))
                .sorted(Comparator.reverseOrder())
                .flatMap(first -> forecasts.latest(plant, first).stream())
                .findFirst()
                .filter(issued -> issued.forecast().timeline().end().isAfter(day))
                .orElseThrow(() -> new Problem(404, "No stored forecast of " + plant + " covers " + day + "."));
    }

    Response scores(Api.Call call) {
        return Response.json(
                TrackJson.of(records.find(call.plant()).orElseThrow(() -> nothingYet(call.plant(), "scores"))));
    }

    /** The model behind the latest forecast. */
    Response model(Api.Call call) {
        ModelCard card = forecasts
                .latest(call.plant(), null)
                .flatMap(issued -> models.card(call.plant(), issued.model()))
                .orElseThrow(() -> nothingYet(call.plant(), "model"));
        return Response.json(new ModelDetail(ModelSummary.of(models, card), MaskJson.of(models.curves(card))));
    }

    Response runs(Api.Call call) {
        return Response.json(new RunList(runs.recent(call.plant(), RUNS_LISTED, clock.instant())));
    }

    Response run(Api.Call call) {
        return Response.json(runs.find(call.plant(), call.names().get(1), clock.instant())
                .orElseThrow(() -> new Problem(404, "There is no such run of " + call.plant() + ".")));
    }

    private Problem nothingYet(String plant, String what) {
        String why = runs.latest(plant, clock.instant())
                .map(run -> "Its last run is " + Spelling.name(run.status())
                        + (run.reason() == null ? "." : ": " + run.reason()))
                .orElse("Check the name, or add its plant folder.");
        return new Problem(404, plant + " has no " + what + " yet. " + why);
    }
}
