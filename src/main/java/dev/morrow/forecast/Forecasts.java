package dev.morrow.forecast;

import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A store's forecasts. Each is kept; pointers say which one a service issued last, of all and of each first day. */
public final class Forecasts {
    private final Documents documents;

    record Latest(LocalDate from, String id, Instant askedAt) {}

    public Forecasts(Store store) {
        this.documents = new Documents(store);
    }

    public void publish(IssuedForecast forecast, Instant askedAt) {
        String plant = forecast.plant().name();
        Latest ours = put(forecast, askedAt);
        for (Key<Latest> pointer : List.of(latestKey(plant, ours.from), latestKey(plant, null))) {
            documents.update(
                    pointer,
                    before -> before.filter(theirs -> theirs.askedAt.isAfter(askedAt))
                            .orElse(ours));
        }
    }

    /** For one asked for by hand, which may be of any day or method: it displaces none, and joins no track record. */
    public void keep(IssuedForecast forecast, Instant askedAt) {
        documents.put(latestKey(forecast.plant().name(), null), put(forecast, askedAt));
    }

    private Latest put(IssuedForecast forecast, Instant askedAt) {
        Latest entry = new Latest(forecast.forecast().timeline().first(), forecast.id(), askedAt);
        documents.put(forecastKey(forecast.plant().name(), entry.from, entry.id), forecast);
        return entry;
    }

    /** The latest forecast that starts on the given day, or with null, on any. */
    public Optional<IssuedForecast> latest(String plant, @Nullable LocalDate from) {
        return documents
                .find(latestKey(plant, from))
                .map(latest -> documents.get(forecastKey(plant, latest.from, latest.id)));
    }

    /** The days on which stored forecasts start, in order. */
    public List<LocalDate> firstDays(String plant) {
        return documents.store().folders(folder(plant)).stream()
                .filter(name -> name.matches("\\d{4}-\\d\\d-\\d\\d"))
                .map(LocalDate::parse)
                .toList();
    }

    /** As {@link #latest}, for where one damaged forecast must not hold up the rest. */
    public Optional<IssuedForecast> latestIntact(String plant, @Nullable LocalDate from) {
        return documents
                .findIntact(latestKey(plant, from))
                .flatMap(latest -> documents.findIntact(forecastKey(plant, latest.from, latest.id)));
    }

    private static String folder(String plant) {
        return "forecasts/" + plant + "/";
    }

    private static Key<IssuedForecast> forecastKey(String plant, LocalDate from, String id) {
        return Key.of(
                folder(plant) + from + "/" + id + ".json",
                "forecast",
                IssuedForecast.class,
                "Delete its folder; if it was the latest, start a run too");
    }

    /** The newest forecast that starts on the given day, or with null, on any. */
    private static Key<Latest> latestKey(String plant, @Nullable LocalDate from) {
        return Key.of(
                folder(plant) + (from == null ? "" : from + "/") + "latest.json",
                "forecast pointer",
                Latest.class,
                from == null
                        ? "Start a run, which replaces it"
                        : "Delete its folder; if it was the latest, start a run too");
    }
}
