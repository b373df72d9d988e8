package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Column;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Sample;
import java.util.List;
import java.util.function.Function;

/**
 * Which features one plant has, and the constants that they need.
 *
 * @param skewed the weather columns that are mostly near 0, with rare large values
 * @param usualYield its power over that of physics, in the long run
 *
 * @param days of history
 */
record FeatureSpec(List<String> weather, List<String> skewed, double usualYield, int days) {
    /** With this many days of history, what is learned and physics count alike. */
    private static final double EVEN_DAYS = 7;

    /** From the history's daylight rows that have both power and weather. */
    static FeatureSpec of(Conditions history, int[] rows) {
        Function<double[], double[]> onRows = column -> Column.of(rows, i -> column[i]);
        List<String> weather = Inputs.available(history, rows);
        List<String> skewed = weather.stream()
                .filter(name -> {
                    double[] values = onRows.apply(history.weather().get(name));
                    return name.equals(Weather.PRECIPITATION)
                            || ((!Weather.STANDARD.contains(name) || Weather.SNOW.contains(name))
                                    && Sample.quantile(values, 0.5) < 0.5 * Sample.mean(values));
                })
                .toList();
        return new FeatureSpec(
                weather, skewed, history.usualYield(rows), history.timeline().daysOf(rows));
    }

    /** Of all the days, each by the members that did not train on it. */
    double[] heldOutMean(List<NetworkAndTrees> members, Features of) {
        int[] rows = of.days.daylight(of.days.forecastRows());
        return blend(EnsembleMember.heldOutMean(members, of.columns(), rows, of.days.timeline()), of);
    }

    /** The members' forecast, handed over to from physics as days of history add up. */
    double[] blend(double[] learnedKw, Features features) {
        double[] baseline = features.get(Features.BASELINE);
        double trust = (double) days * days / ((double) days * days + EVEN_DAYS * EVEN_DAYS);
        return Column.of(learnedKw.length, i -> trust * learnedKw[i] + (1 - trust) * baseline[i]);
    }
}
