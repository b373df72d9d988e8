package dev.morrow.method.doeweek;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import java.util.function.UnaryOperator;

/**
 * The daily series that the networks read and continue.
 *
 * @param kwh missing for a day that is incomplete, or yet to come
 * @param sunshine forecast irradiation in kWh/m²: the paper's correlated variable. All missing without weather
 */
record Days(double[] kwh, double[] sunshine) {
    static final int WEEK = 7;

    static Days of(Conditions conditions) {
        Timeline timeline = conditions.timeline();
        return new Days(
                timeline.dailyKwh(conditions.powerKw()),
                Column.map(timeline.dailyKwh(conditions.weather().get(Weather.GHI)), wh -> wh / 1000));
    }

    int size() {
        return kwh.length;
    }

    /** As known on the morning of that day, with room up to {@code end}. */
    Days before(int day, int end) {
        UnaryOperator<double[]> cut = values -> Column.of(end, i -> i < day ? values[i] : Double.NaN);
        return new Days(cut.apply(kwh), cut.apply(sunshine));
    }

    /** What the ellipse sets energy against: sunshine if there is any, else the day before's energy. */
    double[] companion(boolean bySunshine) {
        return bySunshine ? sunshine : Column.of(size(), day -> day == 0 ? Double.NaN : kwh[day - 1]);
    }

    /** Spreads each day's energy over its hours as a clear sky would. */
    static double[] asPower(double[] kwh, Conditions days) {
        double[] clear = days.clearSkyKw();
        double[] clearKwh = days.timeline().dailyKwh(clear);
        double[] share = days.timeline().daily(day -> clearKwh[day] > 0 ? kwh[day] / clearKwh[day] : 0 * kwh[day]);
        return Inputs.each(days, i -> Math.min(days.plant().limitKw(), share[i] * clear[i]));
    }
}
