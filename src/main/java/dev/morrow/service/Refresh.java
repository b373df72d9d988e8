package dev.morrow.service;

import dev.morrow.forecast.ClockWatch;
import dev.morrow.forecast.ForecastIssuer;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.ModelChoice;
import dev.morrow.history.DayIndex;
import dev.morrow.history.FeedWatch;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.StoredHistory;
import dev.morrow.input.PlantData;
import dev.morrow.input.events.EventLog;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.monitor.TrackRecords;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Events;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Precedence;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/** One plant at one instant of a run: its history brought up to date, and the forecast that is due from it. */
final class Refresh {
    /** Today and the seven days after it. */
    private static final int DAYS = 8;

    final StoredHistory history;

    private final Store store;
    private final Instant now;
    private final Settings settings;
    private final Method<?, ?> method;
    private final LocalDate today;
    private final Optional<LocalDate> lastPowerDay;
    private final Optional<LocalDate> lastForecastable;

    Refresh(Store store, StoredHistory history, Instant now) {
        this.store = store;
        this.history = history;
        this.now = now;
        settings = history.spec().settings();
        method = Methods.named(settings.methodOrDefault());
        today = LocalDate.ofInstant(now, history.plant().timezone());
        DayIndex index = history.index(settings);
        lastPowerDay = index.lastPowerDayBefore(today.plusDays(1));
        lastForecastable =
                method.needsWeather() ? index.lastWeatherDay() : lastPowerDay.map(day -> day.plusDays(DAYS - 1));
    }

    /** What has yet to arrive before anything can be forecast. */
    Optional<String> lacking() {
        return lastForecastable.isPresent()
                ? Optional.empty()
                : Optional.of(method.needsWeather() ? "weather" : "power");
    }

    ModelChoice choice() {
        return new ModelChoice(store, history.declaredBy(now), Settings.NONE, origin(), days());
    }

    TrackRecord score(boolean thorough) {
        return new TrackRecords(store).update(history, now, thorough);
    }

    /** Publishes the live forecast. */
    IssuedForecast issue(ModelCard model) {
        ModelRegistry models = new ModelRegistry(store);
        IssuedForecast live = withPresentFeed(ForecastIssuer.issue(history, models, model, origin(), days()))
                .readAt(now);
        ForecastStore forecasts = forecastsOf(store, history.plant().name());
        forecasts.publish(live, now, this::witness);
        LocalDate tomorrow = today.plusDays(1);
        ForecastOrigin gate = ForecastOrigin.dayAhead(history.plant(), tomorrow, settings);
        if (gate.instant().isBefore(now)
                && live.covers(tomorrow)
                && forecasts
                        .dayAhead(history.plant().name(), tomorrow, tomorrow.plusDays(1), settings.issueTime())
                        .isEmpty()
                && forecasts.loss(history.plant().name(), tomorrow).isEmpty()) {
            catchUp(forecasts, models, model, gate);
        }
        return live;
    }

    /** Once these find that the clock was ahead, what else it dated is put right too. */
    static ForecastStore forecastsOf(Store store, String plant) {
        return new ForecastStore(store, now -> {
            new FrozenTotals(store).reopen(now);
            new EventLog(store, plant).redateLoss(now);
        });
    }

    /** A forecast whose origin is in the past has not seen the newest readings, which is no fault of the logger's. */
    private IssuedForecast withPresentFeed(IssuedForecast issued) {
        return lastPowerDay
                .filter(day -> issued.issuedAt().isBefore(now))
                .flatMap(day ->
                        FeedWatch.lateAt(history.days(day, day.plusDays(1)).endedBy(now)))
                .map(late -> issued.with(issued.age().lateAt(late)))
                .orElse(issued);
    }

    /** Power in the day to come shows a clock to be behind. A feed that has just reached the present shows it to be right. */
    private ClockWatch.Witness witness() {
        PlantData data = history.days(today.minusDays(1), today.plusDays(2));
        Instant soon = now.plus(Precedence.OVERLAP);
        Series near = data.power().before(soon.plus(Duration.ofDays(1)).getEpochSecond());
        // A file may have zeros for the rest of today, so only a feed's count.
        boolean fed = data.feedPatience() != null
                && !Double.isNaN(near.at(soon.plus(Duration.ofHours(1)).getEpochSecond()));
        if (fed
                || near.lastEnd(kw -> kw > 0)
                        .filter(soon.plus(Duration.ofHours(1))::isBefore)
                        .isPresent()) {
            return ClockWatch.Witness.BEHIND;
        }
        boolean current = data.feedPatience() != null
                && history.index(settings)
                        .lastPowerDayBefore(today.plusDays(30))
                        .equals(lastPowerDay)
                && data.power()
                        .knownUntil()
                        .filter(last -> Precedence.isWithin(Duration.ofHours(1), last, now))
                        .isPresent();
        return current ? ClockWatch.Witness.RIGHT : ClockWatch.Witness.UNKNOWN;
    }

    private void catchUp(ForecastStore forecasts, ModelRegistry models, ModelCard model, ForecastOrigin gate) {
        try {
            Timeline day =
                    Timeline.of(gate.zone(), Step.HOUR, gate.from(), gate.from().plusDays(1));
            Events events = history.events().during(day);
            Notice late = NoticeKind.MADE_AFTER_GATE.of(
                    "no forecast stood at the gate, so this one was made afterwards, from the data that is dated before it"
                            + (events.knownAt(gate.instant()).equals(events.knownAt(now))
                                    ? ""
                                    : ". It leaves out the events that were first seen since, which `morrow schedule` allows for"));
            forecasts.addDayAhead(
                    ForecastIssuer.issue(history, models, model, gate, 1).warning(List.of(late)), now);
        } catch (BadInputException e) {
            // No weather was out in time, so this day has no day-ahead forecast. The live one stands.
        }
    }

    /** Now; but for a plant whose weather ends before today, when the last day that can be forecast was due. */
    private ForecastOrigin origin() {
        LocalDate last = lastForecastable.orElse(today);
        Optional<LocalDate> unmeasured =
                lastPowerDay.map(day -> day.plusDays(1)).filter(last::isAfter);
        return last.isBefore(today)
                ? ForecastOrigin.dayAhead(history.plant(), unmeasured.orElse(last), settings)
                : ForecastOrigin.live(history.plant(), settings, now);
    }

    private int days() {
        long reach = 1 + ChronoUnit.DAYS.between(origin().from(), lastForecastable.orElse(today));
        return (int) Math.min(DAYS, method.needsWeather() ? reach : Math.max(2, method.horizonDays()));
    }
}
