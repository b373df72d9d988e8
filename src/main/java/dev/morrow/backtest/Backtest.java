package dev.morrow.backtest;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.chain.Chain;
import dev.morrow.chain.Draft;
import dev.morrow.evaluate.Scoring;
import dev.morrow.history.AsOf;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Misses;
import dev.morrow.portfolio.Portfolio;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.solar.Sky;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import dev.morrow.train.TrainingRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Forecasts past days as they would have been forecast, to see how far a method can be trusted. */
public final class Backtest {
    private final LocalRunner runner;
    private final PlantData data;
    private final Settings settings;
    private final Method<?, ?> method;
    private final LocalDate from;
    private final LocalDate end;
    private final Instant afterHistory;
    private final AsOf afterwards;

    /** All the days' forecasts as one, the models that made them, and the first of those. */
    public record Result(Forecast forecast, List<ModelCard> models, Chain<?> first) {}

    /** @param chain null but for the first, since they take much memory */
    private record Part(
            ModelCard model,
            List<Forecast> forecasts,
            @Nullable Chain<?> chain) {}

    /** From the day asked for up to and including {@code to}; with null, from the first day that has power or to the last. */
    public Backtest(
            LocalRunner runner, PlantData data, Settings options, @Nullable LocalDate asked, @Nullable LocalDate to) {
        this.runner = runner;
        this.data = data;
        this.settings = options.over(data.spec().settings());
        this.method = Methods.named(settings.methodOrDefault());
        LocalDate last = data.lastPowerDay()
                .orElseThrow(
                        () -> BadInputException.in(data.place(), "there is no power to test against", "Add power.csv"));
        LocalDate first = data.firstPowerDay().orElse(last);
        this.from = requireNonNullElse(asked, first);
        this.afterHistory =
                last.plusDays(1).atStartOfDay(data.plant().timezone()).toInstant();
        this.end = (to == null || to.isAfter(last) ? last : to).plusDays(1);
        if (!from.isBefore(end) || from.isBefore(first)) {
            throw BadInputException.in(
                    data.place(),
                    "power covers " + first + " to " + last + ", which does not fit a backtest from " + from
                            + (to == null ? "" : " to " + to),
                    "Choose --from, and after it --to, within those days");
        }
        this.afterwards = AsOf.of(
                data, ForecastOrigin.startOf(data.plant(), end, settings), from.minusDays(Chain.HISTORY_DAYS), end);
    }

    /** Refits on all earlier days, every so many days or as often as the method likes. */
    public Result walkForward(@Nullable Integer refitDays) {
        return walk(refitDays, day -> origin(day).cutOff(), TrainingRequest.Purpose.DAY_AHEAD_BACKTEST, this::dayAhead);
    }

    /** The same, with each interval forecast that long before it starts. */
    public Result walkForward(@Nullable Integer refitDays, Duration lead) {
        Step step = settings.stepOrDefault();
        if (method.daily() || lead.toSeconds() % step.seconds() != 0) {
            throw new BadInputException(
                    method.daily()
                            ? method.name() + " forecasts whole days. Leave out --lead."
                            : "--lead must be a whole number of steps of " + step
                                    + ". Change it, or give a shorter --step.");
        }
        if (method.needsWeather()
                && lead.compareTo(Duration.ofDays(1)) > 0
                && !data.weather().hasIssueTimes()) {
            throw BadInputException.in(
                    data.place(),
                    "the weather does not say when it was issued, so it counts as a day ahead, and would flatter a longer lead",
                    "Give --lead 24h or less, or add an issued column with the older runs");
        }
        var purpose = TrainingRequest.Purpose.EXPERIMENT;
        return walk(refitDays, day -> cutOff(day, lead), purpose, (chain, day) -> atLead(chain, day, lead));
    }

    /** The day of the earliest origin whose forecast depends on a model: that of the day's first hour of sun. */
    private LocalDate cutOff(LocalDate day, Duration lead) {
        Timeline hours = Timeline.of(data.plant().timezone(), Step.HOUR, day, day.plusDays(1));
        int sunrise = Column.first(0, hours.size(), Sky.of(data.plant(), hours)::lit) % hours.size();
        return hours.time(sunrise).atZoneSameInstant(hours.zone()).minus(lead).toLocalDate();
    }

    /** Each interval as {@code forecast --at} would have given it that long before. */
    private Forecast atLead(Chain<?> chain, LocalDate day, Duration lead) {
        Timeline intervals = Timeline.of(data.plant().timezone(), settings.stepOrDefault(), day, day.plusDays(1));
        NavigableSet<Long> issues = data.weather().issues(intervals);
        // All but the last stage change only with the day of the origin, at the gate, with each new weather run, and
        // with what the observed light shows.
        Map<List<Object>, Draft> ahead = new HashMap<>();
        List<Forecast> byInterval = new ArrayList<>();
        for (int i = 0; i < intervals.size(); i++) {
            Instant instant = intervals.time(i).toInstant().minus(lead);
            AsOf known =
                    known(ForecastOrigin.live(data.plant(), settings, instant).startingOn(day), 1);
            List<Object> change = List.of(
                    known.origin().day(),
                    known.origin().firstLead(),
                    known.levels(),
                    issues.headSet(instant.getEpochSecond(), false).size());
            byInterval.add(known.lessOutages(chain.sameDay(
                            known, ahead.computeIfAbsent(change, unused -> chain.ahead(known, 1)))
                    .forecast()));
        }
        return Forecast.splice(byInterval, intervals.step());
    }

    private AsOf known(ForecastOrigin origin, int days) {
        LocalDate day = origin.from();
        return afterwards.rewound(origin, day.minusDays(Chain.HISTORY_DAYS), day.plusDays(days));
    }

    private Result walk(
            @Nullable Integer refitDays,
            UnaryOperator<LocalDate> cutOff,
            TrainingRequest.Purpose purpose,
            BiFunction<Chain<?>, LocalDate, Forecast> forecaster) {
        int stride = stride(method, refitDays);
        History history = History.of(data);
        return join(runner.map(from.datesUntil(end, Period.ofDays(stride)).toList(), first -> {
            int days = (int) Math.min(stride, ChronoUnit.DAYS.between(first, end));
            var request = new TrainingRequest(afterHistory, settings, cutOff.apply(first), first, days, purpose);
            Stream<LocalDate> starts = first.datesUntil(first.plusDays(days), Period.ofDays(method.horizonDays()));
            Instant known =
                    cutOff.apply(first).atStartOfDay(data.plant().timezone()).toInstant();
            return forecast(history.declaredBy(known), request, starts.toList(), forecaster);
        }));
    }

    /** The errors of the weeks before a day, by the model that forecasts it, for a total's band. None without readings of them. */
    public static List<Misses> missesBefore(
            LocalDate day, LocalRunner runner, PlantData all, Settings options, Chain<?> chain) {
        PlantData data = all.with(all.events()
                .knownAt(ForecastOrigin.dayAhead(
                                all.plant(), day, options.over(all.spec().settings()))
                        .instant()));
        LocalDate last = day.minusDays(1 + Portfolio.UNSEEN_DAYS);
        LocalDate first = Collections.max(List.of(
                last.minusDays(Portfolio.LEARNED_DAYS - 1), data.firstPowerDay().orElse(LocalDate.MAX)));
        if (first.isAfter(last) || first.isAfter(data.lastPowerDay().orElse(LocalDate.MIN))) {
            return List.of();
        }
        Forecast replayed = new Backtest(runner, data, options, first, last).replay(chain);
        return List.of(Misses.of(Scoring.of(data, replayed, Step.HOUR, true)).enlarged());
    }

    /** By a model that has seen these days, which shows how errors move but not how large they are. */
    private Forecast replay(Chain<?> chain) {

        Stream<LocalDate> starts = from.datesUntil(end, Period.ofDays(method.horizonDays()));
        List<Forecast> parts = runner.map(starts.toList(), day -> dayAhead(chain, day));
        return Forecast.join(Timeline.of(data.plant().timezone(), Step.QUARTER, from, end), parts);
    }

    /** The days between refits, in whole horizons of the method. */
    public static int stride(Method<?, ?> method, @Nullable Integer refitDays) {
        return Math.max(1, requireNonNullElse(refitDays, method.refitDays()) / method.horizonDays())
                * method.horizonDays();
    }

    /** The papers' protocol: each random fold of days is forecast by a model of all other days, later ones too. */
    public Result inFolds(int folds) {
        if (method.horizonDays() > 1 || method.historyDays(data.plant(), from) < Integer.MAX_VALUE) {
            throw new BadInputException(
                    method.name()
                            + " learns from the days just before those it forecasts, which folds do not keep. Leave out --folds.");
        }
        List<LocalDate> days = new ArrayList<>(from.datesUntil(end).toList());
        Collections.shuffle(days, settings.random(Integer.MIN_VALUE));
        var purpose = TrainingRequest.Purpose.DAY_AHEAD_BACKTEST;
        var request = new TrainingRequest(afterHistory, settings, null, from, days.size(), purpose);
        return join(runner.map(Column.list(Math.min(folds, days.size()), fold -> fold), fold -> {
            Set<LocalDate> held = new TreeSet<>();
            for (int i = fold; i < days.size(); i += folds) {
                held.add(days.get(i));
            }
            return forecast(
                    History.of(data.without(held::contains)).declaredBy(Instant.MAX),
                    request,
                    List.copyOf(held),
                    this::dayAhead);
        }));
    }

    private Part forecast(
            History seen,
            TrainingRequest request,
            List<LocalDate> firstDays,
            BiFunction<Chain<?>, LocalDate, Forecast> forecaster) {
        Store store = new MemoryStore();
        ModelCard model = runner.train(store, seen, request).model();
        Chain<?> chain = Chain.load(new ModelRegistry(store), model);
        return new Part(
                model,
                runner.map(firstDays, day -> forecaster.apply(chain, day)),
                firstDays.contains(from) ? chain : null);
    }

    private Forecast dayAhead(Chain<?> chain, LocalDate day) {
        int days = (int) Math.min(method.horizonDays(), ChronoUnit.DAYS.between(day, end));
        AsOf known = known(origin(day), days);
        return known.lessOutages(chain.run(known, days).forecast());
    }

    private ForecastOrigin origin(LocalDate day) {
        return ForecastOrigin.dayAhead(data.plant(), day, settings);
    }

    /** A warning about the plant comes with each day's forecast, in that day's numbers. */
    private static List<Notice> firstOfEachKind(List<Forecast> days) {
        Map<NoticeKind, Set<Notice>> byKind = new LinkedHashMap<>();
        for (Forecast day : days) {
            day.warnings()
                    .forEach(notice -> byKind.computeIfAbsent(notice.kind(), unused -> new LinkedHashSet<>())
                            .add(notice));
        }
        return byKind.values().stream()
                .map(alike -> {
                    Notice first = alike.iterator().next();
                    return first.saying(first.text()
                            + (alike.size() == 1 ? "" : " (the first of " + alike.size() + " such warnings)"));
                })
                .toList();
    }

    private Result join(List<Part> parts) {

        List<Forecast> days =
                parts.stream().flatMap(part -> part.forecasts.stream()).toList();
        Forecast joined = Forecast.join(Timeline.of(data.plant().timezone(), Step.QUARTER, from, end), days)
                .saying(firstOfEachKind(days));
        double[] measured = data.power().onto(joined.timeline());
        double unscored = Step.QUARTER.hours()
                * (double) Column.count(measured.length, i -> measured[i] > 0 && Double.isNaN(joined.powerKw()[i]));
        Notice late = NoticeKind.FORECAST_INCOMPLETE.of(Decimals.of(unscored)
                + " hours with production had no weather forecast that was issued in time, and are not scored");
        List<ModelCard> models = parts.stream().map(Part::model).toList();
        return new Result(
                unscored == 0 || !method.needsWeather() ? joined : joined.warning(List.of(late)),
                models,
                parts.stream()
                        .flatMap(part -> Stream.ofNullable(part.chain))
                        .findFirst()
                        .orElseThrow());
    }
}
