package dev.morrow.method.spread;

import dev.morrow.method.Prediction;
import dev.morrow.plant.Band;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.util.Arrays;

/**
 * Available power with the band that its analogs give, before calibration and before the risk of an outage.
 *
 * @param prediction at the step of {@code timeline}, for what it says of losses and of the band
 */
public record RawForecast(Forecast forecast, Prediction prediction, Timeline timeline, Plant plant) {

    /** The share of its power that a plant under snow may still make. */
    private static final double MOST_WHEN_DOWN = 0.1;

    public Forecast finish(Calibration calibration) {
        Timeline quarters = forecast.timeline();
        Series outageRisk = timeline.series(prediction.outageRisk());
        Series widening = timeline.series(prediction.widening());
        double[] expected = timeline.series(prediction.expectedLoss()).onto(quarters);
        Arrays.setAll(expected, i -> forecast.powerKw()[i] * (1 - expected[i]));
        Forecast finished =
                new Forecast(quarters, expected, forecast.clearSkyKw(), Band.missing(quarters), forecast.warnings());
        for (Step step : Step.values()) {
            Timeline intervals = quarters.at(step);
            double[] risk = outageRisk.onto(intervals);
            double[] wider = widening.onto(intervals);
            for (int day = 0; day < intervals.days(); day++) {
                double limit = plant.limitKw(intervals.date(day));
                for (int i = intervals.start(day); i < intervals.start(day + 1); i++) {
                    finished.band()
                            .at(step)
                            .set(i, row(forecast.band().at(step), i, calibration, wider[i], risk[i]), limit);
                }
            }
        }
        double[] available = forecast.dailyKwh();
        double[] atRisk = outageRisk.onto(quarters);
        Arrays.setAll(atRisk, i -> atRisk[i] * forecast.powerKw()[i]);
        double[] kwhAtRisk = quarters.dailyKwh(atRisk);
        for (int day = 0; day < quarters.days(); day++) {

            double risk = available[day] > 0 ? kwhAtRisk[day] / available[day] : 0;
            long litHours = Arrays.stream(quarters.at(Step.HOUR).slice(forecast.clearSkyKw(Step.HOUR), day, day + 1))
                    .filter(kw -> kw > 0)
                    .count();
            finished.band()
                    .dayKwh()
                    .set(
                            day,
                            row(
                                    forecast.band().dayKwh(),
                                    day,
                                    calibration,
                                    Sample.mean(widening.values(), timeline.start(day), timeline.start(day + 1)),
                                    risk),
                            litHours == 0 ? available[day] : plant.limitKw(quarters.date(day)) * (double) litHours);
        }
        return finished;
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
