package dev.morrow.backtest;

import dev.morrow.chain.Chain;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.AsOf;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.market.Offer;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Misses;
import dev.morrow.portfolio.Portfolio;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A plant's forecasts as at the gate of each of some days, for a command. It walks forward through the days that have power. */
public final class GateForecasts {
    private final LocalRunner runner;
    private final PlantData data;
    private final Settings options;
    private final Timeline days;
    private final List<Forecast> parts = new ArrayList<>();
    private final Map<LocalDate, String> refusals = new HashMap<>();
    private @Nullable Chain<?> first;

    public GateForecasts(
            LocalRunner runner, Store store, PlantData data, Settings options, Timeline days, Instant now) {
        this.runner = runner;
        this.data = data;
        this.options = options;
        this.days = days;
        LocalDate today = LocalDate.ofInstant(now, days.zone());
        LocalDate from =
                Collections.max(List.of(days.first(), data.firstPowerDay().orElse(LocalDate.MAX)));
        LocalDate last = Collections.min(List.of(
                days.end().minusDays(1), today.minusDays(1), data.lastPowerDay().orElse(LocalDate.MIN)));
        Predicate<LocalDate> walked = day -> !day.isBefore(from) && !day.isAfter(last);
        days.first().datesUntil(days.end()).forEach(day -> {
            try {
                if (!walked.test(day)) {
                    forecast(store, day, now);
                } else if (day.equals(from)) {
                    Backtest.Result past = new Backtest(runner, data, options, from, last).walkForward(null);
                    parts.add(past.forecast()
                            .saying(past.forecast().warnings().stream()
                                    .filter(notice -> notice.kind() != NoticeKind.FORECAST_INCOMPLETE)
                                    .toList()));
                    first = first == null ? past.first() : first;
                }
            } catch (BadInputException e) {
                refusals.put(day, e.getMessage());
            }
        });
    }

    private void forecast(Store store, LocalDate day, Instant now) {
        IssuedForecast issued = runner.forecast(store, data, options, day, 1, now);
        parts.add(issued.warning(issued.openWarnings(day, now)).forecast());
        if (first == null) {
            ModelRegistry models = new ModelRegistry(store);
            first = Chain.load(
                    models, models.card(data.plant().name(), issued.model()).orElseThrow());
        }
    }

    /** Those that were known at each day's gate, or are now if that is yet to come. */
    public static Function<LocalDate, Events> eventsAtGate(PlantData data, Settings options, Instant now) {
        return day -> data.events()
                .knownAt(ForecastOrigin.dayAhead(
                                data.plant(), day, options.over(data.spec().settings()))
                        .notAfter(now)
                        .instant());
    }

    /** Of a plant whose data cannot be read, which leaves only the fallback. */
    public static Offer ofUnread(
            PlantSpec spec, Events events, Settings options, Timeline days, Instant now, String reason) {
        Settings settings = options.over(spec.settings());
        return Offer.of(
                spec.plant(),
                settings.methodOrDefault(),
                Forecast.join(days, List.of()),
                false,
                day -> events.knownAt(ForecastOrigin.dayAhead(spec.plant(), day, settings)
                        .notAfter(now)
                        .instant()),
                () -> Series.EMPTY,
                day -> reason);
    }

    public Offer offer(Instant now) {
        Function<LocalDate, Events> atGate = eventsAtGate(data, options, now);
        boolean heldBack = data.plant().exportLimitKw() != null
                || days.first()
                        .datesUntil(days.end())
                        .anyMatch(day -> !atGate.apply(day).during(days).all().isEmpty());
        Supplier<Series> past = () -> {
            AsOf known = AsOf.inHindsight(
                    data.with(atGate.apply(days.first())), days.first().minusDays(Offer.FALLBACK_DAYS + 1), days.end());
            return known.timeline(Step.HOUR).series(known.asMetered(Step.HOUR).powerKw());
        };
        return Offer.of(
                data.plant(),
                options.over(data.spec().settings()).methodOrDefault(),
                Offer.deliverable(data.plant(), Forecast.join(days, parts), atGate),
                heldBack,
                atGate,
                past,
                day -> refusals.getOrDefault(day, "no weather for those hours was issued in time"));
    }

    /** Of the weeks before the first day, and of the days themselves. A total uses each only after it was known. */
    public List<Misses> misses() {
        List<Misses> misses = new ArrayList<>(
                first == null ? List.of() : Backtest.missesBefore(days.first(), runner, data, options, first));
        if (days.days() > 1 + Portfolio.UNSEEN_DAYS) {
            misses.add(Misses.of(Scoring.of(data, Forecast.join(days, parts), Step.HOUR, true)));
        }
        return misses;
    }
}
