package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Spelling;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
                    // In a URL, a plus sign that was not encoded arrives as a space.
                    text.replaceFirst("(?<=:\\d\\d) (?=\\d\\d:\\d\\d$)", "+").replace(' ', 'T'),
                    ZonedDateTime::from,
                    LocalDateTime::from);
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

    /** Also "now", a date, and a time of day up to 24:00, which is on the day of {@code near}. */
    public static Instant moment(String text, ZoneId zone, Instant now, Instant near) {
        LocalDate day = LocalDate.ofInstant(near, zone);
        if (text.matches("\\d\\d?:\\d\\d")) {
            return (text.equals("24:00")
                            ? day.plusDays(1).atStartOfDay(zone)
                            : day.atTime(timeOfDay(text)).atZone(zone))
                    .toInstant();
        }
        return text.equals("now") ? now.truncatedTo(ChronoUnit.MINUTES) : instantOrDate(text, zone);
    }

    /** A date alone is the midnight with which it begins. */
    public static Instant instantOrDate(String text, ZoneId zone) {
        return text.matches("\\d{4}-\\d\\d-\\d\\d")
                ? date(text).atStartOfDay(zone).toInstant()
                : instant(text, zone);
    }

    /** Hours, minutes or both, up to a week. */
    public static Duration duration(String text) {
        Matcher parts = Pattern.compile("0|(?=.)(?:(\\d{1,3}(?:\\.\\d{1,2})?)h)?(?:(\\d{1,5})m(?:in)?)?")
                .matcher(text);
        if (parts.matches()) {
            long minutes = Math.round(60 * Double.parseDouble(requireNonNullElse(parts.group(1), "0")))
                    + Long.parseLong(requireNonNullElse(parts.group(2), "0"));
            if (minutes <= 7 * 24 * 60) {
                return Duration.ofMinutes(minutes);
            }
        }
        throw new BadInputException(
                BadInputException.quote(text) + " is not a length of time up to a week. Write it like 3h or 45m.");
    }
}
