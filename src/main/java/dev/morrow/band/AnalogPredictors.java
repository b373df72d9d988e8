package dev.morrow.band;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Column;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;

/** The values by which the hours and days of a forecast are matched to past ones. */
final class AnalogPredictors {
    final Timeline hours;
    final double[] quarterKw;
    final double[] hourKw;
    final double[] dayKwh;

    /** What errors are measured in: a clear sky's power, and a little more so that twilight is no division by zero. */
    final double[] hourUnit;

    final double[] dayUnit;
    final double[] quarterClearKw;

    private final double[] kwp;
    private final double[] physicsKw;
    private final double[] east;
    private final double[] dayShare;

    /** The forecast and the clear sky are in quarter hours; the conditions are at any step. */
    AnalogPredictors(Conditions conditions, double[] quarterKw, double[] quarterClearKw) {
        this.quarterKw = quarterKw;
        this.quarterClearKw = quarterClearKw;
        hours = conditions.timeline().at(Step.HOUR);
        kwp = hours.daily(day -> conditions.plant().kwp(hours.date(day)));
        Timeline quarters = hours.at(Step.QUARTER);
        hourKw = quarters.series(quarterKw).onto(hours);
        dayKwh = hours.dailyKwh(hourKw);
        physicsKw = conditions.timeline().series(conditions.physicsKw()).onto(hours);
        east = conditions.timeline().series(conditions.sky().east()).onto(hours);
        double[] clear = quarters.series(quarterClearKw).onto(hours);
        hourUnit = Column.of(clear.length, hour -> clear[hour] > 0 ? clear[hour] + 0.05 * kwp[hour] : 0);
        dayUnit = hours.dailyKwh(hourUnit);
        dayShare = Column.of(
                hours.days(),
                day -> Sample.mean(hourKw, hours.start(day), hours.start(day + 1))
                        / Sample.mean(hourUnit, hours.start(day), hours.start(day + 1)));
    }

    /** The weights make a difference of 1 in any trait about equally telling. */
    float[] hourTraits(int day, int hour) {
        double share = hourKw[hour] / hourUnit[hour];
        double byPhysics = Double.isNaN(physicsKw[hour]) ? share : physicsKw[hour] / hourUnit[hour];
        return new float[] {
            (float) share,
            (float) (0.8 * byPhysics),
            (float) (0.5 * dayShare[day]),
            (float) (0.4 * hourUnit[hour] / kwp[hour]),
            (float) (0.1 * east[hour])
        };
    }

    float[] dayTraits(int day) {
        return new float[] {(float) dayShare[day]};
    }
}
