package dev.morrow.portfolio;

import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Column;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.time.LocalDate;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** A plant's past errors beside its band, by hour and by day. */
public record Misses(long origin, Rows hours, LocalDate firstDay, Rows days) {
    /**
     * Missing where there was no forecast or no reading.
     *
     * @param error measured less forecast
     * @param below from the forecast to p10, and so mostly negative; likewise above, to p90
     */
    public record Rows(float[] error, float[] below, float[] above) {
        static Rows of(double[] forecast, double[] measured, Quantiles band) {
            Function<IntToDoubleFunction, float[]> less =
                    other -> Contribution.single(Column.of(forecast.length, i -> other.applyAsDouble(i) - forecast[i]));
            return new Rows(
                    less.apply(i -> measured[i]), less.apply(i -> band.at(i, 10)), less.apply(i -> band.at(i, 90)));
        }

        Rows enlarged() {
            int[] rows = Column.rows(error.length, i -> above[i] > 0 && below[i] < 0);
            double needed = Sample.quantile(Column.of(rows, i -> error[i] / (error[i] < 0 ? below[i] : above[i])), 0.8);
            double factor = needed > 0 && needed < 1 ? 1 / needed : 1;
            return new Rows(Contribution.single(Column.of(error.length, i -> factor * error[i])), below, above);
        }
    }

    public static Misses of(Scoring hourly) {
        Scoring scoring = hourly.unthrottled();
        Timeline hours = scoring.timeline();
        return new Misses(
                hours.origin(),
                Rows.of(scoring.forecastKw(), scoring.measuredKw(), scoring.quantiles()),
                hours.first(),
                Rows.of(hours.dailyKwh(scoring.forecastKw()), hours.dailyKwh(scoring.measuredKw()), scoring.dayKwh()));
    }

    /** A model errs too little on the days that it was trained on, so those errors are scaled up to fill its band. */
    public Misses enlarged() {
        return new Misses(origin, hours.enlarged(), firstDay, days.enlarged());
    }
}
