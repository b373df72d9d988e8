package dev.morrow.method.fusion;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The days of which only the total was measured. Their power has been given the very shape of the plant's own weather, which would
 * therefore seem right in every hour. So on those days, forecasts are compared by their energy alone.
 */
public final class DayTotals {
    private final Timeline timeline;
    private final double[] powerKw;
    private final BitSet days = new BitSet();

    public DayTotals(Conditions conditions, double[] physicsKw) {
        timeline = conditions.timeline();
        powerKw = conditions.powerKw();
        for (int day = 0; day < timeline.days(); day++) {
            double[] yields = Column.of(
                    Column.rows(conditions.daylight(day), i -> physicsKw[i] > 0), i -> powerKw[i] / physicsKw[i]);
            days.set(day, Series.known(yields) > 2 && Sample.range(yields) < 1e-6 * Sample.mean(yields));
        }
    }

    /** A forecast with its own energy, but on those days in the shape that the power has. */
    public double[] comparable(double[] forecastKw) {
        return shaped(forecastKw, powerKw);
    }

    /** The power, on those days in the shape of another forecast. */
    double[] powerShapedAs(double[] forecastKw) {
        return shaped(powerKw, forecastKw);
    }

    private double[] shaped(double[] kw, double[] shape) {
        double[] result = kw.clone();
        days.stream().forEach(day -> {
            int[] rows = IntStream.range(timeline.start(day), timeline.start(day + 1))
                    .filter(i -> !Double.isNaN(kw[i] + shape[i]))
                    .toArray();
            double ratio = Column.sum(rows, i -> kw[i]) / Column.sum(rows, i -> shape[i]);
            Arrays.stream(rows).filter(i -> Double.isFinite(ratio)).forEach(i -> result[i] = ratio * shape[i]);
        });
        return result;
    }
}
