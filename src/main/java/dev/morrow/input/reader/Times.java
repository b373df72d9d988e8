package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Spelling;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;

/** Zones, dates and times of day as users type them, in files and on the command line. */
public final class Times {
    private Times() {}

    public static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            String advice = Spelling.nearest(text, ZoneId.getAvailableZoneIds())
                    .map(zone -> "Write " + zone + " if that was meant.")
                    .orElse("Use a name such as Europe/Rome.");
            throw new BadInputException("the time zone " + BadInputException.quote(text) + " is unknown. " + advice);
        }
    }

    public static LocalDate date(String text) {
        try {
            LocalDate date = LocalDate.parse(text);
            if (date.getYear() >= Limits.FIRST_YEAR && date.getYear() <= Limits.LAST_YEAR) {
                return date;
            }
        } catch (DateTimeException e) {
            // Reported below, like a year out of range.
        }
        throw new BadInputException(BadInputException.quote(text) + " is not a date from " + Limits.FIRST_YEAR + " to "
                + Limits.LAST_YEAR + ". Write it like 2025-06-30.");
    }

    public static LocalTime timeOfDay(String text) {
        try {
            return LocalTime.parse(text.length() == 4 ? "0" + text : text);
        } catch (DateTimeException e) {
            throw new BadInputException(BadInputException.quote(text) + " is not a time of day. Write it like 11:00.");
        }
    }

    /** ISO 8601. A time without an offset is on the clock of the given zone. */
    public static Instant instant(String text, ZoneId zone) {
        try {
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.replace(' ', 'T'), ZonedDateTime::from, LocalDateTime::from);
            ZonedDateTime zoned = time instanceof LocalDateTime local ? local.atZone(zone) : ZonedDateTime.from(time);
            if (zoned.getYear() >= Limits.FIRST_YEAR && zoned.getYear() <= Limits.LAST_YEAR) {
                return zoned.toInstant();
            }
        } catch (DateTimeException e) {
            // Reported below, like a year out of range.
        }
        throw new BadInputException(BadInputException.quote(text) + " is not a time from " + Limits.FIRST_YEAR + " to "
                + Limits.LAST_YEAR + ". Write it like 2025-06-30T12:00+02:00.");
    }
}
