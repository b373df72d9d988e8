package dev.morrow.method;

import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
        return conditions.weather().columns().entrySet().stream()
                .filter(column -> 2
                                * Arrays.stream(rows)
                                        .filter(i -> !Double.isNaN(column.getValue()[i]))
                                        .count()
                        >= Math.max(1, rows.length))
                .map(Map.Entry::getKey)
                .toList();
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
        double[] column = new double[conditions.size()];
        Arrays.setAll(column, value);
        return column;
    }
}
