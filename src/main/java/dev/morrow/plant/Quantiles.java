package dev.morrow.plant;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * A distribution for each of some intervals or days, given by its values at a few levels and straight in between.
 *
 * @param levels in percent, rising
 * @param values row after row, a value per level; missing where there is no forecast
 */
public record Quantiles(double[] levels, float[] values) {
    /** The levels that Morrow's own forecasts keep. */
    private static final double[] KEPT = {
        1, 2, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 98, 99
    };

    /** A week of quarter hours with many more would pass the 6 MB that a Lambda function may answer. */
    private static final int MOST_LEVELS = 120;

    public static Quantiles missing(int rows) {
        float[] values = new float[rows * KEPT.length];
        Arrays.fill(values, Float.NaN);
        return new Quantiles(KEPT, values);
    }

    public static Quantiles ofRow(double[] levels, double[] byLevel) {
        float[] values = new float[levels.length];
        for (int level = 0; level < values.length; level++) {
            values[level] = (float) byLevel[level];
        }
        return new Quantiles(levels, values);
    }

    /** From a column per level. */
    public static Quantiles of(SortedMap<Integer, double[]> columns) {
        List<double[]> byLevel = List.copyOf(columns.values());
        float[] values = new float[byLevel.isEmpty() ? 0 : byLevel.size() * byLevel.get(0).length];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float) byLevel.get(at % byLevel.size())[at / byLevel.size()];
        }
        return new Quantiles(Column.of(columns.keySet(), Integer::doubleValue), values);
    }

    /** From a series per level. */
    public static Quantiles of(SortedMap<Integer, Series> levels, Timeline timeline) {
        SortedMap<Integer, double[]> columns = new TreeMap<>();
        levels.forEach((level, series) -> columns.put(level, series.onto(timeline)));
        return of(columns);
    }

    /** Parses "10,50,90" or "1..99". */
    public static List<Double> parseLevels(String text) {
        TreeSet<Double> levels = new TreeSet<>();
        for (String part : text.split(",", -1)) {
            Matcher level = Pattern.compile("\\s*p?(\\d\\d?(?:\\.\\d\\d?)?)(?:\\.\\.(\\d\\d?))?\\s*")
                    .matcher(part);
            double first = level.matches() ? Double.parseDouble(level.group(1)) : 0;
            double last = first >= 1 && level.group(2) != null ? Double.parseDouble(level.group(2)) : first;
            if (first < 1 || last < first || last > 99) {
                throw new BadInputException(BadInputException.quote(part)
                        + " is not a level of quantile. Give percentages from 1 to 99, such as 10,50,90 or 1..99.");
            }
            DoubleStream.iterate(first, next -> next <= last, next -> next + 1).forEach(levels::add);
        }
        if (levels.size() > MOST_LEVELS) {
            throw new BadInputException(
                    levels.size() + " levels of quantile are too many. Ask for up to " + MOST_LEVELS + ".");
        }
        return List.copyOf(levels);
    }

    public static String name(double level) {
        return "p" + Decimals.of(level);
    }

    /** Missing outside the levels that are known. */
    public double at(int row, double level) {
        int found = Arrays.binarySearch(levels, level);
        int above = -found - 1;
        if (found >= 0 || above == 0 || above == levels.length) {
            return found >= 0 ? values[row * levels.length + found] : Double.NaN;
        }
        double low = values[row * levels.length + above - 1];
        return low
                + (level - levels[above - 1])
                        / (levels[above] - levels[above - 1])
                        * (values[row * levels.length + above] - low);
    }

    /** Puts them in order, and rounds down where single precision would pass the limit. */
    public void set(int row, double[] byLevel, double limit) {
        for (int level = 0; level < levels.length; level++) {
            float value = (float) Math.max(0, Math.min(limit, byLevel[level]));
            values[row * levels.length + level] = value > limit ? Math.nextDown(value) : value;
        }
        Arrays.sort(values, row * levels.length, (row + 1) * levels.length);
    }

    /** At other levels. */
    public Quantiles onto(double[] others) {
        float[] thinned = new float[values.length / Math.max(1, levels.length) * others.length];
        for (int at = 0; at < thinned.length; at++) {
            thinned[at] = (float) at(at / others.length, others[at % others.length]);
        }
        return new Quantiles(others, thinned);
    }

    public Quantiles slice(int fromRow, int toRow) {
        return new Quantiles(levels, Arrays.copyOfRange(values, fromRow * levels.length, toRow * levels.length));
    }

    void copyTo(Quantiles other, int row) {
        System.arraycopy(values, 0, other.values, row * levels.length, values.length);
    }
}
