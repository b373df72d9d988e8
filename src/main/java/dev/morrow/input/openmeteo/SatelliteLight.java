package dev.morrow.input.openmeteo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.HistoryInput;
import dev.morrow.input.Part;
import dev.morrow.input.config.Content;
import dev.morrow.input.reader.Merge;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Satellite;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Sun;
import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.FileStamp;
import dev.morrow.store.Json;
import dev.morrow.store.Key;
import dev.morrow.store.Precedence;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Keeps the irradiance that a satellite saw at one plant. It is all one document, so that a run reads and writes it once. */
public final class SatelliteLight {
    private static final int MOST_MONTHS = 36;

    /** After so many days, nothing more is to come of a day. */
    private static final int SETTLED_DAYS = 3;

    /** Under an hour, so that an hourly run that starts a second early still asks. */
    private static final Duration LASTS = Duration.ofMinutes(55);

    private static final Duration LASTS_AT_NIGHT = Duration.ofHours(18);

    private final Documents documents;
    private final Plant plant;
    private final Instant now;
    private final String query;
    private final Key<Seen> key;
    private @Nullable Seen seen;

    /**
     * @param first with last, the days of UTC that have been answered for; null until some have
     * @param trouble why the last request failed
     */
    record Seen(
            Instant askedAt,
            @Nullable LocalDate first,
            @Nullable LocalDate last,
            Series ghi,
            @Nullable String trouble) {}

    public SatelliteLight(Store store, Plant plant, Instant now) {
        this.documents = new Documents(store);
        this.plant = plant;
        this.now = now;
        query = "latitude=" + Decimals.of(plant.latitude()) + "&longitude=" + Decimals.of(plant.longitude())
                + "&timezone=GMT&timeformat=unixtime&models=satellite_radiation_seamless&hourly=shortwave_radiation";
        key = Key.of(
                "weather/" + plant.name() + "/satellite-" + Digest.brief(query.getBytes(UTF_8)) + ".json",
                "satellite irradiance",
                Seen.class,
                "Delete it, and it is fetched again");
        seen = documents.findIntact(key).orElse(null);
    }

    /** Fetches what is lacking for the days with power. No forecast depends on it, so a failure is only told. */
    public List<Notice> update(@Nullable Client client, LocalDate firstPowerDay, LocalDate lastPowerDay) {
        LocalDate last = Collections.min(List.of(LocalDate.ofInstant(now, ZoneOffset.UTC), lastPowerDay.plusDays(1)));
        LocalDate first = Collections.max(List.of(firstPowerDay.minusDays(1), last.minusMonths(MOST_MONTHS)));
        if (client != null && !first.isAfter(last)) {
            dueFrom(first, last).ifPresent(from -> fetch(client, from, last));
        }
        return seen == null || seen.trouble == null
                ? List.of()
                : List.of(
                        NoticeKind.WEATHER_NOT_FETCHED.of(
                                "satellite",
                                "Open-Meteo gives no satellite data now (" + seen.trouble
                                        + "), so a fault may go unnoticed for days; if that lasts, take `source` out of `measured` in plant.yaml"));
    }

    private Optional<LocalDate> dueFrom(LocalDate first, LocalDate last) {
        if (seen == null || Precedence.isFromFuture(seen.askedAt, now)) {
            return Optional.of(first);
        }
        boolean recent = seen.askedAt.plus(LASTS).isAfter(now);
        if (seen.first == null || seen.last == null || first.isBefore(seen.first)) {
            return recent && seen.trouble != null ? Optional.empty() : Optional.of(first);
        }
        long newest = now.minus(Satellite.delay(plant.longitude())).getEpochSecond();
        boolean dark = LongStream.of(newest, newest - 2L * Step.HOUR.seconds())
                .allMatch(second -> Sun.isDown(second, plant.latitude(), plant.longitude()));
        boolean settled = seen.trouble == null
                && !last.isAfter(seen.last)
                && LocalDate.ofInstant(seen.askedAt, ZoneOffset.UTC).isAfter(last.plusDays(SETTLED_DAYS));
        return recent || settled || (dark && seen.askedAt.plus(LASTS_AT_NIGHT).isAfter(now))
                ? Optional.empty()
                : Optional.of(Collections.min(List.of(last, seen.last)).minusDays(SETTLED_DAYS));
    }

    private void fetch(Client client, LocalDate from, LocalDate last) {
        try {
            byte[] reply = client.get(Client.SATELLITE, query + "&start_date=" + from + "&end_date=" + last, false);
            // An hour that the satellite has not delivered whole may be the mean of its first images.
            Series fresh = Merge.of(Replies.layers(reply, List.of()).stream()
                            .map(layer -> layer.columns().getOrDefault(Weather.GHI, Series.EMPTY))
                            .toList())
                    .endedBy(now.minus(Satellite.delay(plant.longitude())).getEpochSecond());
            // What was seen first stands, so that a past forecast can be repeated.
            seen = documents.update(
                    key,
                    before -> new Seen(
                            now,
                            before.map(Seen::first).filter(from::isAfter).orElse(from),
                            before.map(Seen::last).filter(last::isBefore).orElse(last),
                            Merge.of(List.of(fresh, before.map(Seen::ghi).orElse(Series.EMPTY))),
                            null));
        } catch (Outage | BadInputException e) {
            String trouble = e instanceof Outage outage
                    ? outage.trouble
                    : String.valueOf(e.getMessage()).replaceFirst("\\. Check .*", "");
            seen = documents.update(
                    key,
                    before -> new Seen(
                            now,
                            before.map(Seen::first).orElse(null),
                            before.map(Seen::last).orElse(null),
                            before.map(Seen::ghi).orElse(Series.EMPTY),
                            trouble));
        }
    }

    /** One for each month, so that a new hour has only its own read again. */
    public List<HistoryInput> inputs() {
        Series ghi = seen == null ? Series.EMPTY : seen.ghi;
        return Part.EMPTY
                .withMeasured(List.of(new WeatherLayer(Map.of(Weather.SATELLITE_GHI, ghi), Series.EMPTY, false)))
                .byMonth(plant.timezone())
                .entrySet()
                .stream()
                .map(month -> new HistoryInput(
                        "satellite " + month.getKey(),
                        Content.MEASURED,
                        FileStamp.of(Digest.brief(Json.bytes(month.getValue()))),
                        () -> new HistoryInput.Parsed(month.getValue(), List.of())))
                .toList();
    }
}
