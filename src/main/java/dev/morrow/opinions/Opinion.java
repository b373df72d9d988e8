package dev.morrow.opinions;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Column;
import dev.morrow.plant.Weather;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * Turns one source into a forecast of the plant's power. Other weather goes through the members. Either kind is first freed
 * of its bias, as the last weeks have shown it.
 *
 * @param usualGain the plant's power over what the source expected, in the long run
 */
record Opinion(String name, double usualGain) {
    private static final double GAIN_DAYS = 30;
    private static final double PRIOR_KWH_PER_KWP = 30;
    private static final double WATCHED_DAYS = 3;

    /** A source is left out while its squared error is this many times that of plain physics, as when it sends zeros. */
    private static final double BROKEN = 5;

    /** Empty if it has expected nothing so far. */
    static Optional<Opinion> of(String name, Conditions history, int[] rows) {
        double[] expected = expectedKw(name, history);
        int[] shared = Column.rows(rows, i -> !Double.isNaN(expected[i]));
        double gain = Column.sum(shared, i -> history.powerKw()[i]) / Column.sum(shared, i -> expected[i]);
        return gain > 0 && Double.isFinite(gain) ? Optional.of(new Opinion(name, gain)) : Optional.empty();
    }

    private static double[] expectedKw(String name, Conditions conditions) {
        return conditions.kwOf(conditions.weather().source(name));
    }

    /** For the days from the given one, and missing where it has nothing to say. */
    double[] powerKw(Conditions all, int firstDay, double usualYield, Function<Conditions, double[]> members) {
        double[] measured = all.powerKw();
        double[] expected = expectedKw(name, all);
        double[] physics = all.physicsKw();
        double kwp = all.plant().kwp();
        double[] gain =
                Inputs.recentRatio(all, measured, expected, usualGain, PRIOR_KWH_PER_KWP * kwp / usualGain, GAIN_DAYS);
        double[] ownGain =
                Inputs.recentRatio(all, measured, physics, usualYield, PRIOR_KWH_PER_KWP * kwp / usualYield, GAIN_DAYS);
        double[] theirErrors = Inputs.each(all, i -> Math.pow(gain[i] * expected[i] - measured[i], 2));
        double[] ownErrors = Inputs.each(all, i -> Math.pow(ownGain[i] * physics[i] - measured[i], 2));
        double[] worse = Inputs.recentRatio(all, theirErrors, ownErrors, 1, 0.1 * kwp * kwp, WATCHED_DAYS);
        Weather source = all.weather().source(name);
        int first = all.timeline().start(firstDay);
        double[] power = source.forecastsPower()
                ? Arrays.copyOfRange(Inputs.each(all, i -> gain[i] * expected[i]), first, all.size())
                : members.apply(all.with(brightened(all.weather().replacedBy(source), i -> gain[i] / ownGain[i])));
        Arrays.setAll(power, i -> worse[first + i] > BROKEN ? Double.NaN : power[i]);
        return power;
    }

    private static Weather brightened(Weather weather, IntToDoubleFunction factor) {
        Map<String, double[]> columns = new TreeMap<>(weather.columns());
        columns.replaceAll((name, values) -> Weather.IRRADIANCES.contains(name)
                ? Column.of(values.length, i -> values[i] * factor.applyAsDouble(i))
                : values);
        return new Weather(weather.size(), columns);
    }
}
