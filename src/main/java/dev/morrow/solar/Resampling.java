package dev.morrow.solar;

import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.util.Arrays;

/** Moves power or irradiance between steps without gaining or losing energy. */
public final class Resampling {
    private Resampling() {}

    /**
     * Values at the step of {@code to}. Longer intervals are means. Shorter ones follow {@code shape}, a clear-sky
     * curve on {@code to}, times a factor that runs smoothly from one interval to the next within each day.
     */
    public static double[] convert(double[] values, Step from, Timeline to, double[] shape, double limit) {
        int parts = to.step().perHour() / from.perHour();
        if (parts <= 1) {
            return to.at(from).series(values).onto(to);
        }
        double[] factor = new double[values.length];
        for (int i = 0; i < factor.length; i++) {
            double clear = sum(shape, i * parts, parts) / parts;
            factor[i] = clear > 0 ? values[i] / clear : Double.NaN;
        }
        Timeline coarse = to.at(from);
        double[] fine = new double[to.size()];
        for (int day = 0; day < coarse.days(); day++) {
            for (int i = coarse.start(day); i < coarse.start(day + 1); i++) {
                double before = i > coarse.start(day) ? neighbour(factor[i - 1], factor[i]) : factor[i];
                double after = i + 1 < coarse.start(day + 1) ? neighbour(factor[i + 1], factor[i]) : factor[i];
                for (int part = 0; part < parts; part++) {
                    double offset = (part + 0.5) / parts - 0.5;
                    double toward = offset < 0 ? before : after;
                    fine[i * parts + part] =
                            shape[i * parts + part] * (factor[i] + Math.abs(offset) * (toward - factor[i]));
                }
                restoreMean(fine, i * parts, parts, values[i], limit);
            }
        }
        return fine;
    }

    /** Flattens each run of so many values that peaks above the limit, and keeps its mean. */
    public static void flatten(double[] fine, int parts, double limit) {
        for (int from = 0; from < fine.length; from += parts) {
            if (Sample.max(fine, from, from + parts) > limit && !Double.isNaN(sum(fine, from, parts))) {
                restoreMean(fine, from, parts, sum(fine, from, parts) / parts, limit);
            }
        }
    }

    /** At dawn and dusk the factor is a ratio of tiny numbers, and must not bend the interval beside it. */
    private static double neighbour(double factor, double own) {
        return Double.isNaN(factor) ? own : Math.min(factor, 3 * own);
    }

    private static void restoreMean(double[] fine, int from, int parts, double mean, double limit) {
        double found = sum(fine, from, parts) / parts;
        if (!(found > 0) || mean >= limit) {
            Arrays.fill(fine, from, from + parts, mean);
            return;
        }
        double peak = 0;
        for (int i = from; i < from + parts; i++) {
            fine[i] *= mean / found;
            peak = Math.max(peak, fine[i]);
        }
        if (peak > limit) {
            double flattening = (limit - mean) / (peak - mean);
            for (int i = from; i < from + parts; i++) {
                fine[i] = Math.min(limit, mean + flattening * (fine[i] - mean));
            }
        }
    }

    private static double sum(double[] values, int from, int count) {
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += values[i];
        }
        return sum;
    }
}
