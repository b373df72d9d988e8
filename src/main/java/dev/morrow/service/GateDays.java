package dev.morrow.service;

import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.events.EventLog;
import dev.morrow.market.Offer;
import dev.morrow.market.Position;
import dev.morrow.method.Settings;
import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Power;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Contribution;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A plant's day-ahead forecasts of some of its days, as a service has them.
 *
 * @param gate its own, for the days that have none
 */
public record GateDays(
        Store store, Plant plant, @Nullable LocalTime gate, Timeline days, SortedMap<LocalDate, IssuedForecast> stood) {
    private static final Duration STALE = Duration.ofHours(12);

    public static GateDays load(Store store, Plant plant, @Nullable LocalTime gate, Timeline days) {
        SortedMap<LocalDate, IssuedForecast> stood =
                new TreeMap<>(new ForecastStore(store).dayAhead(plant.name(), days.first(), days.end(), gate));
        stood.values().removeIf(day -> !day.plant().timezone().equals(plant.timezone()));
        return new GateDays(store, plant, gate, days.at(Step.QUARTER), stood);
    }

    /** The gate of the last. */
    Instant lastGate() {
        return due(days.end().minusDays(1));
    }

    private Instant due(LocalDate day) {
        IssuedForecast issued = stood.get(day);
        return issued == null ? ForecastOrigin.due(day, plant.timezone(), gate) : issued.due(day);
    }

    boolean says(NoticeKind kind) {
        return stood.values().stream()
                .flatMap(day -> day.forecast().warnings().stream())
                .anyMatch(notice -> notice.kind() == kind);
    }

    /** Whether what stood at a gate was older than a running service would have left it. */
    boolean isStale() {
        return stood.entrySet().stream()
                .anyMatch(day -> day.getValue().issuedAt().plus(STALE).isBefore(due(day.getKey())));
    }

    /** Empty if no day has one. */
    Optional<Contribution> contribution(Power power) {
        List<IssuedForecast> parts =
                stood.values().stream().map(day -> day.as(power)).toList();
        boolean heldBack = parts.stream().anyMatch(day -> day.overlay().healthy() != null);
        return parts.stream()
                .findFirst()
                .map(first -> Contribution.of(
                        first.plant(),
                        first.method(),
                        Forecast.join(
                                days,
                                parts.stream().map(IssuedForecast::forecast).toList()),
                        Optional.of(first),
                        heldBack));
    }

    /** The fallback goes by the forecasts of the days before, which never change, as readings may. */
    Offer offer() {
        Forecast deliverable = Forecast.join(
                days,
                stood.values().stream()
                        .map(day -> day.as(Power.DELIVERABLE).forecast())
                        .toList());
        Function<LocalDate, Events> atGate = day -> Optional.ofNullable(stood.get(day))
                .map(issued -> issued.overlay().events())
                .or(() -> new EventLog(store, plant.name()).find().flatMap(log -> log.knownAt(due(day))))
                .orElse(Events.NONE);
        Supplier<Series> past = () -> {
            Timeline before =
                    Timeline.of(days.zone(), Step.QUARTER, days.first().minusDays(Offer.FALLBACK_DAYS + 1), days.end());
            List<Forecast> healthy = load(store, plant, gate, before).stood.values().stream()
                    .map(day -> day.under(Events.NONE).forecast())
                    .toList();
            return before.series(Forecast.join(before, healthy).powerKw());
        };
        boolean heldBack = stood.values().stream()
                .anyMatch(day -> day.as(Power.DELIVERABLE).overlay().healthy() != null);
        return Offer.of(
                plant,
                stood.values().stream().map(IssuedForecast::method).findFirst().orElse(Settings.NONE.methodOrDefault()),
                deliverable,
                heldBack,
                atGate,
                past,
                this::reason);
    }

    String reason(LocalDate day) {
        return stood.containsKey(day)
                ? "no weather for those hours was issued in time"
                : new ForecastStore(store).loss(plant.name(), day).isPresent()
                        ? "its stored day-ahead forecasts are damaged"
                        : "no forecast of " + day + " stood at its gate";
    }

    /** With what was old or broken at each gate, and with a notice until the last has passed. */
    public Position position(Instant now) {
        List<Notice> old = Notice.merged(stood.entrySet().stream()
                .map(day -> day.getValue().ageWarnings(Collections.min(List.of(now, due(day.getKey())))))
                .toList());
        List<Notice> stopped = PlantSummary.load(store, plant.name(), now)
                .status()
                .stoppage()
                .filter(notice -> notice.since() == null || notice.since().isBefore(lastGate()))
                .stream()
                .toList();
        return offer().position()
                .warning(old)
                .warning(stopped)
                .warning(IssuedForecast.openWarnings(lastGate(), plant.timezone(), now));
    }
}
