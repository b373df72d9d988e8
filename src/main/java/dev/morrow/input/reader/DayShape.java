package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.stats.Sample;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A column's mean day. Solar production has the same one in every language: nothing at night, and one hump around noon.
 *
 * @param flaw why it is no production; empty if it is, or if nothing can be told
 * @param daySum of its values in a mean day, taken as power
 * @param dayTotal the same, taken as energy
 */
record DayShape(Verdict verdict, String flaw, double daySum, double dayTotal) {
    static final DayShape UNKNOWN = new DayShape(Verdict.UNKNOWN, "", Double.NaN, Double.NaN);
    private static final int HOUR = 3600;

    /** So many of the hours that are furthest from the peak must be dark, if they are that far. Many loggers are silent then. */
    private static final int QUIET_HOURS = 3, NIGHT_FROM_HOURS = 8;

    /** A clock may be some hours from the sun, and a roof may face east. */
    private static final double MOST_HOURS_FROM_NOON = 4.5;

    enum Verdict {
        SOLAR,
        /** Less than a day, or a day at a time. */
        UNKNOWN,
        /** It never moves, as that of a plant that is off. */
        IDLE,
        /** It has a hump by day, but goes on at night. */
        HUMPED,
        OTHER
    }

    /** Of a column of some rows that {@link Layout#excerpt} holds. What cannot be read is for whoever loads it to report. */
    static DayShape of(Layout excerpt, Heading column, ReadOptions options, Judge judge) {
        try {
            Readings rows = new Loader(excerpt, List.of(column))
                    .load(options.over(ReadOptions.in(ZoneOffset.UTC)), note -> {})
                    .distinct(excerpt, note -> {});
            return of(
                    rows.times(),
                    Markers.without(rows.columns().get(0), note -> {}),
                    judge.hoursAhead(rows.times()[0]));
        } catch (OpenQuestions open) {
            return of(excerpt, column, open.answered(options), judge);
        } catch (BadInputException e) {
            return UNKNOWN;
        }
    }

    /** @param hoursAhead of UTC, where the plant stands; missing if it could be anywhere */
    static DayShape of(long[] times, double[] values, double hoursAhead) {
        int[] rows = Column.rows(values.length, row -> !Double.isNaN(values[row]));
        int step = Cadence.of(times).seconds();
        if (rows.length >= 5 && Arrays.stream(rows).allMatch(row -> values[row] == values[rows[0]])) {
            return new DayShape(
                    Verdict.IDLE,
                    times[times.length - 1] - times[0] < 20 * HOUR ? "" : "it never changes",
                    values[rows[0]],
                    0);
        }
        if (rows.length < 12 || times[times.length - 1] - times[0] < 20 * HOUR || step > 3 * HOUR) {
            return UNKNOWN;
        }
        double sign = Column.count(values.length, row -> values[row] > 0) * 20
                                < Column.count(values.length, row -> values[row] < 0)
                        || Sample.quantile(values, 0.05) < -5 * Sample.quantile(values, 0.95)
                ? -1
                : 1;
        double[] own = Column.of(rows, row -> sign * values[row]);
        Counter.Motion motion = Counter.Motion.of(own);
        if (motion.rises() < 3) {
            return new DayShape(Verdict.IDLE, "", 0, 0);
        }
        boolean counter = !motion.sinks();
        // A counter's rate, for each hour. What it gained in a silence has no time of day.
        double[] rates = Column.of(rows.length, i -> {
            long seconds = i + 1 < rows.length ? times[rows[i + 1]] - times[rows[i]] : 0;
            return !counter
                    ? own[i]
                    : seconds > 0 && seconds <= 3 * HOUR
                            ? Math.max(0, own[i + 1] - own[i]) * HOUR / (double) seconds
                            : Double.NaN;
        });
        double most = 2 * Sample.quantile(Column.map(rates, rate -> rate == 0 ? Double.NaN : Math.abs(rate)), 0.95);
        double[] sums = new double[24], counts = new double[24];
        for (int i : Column.rows(rates.length, row -> !Double.isNaN(rates[row]))) {
            for (int later = 0; later < Math.max(1, step / HOUR); later++) {
                int hour = Math.floorMod(times[rows[i]] / HOUR + later, 24);
                sums[hour] += Math.min(most, Math.abs(rates[i]));
                counts[hour]++;
            }
        }

        double[] day = Column.of(24, hour -> sums[hour] / Math.max(1, counts[hour]));
        double all = Arrays.stream(day).sum();
        double sine = Column.sum(0, 24, hour -> day[hour] * Math.sin(Math.PI * (hour + 0.5) / 12));
        double cosine = Column.sum(0, 24, hour -> day[hour] * Math.cos(Math.PI * (hour + 0.5) / 12));
        double peak = Math.atan2(sine, cosine) * 12 / Math.PI;
        IntToDoubleFunction fromPeak = hour -> Math.abs(Math.IEEEremainder(hour + 0.5 - peak, 24));
        double night = IntStream.range(0, 24)
                .filter(hour -> counts[hour] > 0 && fromPeak.applyAsDouble(hour) > NIGHT_FROM_HOURS)
                .boxed()
                .sorted(Comparator.comparingDouble(hour -> -fromPeak.applyAsDouble(hour)))
                .limit(QUIET_HOURS)
                .mapToDouble(hour -> day[hour])
                .average()
                .orElse(0);
        boolean dark = night <= 0.05 * Sample.max(day, 0, 24),
                humped = Math.hypot(sine, cosine) > (dark ? 0.45 : 0.3) * all;
        boolean byDay = !(Math.abs(Math.IEEEremainder(peak + hoursAhead - 12.5, 24)) > MOST_HOURS_FROM_NOON);
        String flaw = !dark
                ? "it goes on through the night"
                : !humped
                        ? "it has no hump by day"
                        : byDay ? "" : "it peaks far from noon, unless the time zone is wrong";
        return new DayShape(
                !humped || !byDay ? Verdict.OTHER : dark ? Verdict.SOLAR : Verdict.HUMPED,
                flaw,
                all,
                counter ? all : all * HOUR / step);
    }

    double dayKwh(Unit unit) {
        return unit.toKilo(unit.energy ? dayTotal : daySum);
    }
}
