package dev.morrow.plant;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Whole local days on a regular grid of instants. A day has 23, 24 or 25 hours, and begins on an hour of the zone's
 * standard time, so that the grids of all steps nest.
 *
 * @param origin epoch second at which the first interval starts
 * @param dayHours hours from the origin to the start of each day, and to the end of the last
 */
public record Timeline(ZoneId zone, Step step, LocalDate first, long origin, int[] dayHours) {
    private static final int HOUR = 3600;

    /** The days from {@code first} up to, but without, {@code end}. */
    public static Timeline of(ZoneId zone, Step step, LocalDate first, LocalDate end) {
        int phase = zone.getRules()
                .getStandardOffset(first.atStartOfDay(zone).toInstant())
                .getTotalSeconds();
        int[] dayHours = new int[(int) Math.max(0, ChronoUnit.DAYS.between(first, end)) + 1];
        long firstHour = hourOfMidnight(first, zone, phase);
        for (int day = 1; day < dayHours.length; day++) {
            dayHours[day] = (int) (hourOfMidnight(first.plusDays(day), zone, phase) - firstHour);
        }
        return new Timeline(zone, step, first, firstHour * HOUR - phase, dayHours);
    }

    private static long hourOfMidnight(LocalDate date, ZoneId zone, int phase) {
        return Math.floorDiv(date.atStartOfDay(zone).toEpochSecond() + phase + HOUR - 1, HOUR);
    }

    public int days() {
        return dayHours.length - 1;
    }

    public int size() {
        return start(days());
    }

    /** The day after the last. */
    public LocalDate end() {
        return date(days());
    }

    /** Index of the day's first interval; {@code start(day + 1)} is one past its last. */
    public int start(int day) {
        return dayHours[day] * step.perHour();
    }

    public int start(LocalDate date) {
        return start(day(date));
    }

    public LocalDate date(int day) {
        return first.plusDays(day);
    }

    public boolean covers(LocalDate day) {
        return !day.isBefore(first) && day.isBefore(end());
    }

    /** Index of the date, held within 0 and {@link #days()}. */
    public int day(LocalDate date) {
        return (int) Math.max(0, Math.min(days(), date.toEpochDay() - first.toEpochDay()));
    }

    public int dayOf(int index) {
        int found = Arrays.binarySearch(dayHours, index / step.perHour());
        return found >= 0 ? found : -found - 2;
    }

    public long epochSecond(int index) {
        return origin + (long) index * step.seconds();
    }

    /** When the day begins. */
    public Instant instant(int day) {
        return Instant.ofEpochSecond(epochSecond(start(day)));
    }

    public OffsetDateTime time(int index) {
        return OffsetDateTime.ofInstant(Instant.ofEpochSecond(epochSecond(index)), zone);
    }

    /** ISO 8601 with the plant's offset. */
    public String stamp(int index) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time(index));
    }

    public Timeline at(Step other) {
        return new Timeline(zone, other, first, origin, dayHours);
    }

    public Timeline slice(int fromDay, int toDay) {
        int[] hours = new int[toDay - fromDay + 1];
        for (int day = 0; day < hours.length; day++) {
            hours[day] = dayHours[fromDay + day] - dayHours[fromDay];
        }
        return new Timeline(zone, step, date(fromDay), epochSecond(start(fromDay)), hours);
    }

    public double[] slice(double[] values, int fromDay, int toDay) {
        return Arrays.copyOfRange(values, start(fromDay), start(toDay));
    }

    /** Whether any of the day's values is known. */
    public boolean hasAny(double[] values, int day) {
        for (int i = start(day); i < start(day + 1); i++) {
            if (!Double.isNaN(values[i])) {
                return true;
            }
        }
        return false;
    }

    /** Each day's energy from power in kW; missing where any of the day's intervals is. */
    public double[] dailyKwh(double[] powerKw) {
        double[] energy = new double[days()];
        for (int day = 0; day < energy.length; day++) {
            for (int i = start(day); i < start(day + 1); i++) {
                energy[day] += powerKw[i] * step.hours();
            }
        }
        return energy;
    }

    public Series series(double[] values) {
        return new Series(origin, step.seconds(), values);
    }

    /** How many days those intervals fall on. */
    public int daysOf(int[] rows) {
        return (int) Arrays.stream(rows).map(this::dayOf).distinct().count();
    }

    /** A column that has one value for each whole day. */
    public double[] daily(IntToDoubleFunction value) {
        double[] column = new double[size()];
        for (int day = 0; day < days(); day++) {
            Arrays.fill(column, start(day), start(day + 1), value.applyAsDouble(day));
        }
        return column;
    }
}
