package dev.morrow.diagnose;

import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The middle of each day's light in a series, and in a model of it. Each interval pulls toward its time of day. Its strength
 * hardly counts, so neither do clouds or azimuth.
 */
final class DayCentres {
    private static final int DAY = 86_400;

    /** Per day, the summed pulls as a vector: the series' and then the model's. Empty for a day that tells nothing. */
    private final double[][] pulls;

    /** An interval counts in full from the given share of its day's peak. */
    DayCentres(Series series, Timeline quarters, double[] model, double enough) {
        int step = Math.max(Step.QUARTER.seconds(), series.stepSeconds());
        long origin = quarters.origin()
                + (series.stepSeconds() < step ? 0 : Math.floorMod(series.origin() - quarters.origin(), step));
        int size = quarters.size() * Step.QUARTER.seconds() / step;
        double[] seen = series.onto(origin, step, size);
        double[] expected = quarters.series(model).onto(origin, step, size);
        pulls = new double[quarters.days()][];
        for (int day = 0; day < quarters.days(); day++) {
            int from = quarters.start(day) * Step.QUARTER.seconds() / step;
            int to = quarters.start(day + 1) * Step.QUARTER.seconds() / step;
            double peak = Sample.max(seen, from, to), modelPeak = Sample.max(expected, from, to);
            pulls[day] =
                    peak > 0 && modelPeak > 0 && Sample.min(expected, from, to) == 0 ? new double[4] : new double[0];
            for (int i = from; i < to && pulls[day].length > 0; i++) {
                double angle = 2 * Math.PI * i * step / DAY;
                pull(pulls[day], 0, seen[i] / (enough * peak), angle);
                pull(pulls[day], 2, expected[i] / (enough * modelPeak), angle);
            }
        }
    }

    private static void pull(double[] sum, int at, double strength, double angle) {
        if (strength > 0) {
            sum[at] += Math.min(1, strength) * Math.cos(angle);
            sum[at + 1] += Math.min(1, strength) * Math.sin(angle);
        }
    }

    /** How much later the series' middle is than the model's: the median of the chosen days of a span. Missing with too few. */
    double hoursLate(IntPredicate chosen, int fromDay, int toDay, int leastDays) {
        double[] hours = IntStream.range(fromDay, Math.min(pulls.length, toDay))
                .filter(day -> pulls[day].length > 0 && chosen.test(day))
                .mapToDouble(day -> Math.atan2(pulls[day][1], pulls[day][0]) - Math.atan2(pulls[day][3], pulls[day][2]))
                .map(angle -> Math.IEEEremainder(angle, 2 * Math.PI) * 12 / Math.PI)
                .toArray();
        return hours.length < leastDays ? Double.NaN : Sample.quantile(hours, 0.5);
    }
}
