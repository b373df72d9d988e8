package dev.morrow.forecast;

import static java.util.Objects.requireNonNull;

import dev.morrow.input.config.PlantSpec;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A store's forecasts. Each run replaces a plant's live forecast. The day-ahead forecast of a day is that day's part of the
 * live forecast that stood when it was due; it is put away for good by the first run after that.
 */
public final class ForecastStore {
    private static final String NEXT_RUN = "Start a run, which replaces it";

    private final Documents documents;

    /** @param askedAt decides which of two runs is the newer */
    record Live(IssuedForecast forecast, Instant askedAt) {}

    record DayAheadMonth(SortedMap<LocalDate, IssuedForecast> days) {}

    public ForecastStore(Store store) {
        this.documents = new Documents(store);
    }

    /** Makes it the live forecast, unless a later run has been quicker. */
    public void publish(IssuedForecast forecast, Instant now) {
        String plant = forecast.plant().name();
        documents.update(liveKey(plant), before -> {
            if (before.filter(theirs -> theirs.askedAt.isAfter(now)).isPresent()) {
                return before.get();
            }
            SortedMap<LocalDate, IssuedForecast> settled = standing(plant, before, forecast.gate());
            settled.entrySet()
                    .removeIf(
                            day -> !day.getValue().due(day.getKey()).isBefore(now) || forecast.isAheadOf(day.getKey()));
            settle(plant, settled);
            before.map(Live::forecast)
                    .filter(last -> !last.from().equals(forecast.from()))
                    .ifPresent(last -> documents.update(earlierKey(plant, last.from()), unused -> last));
            List<Notice> open =
                    before.map(last -> last.forecast.forecast().warnings()).orElse(List.of());
            Forecast numbers = forecast.forecast();
            return new Live(forecast.with(numbers.saying(Notice.dated(numbers.warnings(), open, now))), now);
        });
    }

    /** For a day whose gate passed before the service had any forecast of it. */
    public void addDayAhead(IssuedForecast forecast) {
        settle(forecast.plant().name(), Map.of(forecast.from(), forecast));
    }

    private void settle(String plant, Map<LocalDate, IssuedForecast> days) {
        days.keySet().stream()
                .collect(Collectors.groupingBy(YearMonth::from))
                .forEach((month, dates) -> documents.amend(dayAheadKey(plant, month), before -> {
                    SortedMap<LocalDate, IssuedForecast> kept =
                            new TreeMap<>(before.map(DayAheadMonth::days).orElseGet(TreeMap::new));
                    dates.forEach(date -> kept.putIfAbsent(date, requireNonNull(days.get(date))));
                    return new DayAheadMonth(kept);
                }));
    }

    /** The days that the live forecast is ahead of. Until there is one, those of format 1 stand in, and so are migrated. */
    private SortedMap<LocalDate, IssuedForecast> standing(String plant, Optional<Live> live, @Nullable LocalTime gate) {
        SortedMap<LocalDate, IssuedForecast> days = new TreeMap<>();
        live.map(found -> Stream.of(found.forecast))
                .orElseGet(() -> new Format1Forecasts(documents, plant).served().map(issued -> issued.withGate(gate)))
                .forEach(issued -> issued.from()
                        .datesUntil(issued.forecast().timeline().end())
                        .filter(issued::isAheadOf)
                        .forEach(day -> days.put(day, issued.slice(day, 1))));
        return days;
    }

    /**
     * The day-ahead forecasts from one day up to another. That of a day which is not due yet may still change.
     *
     * @param gate for forecasts of format 1, which did not record theirs
     */
    public SortedMap<LocalDate, IssuedForecast> dayAhead(
            String plant, LocalDate first, LocalDate end, @Nullable LocalTime gate) {
        SortedMap<LocalDate, IssuedForecast> days = standing(plant, documents.findIntact(liveKey(plant)), gate);
        for (YearMonth month = YearMonth.from(first); month.atDay(1).isBefore(end); month = month.plusMonths(1)) {
            documents.findIntact(dayAheadKey(plant, month)).ifPresent(settled -> days.putAll(settled.days));
        }
        return days.subMap(first, end);
    }

    /** The same as one forecast, which is missing on the days that have none. */
    public Forecast joinedDayAhead(PlantSpec spec, LocalDate first, LocalDate end) {
        ZoneId zone = spec.plant().timezone();
        return Forecast.join(
                Timeline.of(zone, Step.QUARTER, first, end),
                dayAhead(spec.plant().name(), first, end, spec.settings().issueTime()).values().stream()
                        .map(IssuedForecast::forecast)
                        .filter(day -> day.timeline().zone().equals(zone))
                        .toList());
    }

    /** For one from the command line, which may be of any day or method. It displaces none of a service's. */
    public void keep(IssuedForecast forecast) {
        documents.update(manualKey(forecast.plant().name()), unused -> forecast);
    }

    /** The live forecast; or if no service has issued any, the last from the command line. */
    public Optional<IssuedForecast> latest(String plant) {
        return documents
                .find(liveKey(plant))
                .map(Live::forecast)
                .or(() -> new Format1Forecasts(documents, plant).latest(null))
                .or(() -> documents.find(manualKey(plant)));
    }

    /** The last forecast that covers the day. After a month, only its day-ahead forecast is left. */
    public Optional<IssuedForecast> covering(String plant, LocalDate day) {
        return documents
                .find(liveKey(plant))
                .map(Live::forecast)
                .filter(live -> live.covers(day))
                .or(() -> documents
                        .find(earlierKey(plant, day))
                        .filter(earlier -> earlier.from().equals(day)))
                .or(() -> new Format1Forecasts(documents, plant).covering(day))
                .or(() -> Optional.ofNullable(
                        dayAhead(plant, day, day.plusDays(1), null).get(day)));
    }

    /** Removes the forecasts of format 1 that a later one of the same day superseded, and says how many they were. */
    public int pruneFormat1(String plant) {
        return new Format1Forecasts(documents, plant).prune();
    }

    static String folder(String plant) {
        return "forecasts/" + plant + "/";
    }

    private static Key<Live> liveKey(String plant) {
        return Key.of(folder(plant) + "live.json", "live forecast", Live.class, NEXT_RUN);
    }

    private static Key<IssuedForecast> manualKey(String plant) {
        return Key.of(folder(plant) + "command-line.json", "forecast", IssuedForecast.class, "Delete it");
    }

    /** The last live forecast of a day. It is named by the day of the month, so the next month's takes its place. */
    private static Key<IssuedForecast> earlierKey(String plant, LocalDate from) {
        String path = folder(plant) + "last-of-day/" + from.getDayOfMonth() + ".json";
        return Key.of(path, "forecast", IssuedForecast.class, "Delete it");
    }

    private static Key<DayAheadMonth> dayAheadKey(String plant, YearMonth month) {
        String path = folder(plant) + "day-ahead/" + month + ".json";
        return Key.of(path, "month of forecasts", DayAheadMonth.class, "Restore it from a backup");
    }
}
