package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Spelling;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;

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
}
