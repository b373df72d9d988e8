package dev.morrow.band;

import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.function.Function;

/**
 * What is known of a forecast's uncertainty while it goes through the chain.
 *
 * @param band around the power of clear modules on a plant that is on
 * @param widening by how much it is to be wider than past errors say
 * @param downRisk the chance that next to nothing is produced, under snow or with the plant off
 */
public record Spread(Band band, Series widening, Series downRisk) {
    /** The share of its power that a plant under snow may still make. */
    private static final double MOST_WHEN_DOWN = 0.1;

    /** The band as it is. */
    public static Spread of(Band band, Timeline timeline) {
        return new Spread(
                band, timeline.series(timeline.daily(day -> 1)), timeline.series(new double[timeline.size()]));
    }

    public Spread with(Band other) {
        return new Spread(other, widening, downRisk);
    }

    public Spread widened(double[] factors) {
        double[] wider = Column.of(factors.length, i -> factors[i] * widening.values()[i]);
        return new Spread(band, new Series(widening.origin(), widening.stepSeconds(), wider), downRisk);
    }

    /** The band of those intervals, stretched, and with the risk mixed in. */
    public Quantiles finish(Timeline intervals, Calibration calibration, Plant plant) {
        double[] risk = downRisk.onto(intervals);
        double[] wider = widening.onto(intervals);
        Quantiles finished = Quantiles.missing(intervals.size());
        for (int day = 0; day < intervals.days(); day++) {
            double limit = plant.limitKw(intervals.date(day));
            for (int i = intervals.start(day); i < intervals.start(day + 1); i++) {
                finished.set(i, row(band.at(intervals.step()), i, calibration, wider[i], risk[i]), limit);
            }
        }
        return finished;
    }

    /** The same for every step and each day's energy, given the forecast that the band is around. */
    public Band finish(Forecast around, Calibration calibration, Plant plant) {
        Timeline quarters = around.timeline();
        double[] kwh = around.dailyKwh();
        double[] atRisk = downRisk.onto(quarters);
        Arrays.setAll(atRisk, i -> atRisk[i] * around.powerKw()[i]);
        double[] kwhAtRisk = quarters.dailyKwh(atRisk);
        Timeline hours = quarters.at(Step.HOUR);
        double[] litHours = hours.dailyKwh(Column.map(around.clearSkyKw(Step.HOUR), Math::signum));
        Quantiles days = Quantiles.missing(quarters.days());
        for (int day = 0; day < quarters.days(); day++) {
            double wider = Sample.mean(widening.overlapping(
                            hours.instant(day).getEpochSecond(),
                            hours.instant(day + 1).getEpochSecond())
                    .values());
            days.set(
                    day,
                    row(band.dayKwh(), day, calibration, wider, kwh[day] > 0 ? kwhAtRisk[day] / kwh[day] : 0),
                    litHours[day] == 0 ? kwh[day] : plant.limitKw(quarters.date(day)) * litHours[day]);
        }
        Function<Step, Quantiles> at = step -> finish(quarters.at(step), calibration, plant);
        return new Band(at.apply(Step.QUARTER), at.apply(Step.HALF), at.apply(Step.HOUR), days);
    }

    /** A mixture: the lowest share of the levels, as large as the risk, goes to zero or near it. */
    private static double[] row(Quantiles raw, int row, Calibration calibration, double widening, double risk) {
        double[] levels = raw.levels();
        double median = raw.at(row, 50);
        double[] values = new double[levels.length];
        for (int i = 0; i < levels.length; i++) {
            double level = risk > 0 ? Math.max(levels[0], (levels[i] - 100 * risk) / (1 - risk)) : levels[i];
            double off = raw.at(row, Math.min(level, levels[levels.length - 1])) - median;
            values[i] = levels[i] <= 100 * risk
                    ? MOST_WHEN_DOWN * Math.max(0, levels[i] / (50 * risk) - 1) * median
                    : median + off * widening * (off < 0 ? calibration.below() : calibration.above());
        }
        return values;
    }
}
