package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.Arrays;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.util.KthSelector;

/** Summaries of a set of numbers. Missing ones are left out, and the summary of none is NaN. */
public final class Sample {
    private Sample() {}

    public static double mean(double[] values) {
        return mean(values, 0, values.length);
    }

    public static double mean(double[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = from; i < to; i++) {
            if (!Double.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return sum / count;
    }

    /** With n - 1. */
    public static double deviation(double[] values) {
        double mean = mean(values);
        int[] known = Column.rows(values.length, i -> !Double.isNaN(values[i]));
        return Math.sqrt(Column.sum(known, i -> (values[i] - mean) * (values[i] - mean)) / (known.length - 1));
    }

    /** Pearson's, over the pairs that have both values. */
    public static double correlation(double[] x, double[] y) {
        int[] pairs = Column.rows(x.length, i -> !Double.isNaN(x[i] + y[i]));
        return pairs.length < 2
                ? Double.NaN
                : new PearsonsCorrelation().correlation(Column.of(pairs, i -> x[i]), Column.of(pairs, i -> y[i]));
    }

    public static double max(double[] values, int from, int to) {
        double highest = Double.NaN;
        for (int i = from; i < to; i++) {
            highest = values[i] > highest || Double.isNaN(highest) ? values[i] : highest;
        }
        return highest;
    }

    public static double min(double[] values, int from, int to) {
        double lowest = Double.NaN;
        for (int i = from; i < to; i++) {
            lowest = values[i] < lowest || Double.isNaN(lowest) ? values[i] : lowest;
        }
        return lowest;
    }

    /** Interpolates between order statistics, as spreadsheets and NumPy do. */
    public static double quantile(double[] values, double share) {
        double[] known = new double[values.length];
        int count = 0;
        for (double value : values) {
            known[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        if (count == 0) {
            return Double.NaN;
        }
        known = Arrays.copyOf(known, count);
        double position = share * (count - 1);
        int below = (int) position;
        // This leaves all higher values behind it, at a fraction of the cost of sorting them.
        double low = new KthSelector().select(known, null, below);
        return low + (position - below) * (min(known, Math.min(count - 1, below + 1), count) - low);
    }

    public static double range(double[] values) {
        return max(values, 0, values.length) - min(values, 0, values.length);
    }
}
