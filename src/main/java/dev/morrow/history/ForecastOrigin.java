package dev.morrow.history;

import dev.morrow.method.Settings;
import dev.morrow.plant.Plant;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The moment a forecast is made, which decides what it may see.
 *
 * @param from its first day
 * @param gate the time on the day before at which it is due; null for the midnight at which that day ends
 * @param live the present, for a forecast that includes today and so may use weather from this morning
 */
public record ForecastOrigin(
        ZoneId zone,
        LocalDate from,
        @Nullable LocalTime gate,
        @Nullable Instant live) {
    public static ForecastOrigin of(Plant plant, LocalDate from, Settings settings) {
        return new ForecastOrigin(plant.timezone(), from, settings.issueTime(), null);
    }

    /** No power from this day on is seen. A day that the gate cuts short is left out whole. */
    public LocalDate cutOff() {
        return gate == null || live != null ? from : from.minusDays(1);
    }

    public Instant at() {
        return live != null ? live : due(from);
    }

    Instant due(LocalDate day) {
        return (gate == null
                        ? day.atStartOfDay(zone)
                        : day.minusDays(1).atTime(gate).atZone(zone))
                .toInstant();
    }

    /** The last second of issue for weather about the given second: past days are seen as they were forecast. */
    public long deadline(long epochSecond) {
        LocalDate day = LocalDate.ofInstant(Instant.ofEpochSecond(epochSecond), zone);
        return (day.isBefore(from) ? due(day) : at()).getEpochSecond();
    }
}
