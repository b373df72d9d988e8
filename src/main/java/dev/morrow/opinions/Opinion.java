package dev.morrow.opinions;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.SourceWatch;
import dev.morrow.plant.Column;
import dev.morrow.plant.Weather;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * Turns one source into a forecast of the plant's power. It is first freed of its bias, as the last weeks have shown it.
 * A model of format 2 also has opinions of weather, which go through its members; later ones fuse those with their own.
 *
 * @param usualGain the plant's power over what the source expected, in the long run
 */
record Opinion(String name, double usualGain) {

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
        double[] expected = expectedKw(name, all);
        SourceWatch watch = SourceWatch.of(all, expected, all.physicsKw(), usualGain, usualYield);
        double[] gain = watch.gain(), ownGain = watch.ownGain();
        Weather source = all.weather().source(name);
        int first = all.timeline().start(firstDay);
        double[] power = source.forecastsPower()
                ? Arrays.copyOfRange(Inputs.each(all, i -> gain[i] * expected[i]), first, all.size())
                : members.apply(all.with(all.weather().replacedBy(source).brightened(i -> gain[i] / ownGain[i])));
        Arrays.setAll(power, i -> watch.isFarOff(first + i) ? Double.NaN : power[i]);
        return power;
    }
}
