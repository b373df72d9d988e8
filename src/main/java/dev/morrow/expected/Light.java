package dev.morrow.expected;

import dev.morrow.plant.Column;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Exposure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The observed light of each quarter hour: from the best source that has lately given any, and without what a broken sensor says. */
final class Light {
    /** For so long, a silent source is waited for. */
    private static final int PATIENCE_QUARTERS = 14 * 96;
    /** Quarter hours of light, so that a stray value does not displace a source that works. */
    private static final int LEAST_TO_TAKE_OVER = 96;

    /** In W/m². The darkest overcast gives more with the sun well up. */
    private static final double MOST_DEAD = 3;

    private static final double LEAST_FROZEN = 20;
    private static final double SUN_WELL_UP = 0.17;
    /** In kW per kWp. A plant that makes this much is not in the dark. */
    private static final double PRODUCING = 0.03;

    /** What was wrong with a sensor. */
    enum Trouble {
        DEAD,
        FROZEN,
        SILENT
    }

    final @Nullable Source[] sources;
    final @Nullable Trouble[] troubles;
    /** In W/m²; missing where it is unsound. */
    final double[] irradiance;

    final double[] celsius;
    private final Observations seen;
    private final Exposure transposed;
    private final double[] physicsKw;
    private final double[] planeKw;

    Light(Observations seen) {
        this.seen = seen;
        int size = seen.quarters().size();
        sources = new Source[size];
        troubles = new Trouble[size];
        irradiance = Series.missing(size);
        List<Source> worstFirst = new ArrayList<>(Source.ranked(seen.plant()));
        Collections.reverse(worstFirst);
        worstFirst.forEach(this::take);
        double[] sensed = seen.measured().get(Weather.TEMPERATURE),
                forecast = seen.forecast().get(Weather.TEMPERATURE);
        celsius = Column.of(size, i -> Double.isNaN(sensed[i]) ? forecast[i] : sensed[i]);
        Plant plant = seen.plant();
        List<double[]> alike = plant.arrays().stream()
                .map(array -> {
                    double[] there = seen.quarters()
                            .daily(day -> array.existsOn(seen.quarters().date(day)) ? 1 : 0);
                    return Column.of(size, i -> there[i] * irradiance[i]);
                })
                .toList();
        planeKw = new Exposure(plant, alike).unlimitedKw(celsius);
        transposed = Exposure.of(plant, seen.sky(), new Weather(size, Map.of(Weather.GHI, irradiance)));
        physicsKw = transposed.unlimitedKw(celsius);
    }

    private void take(Source source) {
        double[] read = seen.measured().get(source.column());
        double[] logged =
                seen.logged().getOrDefault(source.column(), Series.EMPTY).onto(seen.quarters());
        int last = -PATIENCE_QUARTERS, given = 0, run = 0, runBefore = 0;
        for (int i = 0; i < read.length; i++) {
            given = (i - last < PATIENCE_QUARTERS ? given : 0) + (read[i] > LEAST_FROZEN ? 1 : 0);
            last = Double.isNaN(read[i]) ? last : i;
            // An hour's value fills four quarters, so only one that outlasts the value before it is stuck.
            boolean repeats = i > 0 && logged[i] == logged[i - 1];
            runBefore = repeats ? runBefore : Math.min(run, 4);
            run = repeats ? run + 1 : 1;
            if ((i - last < PATIENCE_QUARTERS && given >= LEAST_TO_TAKE_OVER) || (last >= 0 && sources[i] == null)) {
                boolean sunny = seen.sky().up()[i] > SUN_WELL_UP;
                boolean producing = seen.unhinderedKw()[i]
                        > PRODUCING
                                * seen.plant()
                                        .kwp(seen.quarters()
                                                .date(seen.quarters().dayOf(i)));
                boolean dark = sunny && read[i] <= MOST_DEAD, stuck = run > runBefore && logged[i] > LEAST_FROZEN;
                sources[i] = source;
                troubles[i] = stuck
                        ? Trouble.FROZEN
                        : !producing ? null : Double.isNaN(read[i]) ? Trouble.SILENT : dark ? Trouble.DEAD : null;
                irradiance[i] = !seen.sky().lit(i) ? 0 : stuck || dark ? Double.NaN : Math.max(0, read[i]);
            }
        }
    }

    boolean isSound(int i) {
        return irradiance[i] > LEAST_FROZEN && troubles[i] == null;
    }

    /** Missing where the light is. */
    double[] terms(int i, double kwp) {
        return Terms.of(
                (sources[i] == Source.PLANE ? planeKw : physicsKw)[i] / kwp,
                planeKw[i] / kwp,
                seen.sky().east()[i]);
    }

    /** In W/m², over the arrays that were there. */
    double[] onPlane() {
        double[] mean = transposed.mean();
        double[] scale = seen.quarters()
                .daily(day ->
                        seen.plant().kwp() / seen.plant().kwp(seen.quarters().date(day)));
        return Column.of(mean.length, i -> sources[i] == Source.PLANE ? irradiance[i] : scale[i] * mean[i]);
    }
}
