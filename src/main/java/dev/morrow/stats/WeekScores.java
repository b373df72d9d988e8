package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Errors of days' energy for a week-ahead forecast, beside those of repeating the mean of the week before its issue. */
public record WeekScores(
        int days,
        @Nullable Double mapePct,
        @Nullable Double wmaePct,
        @Nullable Double lastWeekMapePct,
        @Nullable Double lastWeekWmaePct) {
    private static final int WEEK = 7;

    /** Forecasts are issued every seventh day from the first. {@code measuredKwh} begins a week earlier. */
    public static WeekScores of(double[] forecastKwh, double[] measuredKwh, double kwp) {
        double[] measured = Arrays.copyOfRange(measuredKwh, WEEK, measuredKwh.length);
        double[] lastWeek = Column.of(
                measured.length, day -> Sample.mean(measuredKwh, day / WEEK * WEEK, day / WEEK * WEEK + WEEK));
        Arrays.setAll(measured, day -> Double.isNaN(forecastKwh[day] + lastWeek[day]) ? Double.NaN : measured[day]);
        Scores ours = Scores.of(forecastKwh, measured, lastWeek, lastWeek, kwp);
        Scores theirs = Scores.of(lastWeek, measured, lastWeek, lastWeek, kwp);
        return new WeekScores(ours.intervals(), ours.mapePct(), ours.wmaePct(), theirs.mapePct(), theirs.wmaePct());
    }
}
