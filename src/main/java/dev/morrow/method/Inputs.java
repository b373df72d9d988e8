package dev.morrow.method;

import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Sample;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** The papers' network inputs, by the names that {@code model.inputs} takes: any weather column, or one of these. */
public final class Inputs {
    public static final String PLANE_IRRADIANCE = "poa";
    public static final String CLEAR_SKY_GHI = "clear_ghi";
    public static final String DAY_OF_YEAR = "day_of_year";
    public static final String HOUR = "hour";
    public static final List<String> DERIVED = List.of(PLANE_IRRADIANCE, CLEAR_SKY_GHI, DAY_OF_YEAR, HOUR);

    private Inputs() {}

    /** The weather columns that have a value on at least half of the given rows. */
    public static List<String> available(Conditions conditions, int[] rows) {
        Map<String, double[]> columns = new TreeMap<>(conditions.weather().columns());
        columns.values()
                .removeIf(values -> 2 * Series.known(Column.of(rows, i -> values[i])) < Math.max(1, rows.length));
        return List.copyOf(columns.keySet());
    }

    /** Irradiance, and the other weather columns whose correlation with power is at least this strong. */
    public static List<String> correlated(Conditions history, double least) {
        int[] rows = history.pairedRows();
        return available(history, rows).stream()
                .filter(name -> name.equals(Weather.GHI) || Math.abs(correlation(name, history, rows)) >= least)
                .toList();
    }

    public static double correlation(String name, Conditions history, int[] rows) {
        double[] column = column(name, history);
        return Sample.correlation(Column.of(rows, i -> column[i]), Column.of(rows, i -> history.powerKw()[i]));
    }

    public static double[][] columns(List<String> names, Conditions conditions) {
        return names.stream().map(name -> column(name, conditions)).toArray(double[][]::new);
    }

    public static double[] column(String name, Conditions conditions) {
        Timeline timeline = conditions.timeline();
        return switch (name) {
            case PLANE_IRRADIANCE -> conditions.exposure().mean();
            case CLEAR_SKY_GHI -> conditions.sky().clearGhi();
            case DAY_OF_YEAR ->
                each(conditions, i -> timeline.date(timeline.dayOf(i)).getDayOfYear());
            case HOUR -> each(conditions, i -> solarHour(conditions, i));
            default -> conditions.weather().get(name);
        };
    }

    /** Mean solar time, which does not jump when the clocks change. */
    private static double solarHour(Conditions conditions, int i) {
        long ahead = Math.round(conditions.plant().longitude() * 240);
        return Math.floorMod(conditions.timeline().epochSecond(i) + ahead, 86_400) / 3600.0;
    }

    public static double[] each(Conditions conditions, IntToDoubleFunction value) {
        return Column.of(conditions.size(), value);
    }

    /**
     * For each interval of all the days, one series over another on the days known by then, of which older ones count less.
     *
     * @param prior how much of the second series the usual ratio is worth
     */
    public static double[] recentRatio(
            Conditions days, double[] above, double[] below, double usual, double prior, double memoryDays) {
        Timeline timeline = days.timeline();
        double kept = Math.exp(-1 / memoryDays);
        double[] ratio = new double[timeline.days()];
        double sumAbove = 0, sumBelow = 0;
        for (int day = 0; day < ratio.length; day++) {
            sumAbove *= kept;
            sumBelow *= kept;
            for (int i = days.firstLearned(day); i < days.firstLearned(day + 1); i++) {
                if (!Double.isNaN(above[i] + below[i])) {
                    sumAbove += above[i];
                    sumBelow += below[i];
                }
            }
            ratio[day] = (sumAbove + prior * usual) / (sumBelow + prior);
        }
        return timeline.daily(day -> ratio[day]);
    }
}
