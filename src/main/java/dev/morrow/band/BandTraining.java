package dev.morrow.band;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Band;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes a model's analogs from its held-out forecasts, and calibrates them on the last days, whose bands come from the days
 * before them alone. All arrays are in quarter hours.
 */
public record BandTraining(List<Conditions> leads, List<double[]> heldOutKw, double[] measuredKw, double[] clearSkyKw) {

    private static final int CALIBRATION_DAYS = 45;

    public AnalogQuantiles learn(boolean dailyTotals) {
        List<PastErrors> errors = IntStream.range(0, leads.size())
                .mapToObj(lead -> PastErrors.of(leads.get(lead), heldOutKw.get(lead), measuredKw, clearSkyKw))
                .map(found -> dailyTotals ? found.withDoubtfulHours() : found)
                .toList();
        return new AnalogQuantiles(errors, dailyTotals ? Calibration.NONE : calibrate(), 1);
    }

    private Calibration calibrate() {
        Conditions history = leads.get(0);
        Timeline quarters = history.timeline().at(Step.QUARTER);
        int first = Math.max(history.days() / 2, history.days() - CALIBRATION_DAYS);
        UnaryOperator<double[]> before = values -> quarters.slice(values, 0, first);
        double[] forecast = before.apply(heldOutKw.get(0));
        PastErrors errors =
                PastErrors.of(history.slice(0, first), forecast, before.apply(measuredKw), before.apply(clearSkyKw));
        AnalogQuantiles earlier = new AnalogQuantiles(List.of(errors), Calibration.NONE, 1);
        Calibration calibration = Calibration.NONE;
        for (int day = first; day < history.days(); day++) {
            Timeline one = quarters.slice(day, day + 1);
            double[] power = quarters.slice(heldOutKw.get(0), day, day + 1);
            double[] clear = quarters.slice(clearSkyKw, day, day + 1);

            Band band = earlier.around(history.slice(day, day + 1), power, clear, 1, Quantiles.of(new TreeMap<>()));
            Timeline hours = one.at(Step.HOUR);
            calibration = calibration.after(
                    one.series(power).onto(hours),
                    Spread.of(band, one).finish(hours, calibration, history.plant()),
                    quarters.series(measuredKw).onto(hours),
                    history.plant().kwp(one.first()));
        }
        return calibration;
    }
}
