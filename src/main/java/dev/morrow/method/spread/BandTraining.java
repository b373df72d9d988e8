package dev.morrow.method.spread;

import dev.morrow.method.Conditions;
import dev.morrow.method.Prediction;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.util.List;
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
        return new AnalogQuantiles(errors, dailyTotals ? Calibration.NONE : calibrate());
    }

    private Calibration calibrate() {
        Conditions history = leads.get(0);
        Timeline quarters = history.timeline().at(Step.QUARTER);
        int first = Math.max(history.days() / 2, history.days() - CALIBRATION_DAYS);
        UnaryOperator<double[]> before = values -> quarters.slice(values, 0, first);
        AnalogQuantiles earlier = new AnalogQuantiles(
                List.of(PastErrors.of(
                        history.slice(0, first),
                        before.apply(heldOutKw.get(0)),
                        before.apply(measuredKw),
                        before.apply(clearSkyKw))),
                Calibration.NONE);
        Calibration calibration = Calibration.NONE;
        for (int day = first; day < history.days(); day++) {
            Timeline one = quarters.slice(day, day + 1);
            double[] power = quarters.slice(heldOutKw.get(0), day, day + 1);
            double[] clear = quarters.slice(clearSkyKw, day, day + 1);

            Forecast raw = new Forecast(
                    one, power, clear, earlier.around(history.slice(day, day + 1), power, clear, 1, null), List.of());
            calibration = calibration.after(
                    new RawForecast(raw, Prediction.of(power), one, history.plant()).finish(calibration),
                    one.series(quarters.slice(measuredKw, day, day + 1)).onto(one.at(Step.HOUR)),
                    history.plant().kwp());
        }
        return calibration;
    }
}
