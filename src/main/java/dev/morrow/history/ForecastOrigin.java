package dev.morrow.history;

import dev.morrow.method.Settings;
import dev.morrow.plant.Plant;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The instant at which a forecast is made. It sees the readings that have ended by then, and the weather issued before.
 *
 * @param from the first day to be forecast
 * @param gate the time on the day before at which a day-ahead forecast is due; null for the midnight at which that day ends
 */
public record ForecastOrigin(
        ZoneId zone, LocalDate from, @Nullable LocalTime gate, Instant instant) {
    /** When the day-ahead forecast for that day is due. */
    public static ForecastOrigin dayAhead(Plant plant, LocalDate from, Settings settings) {
        return at(plant, from, settings, due(from, plant.timezone(), settings.issueTime()));
    }

    /** For a forecast of the day that is under way at that instant, and of the days after it. */
    public static ForecastOrigin live(Plant plant, Settings settings, Instant instant) {
        return at(plant, LocalDate.ofInstant(instant, plant.timezone()), settings, instant);
    }

    /** At the midnight with which that day begins, whatever the gate. */
    public static ForecastOrigin startOf(Plant plant, LocalDate day, Settings settings) {
        return at(plant, day, settings, due(day, plant.timezone(), null));
    }

    private static ForecastOrigin at(Plant plant, LocalDate from, Settings settings, Instant instant) {
        return new ForecastOrigin(plant.timezone(), from, settings.issueTime(), instant);
    }

    public static Instant due(LocalDate day, ZoneId zone, @Nullable LocalTime gate) {
        LocalDateTime local =
                gate == null ? day.atStartOfDay() : day.minusDays(1).atTime(gate);
        return local.atZone(zone).toInstant();
    }

    public Instant due(LocalDate day) {
        return due(day, zone, gate);
    }

    /** Whether it is the instant at which its first day is due. */
    public boolean isDayAhead() {
        return instant.equals(due(from));
    }

    /** A forecast that is asked for before it is due is made now. */
    public ForecastOrigin notAfter(Instant now) {
        return instant.isAfter(now) ? new ForecastOrigin(zone, from, gate, now) : this;
    }

    public ForecastOrigin startingOn(LocalDate day) {
        return new ForecastOrigin(zone, day, gate, instant);
    }

    /** The local day on which it falls. */
    public LocalDate day() {
        return LocalDate.ofInstant(instant, zone);
    }

    /** Whether the first day to be forecast has begun. */
    public boolean isWithinDay() {
        return instant.isAfter(from.atStartOfDay(zone).toInstant());
    }

    /** A day-ahead method sees no power from this day on. A day that the gate cuts short is left out whole. */
    public LocalDate cutOff() {
        LocalDate unseen = gate == null ? day().plusDays(1) : day();
        return from.isBefore(unseen) ? from : unseen;
    }

    /** How many days ahead the first day is: 1 for the next day that falls due, and less for one that has. */
    public int firstLead() {
        LocalDate next = day();
        while (due(next).isBefore(instant)) {
            next = next.plusDays(1);
        }
        return 1 + (int) ChronoUnit.DAYS.between(next, from);
    }

    /** The last second of issue for weather about the given second: past days are seen as they were forecast. */
    public long deadline(long epochSecond) {
        LocalDate day = LocalDate.ofInstant(Instant.ofEpochSecond(epochSecond), zone);
        return day.isBefore(from)
                ? Math.min(due(day).getEpochSecond(), instant.getEpochSecond())
                : instant.getEpochSecond();
    }
}
