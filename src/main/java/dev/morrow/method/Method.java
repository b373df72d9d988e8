package dev.morrow.method;

import dev.morrow.plant.Column;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import java.time.LocalDate;
import java.util.TreeMap;

/**
 * A recipe for forecasts: which trials to run, and how their results become power.
 *
 * @param <F> what one trial leaves behind, as a record
 * @param <M> what is kept of all trials, as a record
 */
public interface Method<F, M> {
    String name();

    Class<F> fitType();

    Class<M> modelType();

    Training<F, M> training(Lesson lesson);

    /** Power from {@code firstDay} to the end of the conditions, which hold no power from that day on. */
    Prediction predict(M model, Conditions conditions, int firstDay);

    /** Of a forecast of the same days. Most methods leave the band to past errors alone. */
    default Uncertainty uncertainty(M model, Conditions conditions, int firstDay, double[] forecastKw) {
        return new Uncertainty(Column.map(forecastKw, any -> 1), new TreeMap<>());
    }

    default Explanation explain(M model) {
        return Explanation.NONE;
    }

    /** The most days that it learns from when it is to forecast the given one, unless the user says otherwise. */
    default int historyDays(Plant plant, LocalDate day) {
        return Integer.MAX_VALUE;
    }

    /** Days that one forecast covers, unless the user says otherwise. */
    default int horizonDays() {
        return 1;
    }

    /** The step it learns at when the user asks for this one. */
    default Step step(Step asked) {
        return asked;
    }

    /** Days that one model serves in a backtest, unless the user says otherwise. */
    default int refitDays() {
        return 30;
    }

    /** Whether trials are validated on the very days to be forecast, so that other days may need more trials. */
    default boolean validatesForecastDays() {
        return false;
    }

    /** False for a baseline, which takes power as measured, needs no weather, and is not held to beating itself. */
    default boolean learns() {
        return true;
    }

    /** Whether it forecasts days' totals, and so can do with a history of nothing finer. */
    default boolean daily() {
        return false;
    }

    /**
     * Whether it is given the plant as if that had never changed, and leaves it to the chain to bound its output and to follow
     * second opinions, the level, snow and outages. It can learn from daily totals too.
     */
    default boolean adapts() {
        return false;
    }

    default boolean needsWeather() {
        return learns() && !daily();
    }
}
